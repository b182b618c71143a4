package dev.roughcast.noise.measure;

import dev.roughcast.api.Formula;
import dev.roughcast.api.error.InputException;
import dev.roughcast.numerics.quadrature.GaussRule;
import dev.roughcast.support.text.NumberText;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A Levy density in bins of the jump's size, largest first, 128 to the octave from 1e99 to 1e-21.
 * Each bin has its exact mass, spread linearly. Below the last, the density is taken as a power.
 */
final class LevyDensityTable {
  private static final int PER_OCTAVE = 128;
  private static final int TOP = 330;
  private static final int BINS = (TOP + 70) * PER_OCTAVE;
  private static final GaussRule RULE = GaussRule.of(4);

  private final Formula density;
  private final boolean positive;
  private final double[] masses = new double[BINS];
  private final double[] tilts = new double[BINS];
  private final double[] upward = new double[BINS];

  /** The rate of jumps in the bins before each. */
  private final double[] rates = new double[BINS + 1];

  LevyDensityTable(Formula density, boolean positive) {
    this.density = density;
    this.positive = positive;
    for (int bin = 0; bin < BINS; bin++) {
      double low = edge(bin + 1);
      double high = edge(bin);
      double up = RULE.integrate(this::at, low, high);
      masses[bin] = up + RULE.integrate(x -> at(-x), low, high);
      if (masses[bin] > 0) {
        double centre =
            RULE.integrate(x -> (x - low) / (high - low) * (at(x) + at(-x)), low, high)
                / masses[bin];
        tilts[bin] = Math.max(-1, Math.min(1, 6 * (centre - 0.5)));
        upward[bin] = up / masses[bin];
      }
      rates[bin + 1] = rates[bin] + masses[bin];
    }
  }

  private double at(double x) {
    double value = positive && x < 0 ? 0 : density.value(x);
    if (Double.isNaN(value) && Math.abs(x) > 1e6) {
      return 0;
    } // infinity times 0, far out in a light tail
    if (!(value >= 0 && value < Double.POSITIVE_INFINITY)) {
      throw new InputException(
          "it gives "
              + NumberText.number(value)
              + " at x = "
              + NumberText.number(x, 3)
              + ", but must be finite and at least 0"
              + (x < 0 ? "; use abs(x), or set jumps to positive" : ""));
    }
    return value;
  }

  private static double edge(int bin) {
    return Math.pow(2, TOP - (double) bin / PER_OCTAVE);
  }

  private double octave(int from) {
    return Arrays.stream(masses, from, from + PER_OCTAVE).sum();
  }

  /**
   * Returns b if the rate of jumps above x is like x^-b as x goes to 0; negative if it is bounded.
   */
  double smallIndex() {
    return index(octave(BINS - PER_OCTAVE), octave(BINS - 2 * PER_OCTAVE), -1);
  }

  /** Returns the same as x goes to infinity, where it may be infinite. */
  double largeIndex() {
    return index(octave(PER_OCTAVE), octave(0), Double.POSITIVE_INFINITY);
  }

  private static double index(double smaller, double larger, double empty) {
    return smaller > 0 && larger > 0
        ? Math.rint(1e6 * Math.log(smaller / larger) / Math.log(2)) / 1e6
        : empty;
  }

  /** Returns the rate of jumps larger than a size. */
  double rate(double size) {
    int bin =
        (int) Math.min(BINS - 1, Math.max(0, (TOP - Math.log(size) / Math.log(2)) * PER_OCTAVE));
    double share = Math.max(0, Math.min(1, (edge(bin) - size) / (edge(bin) - edge(bin + 1))));
    return rates[bin] + masses[bin] * share * (1 + tilts[bin] * (1 - share));
  }

  /** Returns the size above which jumps have this rate, signed by a uniform number. */
  double jump(double rate, double uniform) {
    int low = 0;
    int high = BINS;
    while (high - low > 1) {
      int middle = (low + high) >>> 1;
      if (rates[middle] <= rate) {
        low = middle;
      } else {
        high = middle;
      }
    }
    double mass = Math.min(1, (rate - rates[low]) / masses[low]);
    double slope = 1 + tilts[low];
    double share =
        mass > 0
            ? 2 * mass / (slope + Math.sqrt(Math.max(0, slope * slope - 4 * tilts[low] * mass)))
            : 0;
    double size = BinEdges.ALL[low] - share * (BinEdges.ALL[low] - BinEdges.ALL[low + 1]);
    return uniform < upward[low] ? size : -size;
  }

  private static final class BinEdges {
    static final double[] ALL =
        IntStream.rangeClosed(0, BINS).mapToDouble(LevyDensityTable::edge).toArray();
  }

  /** Returns the integral of x^order over the jumps with sizes between two limits. */
  double moment(int order, double from, double to) {
    double sum = 0;
    for (int bin = 0; bin < BINS; bin++) {
      double top = BinEdges.ALL[bin];
      double width = top - BinEdges.ALL[bin + 1];
      double low = Math.max(from, top - width);
      double high = Math.min(to, top);
      if (low < high && masses[bin] > 0) {
        double tilt = tilts[bin];
        double logMass = Math.log(masses[bin]);
        sum +=
            (order % 2 == 0 ? 1 : 2 * upward[bin] - 1)
                * RULE.integrate(
                    x ->
                        Math.exp(order * Math.log(x) + logMass)
                            * (1 + tilt * (1 - 2 * (top - x) / width)),
                    low,
                    high)
                / width;
      }
    }
    return sum;
  }

  /** Returns the variance of the jumps smaller than a size. */
  double varianceBelow(double size) {
    double ratio = Math.pow(2, smallIndex() - 2);
    return moment(2, 0, size) + moment(2, 0, edge(BINS - PER_OCTAVE)) * ratio / (1 - ratio);
  }

  boolean hasNegativeJumps() {
    return IntStream.range(0, BINS).anyMatch(bin -> masses[bin] > 0 && upward[bin] < 1);
  }
}
