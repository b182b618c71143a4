package dev.roughcast.schemes.probe;

import dev.roughcast.api.domain.Domain;
import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.domain.Metric;
import dev.roughcast.numerics.plan.Lazy;
import dev.roughcast.numerics.plan.Pixels;
import dev.roughcast.numerics.plan.Places;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** The places of a grid or of sites by their three coordinates, and the ways from one to others. */
final class Neighbours {
  /** Steps of a Kronecker sequence, which fills a box evenly. */
  private static final double[] STEPS = {
    0.8191725133961645, 0.6710436067037893, 0.5497004779019703
  };

  private final Domain domain;
  private final Lazy<Places> sites = new Lazy<>();

  Neighbours(Domain domain) {
    this.domain = domain;
  }

  Domain domain() {
    return domain;
  }

  double[] place(long index) {
    double[] place = new double[3];
    domain.locate(index, place);
    return place;
  }

  /**
   * Returns all the places if there are no more than so many, and otherwise the two ends and an
   * even spread.
   */
  List<double[]> spread(int count) {
    if (domain.size() <= count) {
      return LongStream.range(0, domain.size()).mapToObj(this::place).toList();
    }
    return Stream.concat(
            Stream.of(place(0), place(domain.size() - 1)),
            IntStream.range(1, count - 1).mapToObj(this::spreadPlace))
        .toList();
  }

  private double[] spreadPlace(int n) {
    return domain instanceof Grid grid
        ? IntStream.range(0, 3)
            .mapToDouble(
                axis -> grid.coordinate(axis, (int) (n * STEPS[axis] % 1 * grid.points(axis))))
            .toArray()
        : place((long) (n * 0.6180339887498949 % 1 * (double) domain.size()));
  }

  /**
   * Returns the other places nearest to a step either way along each axis; steps of 0 give its
   * nearest neighbours.
   */
  List<double[]> around(double[] place, double[] steps) {
    List<double[]> found = new ArrayList<>(List.of(place));
    for (int n = 0; n < 2 * domain.dimension(); n++) {
      int axis = n / 2;
      double[] aim = place.clone();
      aim[axis] +=
          (2 * (n % 2) - 1)
              * Math.max(steps[axis], domain instanceof Grid grid ? grid.spacing(axis) : 0);
      double[] next =
          domain instanceof Grid grid ? node(grid, aim) : place(nearestSite(aim, found));
      if (!among(next, found)) {
        found.add(next);
      }
    }
    return found.subList(1, found.size());
  }

  /** Returns the node nearest to a point. */
  static double[] node(Grid grid, double[] point) {
    return IntStream.range(0, 3)
        .mapToDouble(
            axis ->
                grid.coordinate(
                    axis,
                    (int)
                        Math.max(
                            0,
                            Math.min(
                                grid.points(axis) - 1,
                                Math.rint(
                                    (point[axis] - grid.coordinate(axis, 0))
                                        / grid.spacing(axis))))))
        .toArray();
  }

  /** Returns a place's position in a sample, unless that is too long for an array. */
  OptionalInt index(double[] place) {
    if (domain.size() > Integer.MAX_VALUE) {
      return OptionalInt.empty();
    }
    return OptionalInt.of(
        domain instanceof Grid grid ? Pixels.nearest(grid, place) : nearestSite(place, List.of()));
  }

  private int nearestSite(double[] point, List<double[]> taken) {
    Places all = sites.get(() -> Places.of(domain));
    int nearest = 0;
    double least = Double.POSITIVE_INFINITY;
    for (int i = 0; i < all.size(); i++) {
      double squared =
          Metric.EUCLIDEAN.squaredLength(
              all.x()[i] - point[0], all.y()[i] - point[1], all.z()[i] - point[2]);
      if (squared < least && !among(place(i), taken)) {
        least = squared;
        nearest = i;
      }
    }
    return nearest;
  }

  private static boolean among(double[] place, List<double[]> others) {
    return others.stream().anyMatch(other -> Arrays.equals(other, place));
  }
}
