package dev.roughcast.inference.variogram;

import dev.roughcast.numerics.linear.Vectors;
import dev.roughcast.support.text.NumberText;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The sums over the pairs in one sector, in equal classes (low, high] of their distance. */
final class DistanceClasses {
  /** A distance within this share of a class above its upper end differs from that by rounding. */
  static final double ROUNDING = 1e-9;

  private final Sector sector;
  private final double reach;
  private final double[] pairs;
  private final double[] distances;
  private final double[] squares;

  /** For each class and wedge: the number of its pairs, and the sum of their unit lags. */
  private final double[][] wedges;

  private double repeats;
  private double repeatSquares;

  /** The least that a class's statistic can be, whatever the rounding. */
  private final double least;

  DistanceClasses(Sector sector, double reach, int count, boolean signed) {
    least = signed ? Double.NEGATIVE_INFINITY : 0;
    this.sector = sector;
    this.reach = reach;
    pairs = new double[count];
    distances = new double[count];
    squares = new double[count];
    wedges = new double[count][4 * sector.wedges()];
  }

  Sector sector() {
    return sector;
  }

  double reach() {
    return reach;
  }

  /** Adds a number of pairs at one lag, with the sum of their squared differences. */
  void add(double x, double y, double z, double distance, double number, double sum) {
    if (distance == 0) {
      repeats += number;
      repeatSquares += sum;
      return;
    }
    int bin = (int) Math.max(0, Math.ceil(distance / reach * pairs.length - ROUNDING) - 1);
    double sign = Math.copySign(1, sector.along(x, y, z));
    int wedge = bin < pairs.length ? sector.wedge(sign * x, sign * y, sign * z, distance) : -1;
    if (wedge >= 0) {
      pairs[bin] += number;
      distances[bin] += number * distance;
      squares[bin] += sum;
      double weight = sign * number / distance;
      double[] sums = wedges[bin];
      sums[4 * wedge] += number;
      sums[4 * wedge + 1] += weight * x;
      sums[4 * wedge + 2] += weight * y;
      sums[4 * wedge + 3] += weight * z;
    }
  }

  /** Returns the classes that have pairs. As in gstat, pairs at one place join the first class. */
  Stream<EmpiricalVariogram.Bin> bins() {
    return IntStream.range(0, pairs.length)
        .filter(bin -> pairs[bin] > 0)
        .mapToObj(
            bin -> {
              double number = pairs[bin] + (bin == 0 ? repeats : 0);
              double sum = squares[bin] + (bin == 0 ? repeatSquares : 0);
              return new EmpiricalVariogram.Bin(
                  sector,
                  number,
                  distances[bin] / number,
                  Math.max(least, sum / number / 2),
                  wedges(bin));
            });
  }

  private List<EmpiricalVariogram.Wedge> wedges(int bin) {
    double[] sums = wedges[bin];
    return IntStream.range(0, sector.wedges())
        .filter(wedge -> sums[4 * wedge] > 0)
        .mapToObj(
            wedge -> {
              double[] lag = Arrays.copyOfRange(sums, 4 * wedge + 1, 4 * wedge + 4);
              double length = Math.sqrt(Vectors.dot(lag, lag));
              return new EmpiricalVariogram.Wedge(
                  sums[4 * wedge] / pairs[bin],
                  Arrays.stream(lag).map(part -> part / length).toArray());
            })
        .toList();
  }

  /** Returns a sentence on the pairs whose two values are at one place, if there are any. */
  Optional<String> repeatsNote() {
    if (repeats == 0) {
      return Optional.empty();
    }
    return Optional.of(
        "Some places have several values. The semivariance of the "
            + NumberText.count((long) repeats, "pair")
            + " at distance 0 is "
            + NumberText.number(repeatSquares / repeats / 2, 3)
            + (pairs[0] > 0
                ? ", and they count in the first distance class."
                : "; the first distance class has no others, so it is left out."));
  }
}
