package dev.roughcast.numerics.kernel;

import dev.roughcast.api.domain.Axes;
import dev.roughcast.api.domain.Metric;
import dev.roughcast.api.domain.Sites;
import dev.roughcast.api.domain.Sphere;
import dev.roughcast.api.error.InputException;
import dev.roughcast.api.kernel.Covariance;
import dev.roughcast.api.kernel.LocalCovariance;
import dev.roughcast.numerics.geometry.Places;
import dev.roughcast.support.plan.Lazy;

/**
 * A covariance of the distance, and perhaps of the lag in time, between longitudes and latitudes.
 * Threads may share it.
 */
public final class SphereCovariance implements LocalCovariance {
  private final Covariance flat;
  private final Axes axes;
  private final Sphere sphere;
  private final LagEvaluator continuous;
  private final Lazy<Metric> metric = new Lazy<>();

  /**
   * Puts a covariance on the sphere of some axes.
   *
   * @param flat whose first coordinate of the lag is given the distance, and whose third any lag in
   *     time
   */
  public SphereCovariance(Covariance flat, Axes axes) {
    this.flat = flat;
    this.axes = axes;
    sphere = axes.sphere().orElseThrow();
    continuous = new LagEvaluator(new WithoutNugget(flat), axes.dimension());
  }

  /** Returns a covariance as it acts on some axes, which off the sphere is itself. */
  public static Covariance on(Axes axes, Covariance covariance) {
    boolean already = covariance.local().flatMap(own -> own.metric().sphere()).isPresent();
    return axes.sphere().isPresent() && !already
        ? new SphereCovariance(covariance, axes)
        : covariance;
  }

  /** Returns the covariance of the lag that this one was made from. */
  public Covariance flat() {
    return flat;
  }

  /** Returns the axes, which have a sphere. */
  public Axes axes() {
    return axes;
  }

  /** A covariance without its nugget, for one thread. */
  @FunctionalInterface
  public interface OfChord {
    /** Returns it for places whose chord has this squared length, and which are a time apart. */
    double at(double squaredChord, double lag);
  }

  /** Returns the covariance as a function of the chord, whichever distance it is one of. */
  public OfChord ofChord() {
    LagEvaluator own = continuous.forAnotherThread();
    if (own.table().isPresent() && !sphere.greatCircle() && !axes.timed()) {
      RadialTable table = own.table().get();
      double stretch = own.metric().squaredLength(1, 0, 0);
      return (squared, lag) -> table.atSquared(stretch * squared);
    }
    return (squared, lag) -> own.at(sphere.distance(Math.sqrt(squared)), 0, lag);
  }

  /** Refuses, so that nothing takes a lag in degrees for a distance. */
  @Override
  public double value(double[] lag) {
    throw new InputException(
        "this needs a flat space, as means over cells do; remove it, or remove sphere and state a"
            + " projected crs");
  }

  @Override
  public Pairs among(Sites sites, Metric anisotropy) {
    Places places = Places.of(sites);
    Places positions =
        new Places(2, places.x(), places.y(), places.z()).mapped(Metric.EUCLIDEAN.on(sphere));
    double[] times = places.z();
    OfChord function = ofChord();
    return new Pairs() {
      @Override
      public double at(int a, int b) {
        return function.at(positions.squaredDistance(a, b), times[a] - times[b]);
      }

      @Override
      public double nugget(int place) {
        return flat.nugget();
      }
    };
  }

  @Override
  public Metric metric() {
    return metric.get(
        () -> (axes.timed() ? CorrelationLengths.metric(flat, 3) : Metric.EUCLIDEAN).on(sphere));
  }
}
