package dev.roughcast.kernels.spacetime;

import dev.roughcast.api.Arguments;
import dev.roughcast.api.Parameter;
import dev.roughcast.api.Provider;
import dev.roughcast.api.domain.Axes;
import dev.roughcast.api.domain.Sphere;
import dev.roughcast.api.error.InputException;
import dev.roughcast.api.kernel.Covariance;
import dev.roughcast.api.kernel.IsotropicCovariance;
import dev.roughcast.numerics.kernel.LagEvaluator;
import dev.roughcast.numerics.quadrature.SpatialFunction;

/**
 * psi^(-d/2) Cs(h / psi^(beta/2)) with psi = 1 + |t / scale|^power, in d dimensions (Gneiting,
 * Journal of the American Statistical Association 97, 2002). It is his covariance of psi^beta times
 * the Cauchy covariance psi^((beta - 1) d/2), so that beta does not change the series at one place.
 */
public final class GneitingCovariance implements Covariance {
  private static final Parameter<Double> SCALE =
      Parameter.number("time-scale", "divides the lag in time; for dates, in days")
          .above(0)
          .orElse(1);
  private static final Parameter<Double> POWER =
      Parameter.number("time-power", "the power of the lag in time near 0; 2 is smooth in time")
          .above(0)
          .atMost(2)
          .orElse(1);
  private static final Parameter<Double> INTERACTION =
      Parameter.number(
              "interaction", "how much longer large features last than small ones; 0 is separable")
          .atLeast(0)
          .atMost(1)
          .orElse(1);

  private final SpaceTimeLag parts;
  private final SpatialFunction space;
  private final SpatialFunction decay;
  private final SpatialFunction shrinkage;

  private GneitingCovariance(Covariance inSpace, Arguments arguments) {
    Axes axes = arguments.context().axes();
    parts = new SpaceTimeLag(axes.space());
    space = new LagEvaluator(inSpace, axes.space()).shared();
    decay = psiToMinus(PartKeys.spaceDimension(axes) / 2.0, arguments);
    shrinkage = psiToMinus(arguments.get(INTERACTION) / 2, arguments);
  }

  /** Returns a negative power of psi from a table, which is several times quicker. */
  private static SpatialFunction psiToMinus(double exponent, Arguments arguments) {
    double scale = arguments.get(SCALE);
    double power = arguments.get(POWER);
    IsotropicCovariance profile = t -> Math.pow(1 + Math.pow(t / scale, power), -exponent);
    return new LagEvaluator(profile, 1).shared();
  }

  @Override
  public double value(double[] lag) {
    double time = parts.time(lag);
    return decay.at(time, 0, 0) * parts.inSpace(space, lag, shrinkage.at(time, 0, 0));
  }

  @Override
  public boolean timed() {
    return true;
  }

  /** Provides {@code gneiting}. */
  public static final class Factory extends Provider<Covariance> {
    /** Declares the provider. */
    public Factory() {
      super(
          KIND,
          "gneiting",
          "in space and time, with large features lasting longer than small ones",
          PartKeys.SPACE,
          SCALE,
          POWER,
          INTERACTION);
    }

    @Override
    public String details() {
      return
"""
With psi = 1 + |t / time-scale|^time-power, it is space(h / psi^(interaction/2)) / psi^(d/2).
Here d is the number of axes of space, or 3 on a sphere. The part in space must be a mixture
of Gaussian covariances: exponential, matern, gaussian, cauchy, powered-exponential, or a
sum or product of them. Source: Gneiting (2002).\
""";
    }

    @Override
    public Covariance create(Arguments arguments) {
      Covariance space = PartKeys.space(arguments);
      if (!space.gaussianMixture()) {
        throw InputException.at(
            PartKeys.SPACE.name(),
            "must be a mixture of Gaussian covariances for gneiting to be valid; use exponential,"
                + " matern, gaussian, cauchy or powered-exponential, or keep this one in a"
                + " separable or product-sum covariance");
      }
      if (arguments.context().axes().sphere().filter(Sphere::greatCircle).isPresent()) {
        throw new InputException(
            "is valid on a sphere with the chord as its distance; remove distance: great-circle,"
                + " or use a separable or product-sum covariance");
      }
      return new GneitingCovariance(space, arguments);
    }
  }
}
