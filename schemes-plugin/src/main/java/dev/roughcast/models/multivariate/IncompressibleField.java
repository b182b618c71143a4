package dev.roughcast.models.multivariate;

import dev.roughcast.api.Arguments;
import dev.roughcast.api.Parameter;
import dev.roughcast.api.Provider;
import dev.roughcast.api.domain.Axes;
import dev.roughcast.api.error.InputException;
import dev.roughcast.api.kernel.Covariance;
import dev.roughcast.api.model.Model;
import dev.roughcast.models.gaussian.GaussianModel;
import dev.roughcast.numerics.kernel.SolenoidalCovariance;
import dev.roughcast.schemes.auto.AutoScheme;
import dev.roughcast.schemes.gaussian.conditioning.JointConditionKey;
import java.util.List;

/** Provides {@code incompressible}: a Gaussian vector field with no divergence. */
public final class IncompressibleField extends Provider<Model> {
  private static final List<String> COMPONENTS = List.of("u", "v", "w");
  private static final Parameter<Covariance> COVARIANCE =
      Parameter.component(
          "covariance",
          "the mean of the components' covariances, such as {type: gaussian, scale: 10}",
          Covariance.KIND);

  /** Declares the provider. */
  public IncompressibleField() {
    super(
        Model.KIND,
        "incompressible",
        "a vector field with no divergence, such as a flow of water or air, in 2-D or 3-D",
        COVARIANCE,
        Variables.MEAN,
        JointConditionKey.PARAMETER,
        AutoScheme.CHOICE,
        GaussianModel.TOLERANCE);
  }

  @Override
  public String details() {
    return """
    The layers u, v and w hold the components along x, y and z. Each has the covariance's
    variance, unless an anisotropy stretches the field. On a grid with no condition, the
    divergence by central differences is 0 to rounding. Otherwise the values are those of a
    continuous field that has no divergence. A mean is added as it is, so give a constant one.
    Source: Kraichnan (1970).\
    """;
  }

  @Override
  public Model create(Arguments arguments) {
    Axes axes = arguments.context().axes();
    if (!axes.plain() || axes.dimension() < 2) {
      throw new InputException(
          "incompressible needs a flat space of two or three axes, with no sphere and no time; use"
              + " such a grid, or such sites");
    }
    Covariance covariance = arguments.get(COVARIANCE);
    if (covariance.radial().isEmpty()) {
      throw InputException.at(
          COVARIANCE.name(),
          "must depend on the distance alone, with one anisotropy at most; use one such as gaussian"
              + " or matern");
    }
    if (covariance.nugget() != 0) {
      throw InputException.at(
          COVARIANCE.name(),
          "has a nugget, and independent values have a divergence; remove it, and give any error of"
              + " measurement as condition.error-variance");
    }
    int dimension = axes.dimension();
    return new MultivariateModel(
        arguments,
        Variables.of(
            COMPONENTS.subList(0, dimension),
            new SolenoidalCovariance(covariance, dimension),
            true,
            arguments));
  }
}
