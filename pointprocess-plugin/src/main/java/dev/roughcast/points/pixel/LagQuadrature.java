package dev.roughcast.points.pixel;

import dev.roughcast.numerics.quadrature.GaussRule;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The distance along one axis between two uniform places of an interval, in pixels, as a quadrature
 * rule whose weights add up to 1. Each octave of distances has two Gauss nodes. The rules for true
 * and for pixel distances share their octaves, so their own errors cancel in the difference.
 */
record LagQuadrature(double[] lags, double[] weights) {
  /** Octaves below half a pixel. A correlation shorter than that is as good as a nugget. */
  private static final int FINE_OCTAVES = 4;

  /** The rule for an axis that the window lacks. */
  static final LagQuadrature NONE = new LagQuadrature(new double[] {0}, new double[] {1});

  /** Returns the rule for the true distances in an interval of this many pixels. */
  static LagQuadrature between(int side) {
    GaussRule gauss = GaussRule.of(3);
    List<LagQuadrature> octaves = new ArrayList<>();
    double from = 0;
    for (int octave = -FINE_OCTAVES; from < side; octave++) {
      double start = from;
      double end =
          Math.min(side, octave < 0 ? Math.scalb(0.5, octave) : Math.scalb(1.0, octave) - 0.5);
      double[] lags = Arrays.stream(gauss.nodes()).map(u -> start + u * (end - start)).toArray();
      double[] weights = new double[lags.length];
      Arrays.setAll(
          weights, i -> gauss.weights()[i] * (end - start) * 2 * (side - lags[i]) / side / side);
      octaves.add(new LagQuadrature(lags, weights).twoNodes());
      from = end;
    }
    return joined(octaves);
  }

  /**
   * Returns the rule for the distances between the places' pixels.
   *
   * @param straddling whether the interval starts in the middle of a pixel
   */
  static LagQuadrature betweenPixels(int side, boolean straddling) {
    List<LagQuadrature> octaves = new ArrayList<>();
    int end = straddling ? side + 1 : side;
    for (int from = 0; from < end; from = Math.max(1, 2 * from)) {
      double[] lags =
          IntStream.range(from, Math.min(end, Math.max(1, 2 * from))).asDoubleStream().toArray();
      double[] weights =
          Arrays.stream(lags).map(lag -> pairs(side, straddling, lag) / side / side).toArray();
      octaves.add(new LagQuadrature(lags, weights).twoNodes());
    }
    return joined(octaves);
  }

  /** A straddling interval has half a pixel at each end. */
  private static double pairs(int side, boolean straddling, double lag) {
    if (lag == 0) {
      return straddling ? side - 0.5 : side;
    }
    return lag == side ? 0.5 : 2 * (side - lag);
  }

  private static LagQuadrature joined(List<LagQuadrature> rules) {
    return new LagQuadrature(
        rules.stream().flatMapToDouble(rule -> Arrays.stream(rule.lags)).toArray(),
        rules.stream().flatMapToDouble(rule -> Arrays.stream(rule.weights)).toArray());
  }

  /** Returns the rule of two nodes with the same first three moments. */
  private LagQuadrature twoNodes() {
    if (lags.length <= 2) {
      return this;
    }
    double total = moment(0, 0);
    double mean = moment(0, 1) / total;
    double variance = moment(mean, 2) / total;
    double skew = moment(mean, 3) / total / variance / 2;
    double spread = Math.sqrt(skew * skew + variance);
    double lower = total * (spread + skew) / (2 * spread);
    return new LagQuadrature(
        new double[] {mean + skew - spread, mean + skew + spread},
        new double[] {lower, total - lower});
  }

  private double moment(double about, int power) {
    return IntStream.range(0, lags.length)
        .mapToDouble(i -> weights[i] * Math.pow(lags[i] - about, power))
        .sum();
  }
}
