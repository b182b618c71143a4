package dev.roughcast.models.gaussian;

import dev.roughcast.api.Context;
import dev.roughcast.api.domain.Axes;
import dev.roughcast.api.domain.Domain;
import dev.roughcast.api.domain.Sphere;
import dev.roughcast.api.error.InputException;
import dev.roughcast.api.kernel.Covariance;
import dev.roughcast.numerics.geometry.Places;
import dev.roughcast.numerics.kernel.SphereCovariance;
import dev.roughcast.numerics.kernel.SphereValidity;
import dev.roughcast.numerics.kernel.WithoutNugget;
import dev.roughcast.numerics.quadrature.SpatialFunction;
import dev.roughcast.support.text.NumberText;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;

/** Refuses a covariance that is not valid on the sphere, and names one that is. */
final class SphereField {
  /** Lags are tried from the sphere's radius down, through this many halvings. */
  private static final int OCTAVES = 24;

  /** The covariance through time is factored on groups among this many of the places. */
  private static final int MOST_PLACES = 20_000;

  private SphereField() {}

  static void check(SphereCovariance covariance, Domain domain, Context context) {
    Covariance flat = covariance.flat();
    if (flat.local().isPresent()) {
      throw new InputException(
          "it changes with the place, and on a sphere a covariance must depend on the distance"
              + " alone; use one such as matern, inside the model modulated if its variance is to"
              + " change");
    }
    Axes axes = covariance.axes();
    Sphere sphere = axes.sphere().orElseThrow();
    Covariance continuous = new WithoutNugget(flat);
    SpatialFunction function =
        (x, y, t) -> continuous.value(Arrays.copyOf(new double[] {x, y, t}, axes.dimension()));
    double variance = function.at(0, 0, 0) + flat.nugget();
    if (!(variance > 1e-200 && variance < 1e200)) {
      throw new InputException(
          "the variance is "
              + NumberText.number(variance)
              + "; make it a number from 1e-200 to 1e200");
    }
    double timeScale = axes.timed() ? covariance.metric().extent(2) : 0;
    requireIsotropy(function, CovarianceCheck.SLACK * variance, sphere.radius(), timeScale);
    Optional<String> fault =
        new SphereValidity(r -> function.at(r, 0, 0), variance, sphere).fault(flat.support());
    if (fault.isPresent()) {
      throw new InputException(refusal(sphere, fault.get()));
    }
    if (axes.timed()) {
      int count = (int) Math.min(domain.size(), MOST_PLACES);
      int[] some = IntStream.range(0, count).map(i -> (int) (i * domain.size() / count)).toArray();
      LocalCovarianceCheck.require(covariance, Places.of(domain, some).sites(), context);
    }
  }

  private static String refusal(Sphere sphere, String fault) {
    return sphere.greatCircle()
        ? "this is not a valid covariance of the great-circle distance: "
            + fault
            + "; remove sphere.distance to use the chord, with which matern is valid at any"
            + " smoothness, or use exponential"
        : "this is not a valid covariance on a sphere: "
            + fault
            + "; use one that is valid in 3-D, such as spherical, exponential or matern";
  }

  private static void requireIsotropy(
      SpatialFunction function, double slack, double radius, double timeScale) {
    for (double lag : new double[] {0, timeScale}) {
      for (int octave = 0; octave < OCTAVES; octave++) {
        double r = Math.scalb(radius, -octave);
        double east = function.at(r, 0, lag);
        // These directions are at no multiple of 45 degrees, which a square's symmetry would hide.
        for (double angle : new double[] {1, 2, 3}) {
          if (Math.abs(function.at(r * Math.cos(angle), r * Math.sin(angle), lag) - east) > slack) {
            throw new InputException(
                lag == 0
                    ? "it depends on the direction, and no direction is the same all over a"
                        + " sphere; remove the anisotropy, or write a formula in r alone"
                    : "it moves in one direction, and no direction is the same all over a sphere;"
                        + " use gneiting or separable, or remove sphere and state a projected crs");
          }
        }
      }
    }
  }
}
