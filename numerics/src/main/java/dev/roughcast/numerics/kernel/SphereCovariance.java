package dev.roughcast.numerics.kernel;

import dev.roughcast.api.domain.Axes;
import dev.roughcast.api.domain.Metric;
import dev.roughcast.api.domain.Sites;
import dev.roughcast.api.domain.Sphere;
import dev.roughcast.api.kernel.Covariance;
import dev.roughcast.api.kernel.LocalCovariance;
import dev.roughcast.numerics.geometry.Places;
import java.util.Arrays;

/**
 * A covariance of the distance, and perhaps of the lag in time, between longitudes and latitudes.
 *
 * @param flat whose first coordinate of the lag is given the distance, and whose third any lag in
 *     time
 */
public record SphereCovariance(Covariance flat, Axes axes) implements LocalCovariance {
  /** Returns a covariance as it acts on some axes, which off the sphere is itself. */
  public static Covariance on(Axes axes, Covariance covariance) {
    return axes.sphere().isPresent() ? new SphereCovariance(covariance, axes) : covariance;
  }

  @Override
  public Pairs among(Sites sites, Metric anisotropy) {
    Sphere sphere = axes.sphere().orElseThrow();
    Places places = Places.of(sites);
    double[][] at = new double[places.size()][];
    Arrays.setAll(at, i -> sphere.position(places.x()[i], places.y()[i]));
    LagEvaluator continuous = new LagEvaluator(new WithoutNugget(flat), axes.dimension());
    return new Pairs() {
      @Override
      public double at(int a, int b) {
        double chord =
            Math.sqrt(
                Metric.EUCLIDEAN.squaredLength(
                    at[a][0] - at[b][0], at[a][1] - at[b][1], at[a][2] - at[b][2]));
        return continuous.at(sphere.distance(chord), 0, places.z()[a] - places.z()[b]);
      }

      @Override
      public double nugget(int place) {
        return flat.nugget();
      }
    };
  }
}
