package dev.roughcast.inference.data;

import dev.roughcast.api.domain.Axes;
import dev.roughcast.api.domain.Metric;
import dev.roughcast.api.domain.Sphere;
import dev.roughcast.api.error.InputException;
import dev.roughcast.numerics.geometry.Places;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

/** The places of some data, measured as their axes demand: on a sphere, and apart from any time. */
public record ObservedPlaces(Places places, Axes axes) {
  /** Longitudes are moved only to save this many degrees, and so never for rounding. */
  private static final double WORTH_MOVING = 1;

  private static final double MILLIS_PER_DAY = 86_400_000;

  /** Returns the places in space alone, where a straight line on a sphere is a chord. */
  public Places positions() {
    return axes.sphere()
        .map(sphere -> space().canonical(axes.sphere()).mapped(Metric.EUCLIDEAN.on(sphere)))
        .orElseGet(this::space);
  }

  /** Returns the places without any time. */
  public Places space() {
    if (!axes.timed()) {
      return places;
    }
    double[] none = new double[places.size()];
    return new Places(axes.space(), places.x(), axes.space() > 1 ? places.y() : none, none);
  }

  /** Returns the distance between two places whose {@link #positions} are so far apart. */
  public double distance(double straight) {
    return axes.sphere().isPresent() ? axes.sphere().get().distance(straight) : straight;
  }

  /** Returns how far apart the positions are of two places at some distance. */
  public double straight(double distance) {
    return axes.sphere()
        .filter(Sphere::greatCircle)
        .map(Sphere::radius)
        .map(radius -> 2 * radius * Math.sin(Math.min(Math.PI, distance / radius) / 2))
        .orElse(distance);
  }

  /**
   * Returns the diagonal of the box around the positions, or the sphere's width if that is less.
   */
  public double diameter() {
    Places box = positions();
    return distance(
        Math.min(
            Math.hypot(Math.hypot(box.extent(0), box.extent(1)), box.extent(2)),
            axes.sphere().map(sphere -> 2 * sphere.radius()).orElse(Double.POSITIVE_INFINITY)));
  }

  /** Returns the length of a degree along a meridian, or 1 off the sphere. */
  public double unitLength() {
    return axes.sphere().map(sphere -> Math.toRadians(sphere.radius())).orElse(1.0);
  }

  /** Returns the time of each datum, for axes that have one. */
  public double[] times() {
    return places.axis(axes.space());
  }

  /** Returns how long the data last, which with no time is 0. */
  public double duration() {
    return axes.timed() ? places.extent(axes.space()) : 0;
  }

  /** Returns the number of each datum's place in space, counted from 0 as they first occur. */
  public int[] stations() {
    return space().distinct(axes.sphere()).index();
  }

  /** Returns the number of places in space. */
  public int stationCount() {
    return space().distinct(axes.sphere()).places().size();
  }

  /** Returns whether a typical place has several data. */
  public boolean revisited() {
    return 2 * stationCount() <= places.size();
  }

  /** Refuses data that lie at one place, or that have a time but only one. */
  public void requireSpread() {
    if (axes.timed() && !(duration() > 0)) {
      throw InputException.at(
          "t", "names a column with only one time; remove it, or check the column");
    }
    if (!(diameter() > 0)) {
      throw new InputException(
          "the data all lie at one place; check the coordinates' columns"
              + (axes.timed()
                  ? ", or for one series give its times, as numbers, as the only coordinate x"
                  : ""));
    }
  }

  /** Merges the places that are the same, as all longitudes are at a pole. */
  public Places.Distinct distinct() {
    return places.distinct(axes.sphere());
  }

  /**
   * Returns the places with longitudes in the convention that keeps them together, so that data on
   * both sides of the date line run from 170 to 190, say.
   */
  public Places together() {
    Places best = places;
    for (double west : axes.sphere().isPresent() ? new double[] {-180, 0} : new double[0]) {
      double[] longitudes =
          Arrays.stream(places.x()).map(x -> x - 360 * Math.floor((x - west) / 360)).toArray();
      Places moved = new Places(places.dimension(), longitudes, places.y(), places.z());
      best = moved.extent(0) < best.extent(0) - WORTH_MOVING ? moved : best;
    }
    return best;
  }

  /**
   * Returns the usual step in time: the median gap between a place's successive values. If most
   * places have one value, it is that between the times, or for scattered times the gap that evenly
   * spread data would have.
   */
  public double timeStep() {
    double gap = usualGap();
    // Dates are held to the millisecond, and a gap between two of them carries their rounding.
    return axes.time() == Axes.Time.DATES && gap > 0
        ? Math.max(1, Math.rint(gap * MILLIS_PER_DAY)) / MILLIS_PER_DAY
        : gap;
  }

  private double usualGap() {
    int[] stations = stations();
    double[] times = times();
    int[] order =
        IntStream.range(0, times.length)
            .boxed()
            .sorted(
                Comparator.<Integer>comparingInt(i -> stations[i])
                    .thenComparingDouble(i -> times[i]))
            .mapToInt(i -> i)
            .toArray();
    double[] gaps =
        IntStream.range(1, order.length)
            .filter(i -> stations[order[i]] == stations[order[i - 1]])
            .mapToDouble(i -> times[order[i]] - times[order[i - 1]])
            .filter(gap -> gap > 0)
            .toArray();
    if (2 * gaps.length >= times.length) {
      return median(gaps);
    }
    double[] distinct = Arrays.stream(times).sorted().distinct().toArray();
    if (2 * distinct.length <= times.length) {
      return median(
          IntStream.range(1, distinct.length)
              .mapToDouble(i -> distinct[i] - distinct[i - 1])
              .toArray());
    }
    return duration() / Math.pow(times.length, 1.0 / axes.dimension());
  }

  /** Takes the lower middle one, so that the step is a gap that occurs. */
  private static double median(double[] gaps) {
    return Arrays.stream(gaps).sorted().skip((gaps.length - 1) / 2).findFirst().orElse(0);
  }

  /**
   * Returns the height of the box around the places over its width, at most 1. People sample as far
   * as things vary, so this is a first guess at the anisotropy of layers.
   */
  public double flatness() {
    double ratio = places.extent(2) / Math.max(places.extent(0), places.extent(1));
    return ratio > 0 ? Math.min(1, ratio) : 1;
  }
}
