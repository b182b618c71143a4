package dev.roughcast.inference.unknowns;

import dev.roughcast.api.domain.Axes;
import dev.roughcast.api.domain.Metric;
import dev.roughcast.api.domain.Sphere;
import dev.roughcast.api.error.InputException;
import dev.roughcast.api.kernel.Covariance;
import dev.roughcast.numerics.kernel.SphereValidity;
import dev.roughcast.numerics.kernel.WithoutNugget;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;

/** Keeps a fit from handing over a covariance that cannot be simulated on the sphere. */
public final class SphereModels {
  private SphereModels() {}

  /** Refuses a covariance that is not valid on the sphere of some axes, if they have one. */
  public static void requireValid(Covariance covariance, Axes axes) {
    if (axes.sphere().isEmpty()) {
      return;
    }
    Sphere sphere = axes.sphere().get();
    // Through time the covariances themselves refuse a part in space that has directions.
    boolean isotropic =
        axes.timed()
            || covariance
                .radial()
                .filter(form -> form.metric().equals(Metric.EUCLIDEAN))
                .isPresent();
    if (covariance.local().isPresent() || !isotropic) {
      throw InputException.at(
          "model",
          "must depend on the distance alone on a sphere; use one such as matern, with no"
              + " anisotropy");
    }
    Covariance continuous = new WithoutNugget(covariance);
    DoubleUnaryOperator profile =
        r -> continuous.value(Arrays.copyOf(new double[] {r}, axes.dimension()));
    if (!(profile.applyAsDouble(0) > 0)) {
      return; // a pure nugget is valid anywhere
    }
    Optional<String> fault =
        new SphereValidity(profile, profile.applyAsDouble(0) + covariance.nugget(), sphere)
            .fault(covariance.support());
    if (fault.isPresent()) {
      throw InputException.at(
          "model",
          "is not a valid covariance on this sphere: "
              + fault.get()
              + (sphere.greatCircle()
                  ? "; remove --distance to use the chord, or use exponential"
                  : "; use one that is valid in 3-D, such as spherical, exponential or matern"));
    }
  }
}
