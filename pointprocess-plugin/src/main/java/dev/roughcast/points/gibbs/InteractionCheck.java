package dev.roughcast.points.gibbs;

import dev.roughcast.api.Formula;
import dev.roughcast.api.error.InputException;
import dev.roughcast.api.model.Window;
import dev.roughcast.points.envelope.AxisBox;
import dev.roughcast.points.envelope.RangeCheck;
import dev.roughcast.points.envelope.RejectionEnvelope;
import dev.roughcast.points.window.BoxWindow;
import dev.roughcast.support.text.NumberText;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.DoubleStream;

/**
 * Decides whether a formula of the distance gives a density with a finite integral. It does if
 * pairs never attract, or if the attraction is bounded and either the count is fixed or a hard core
 * limits how many neighbours a point can have.
 */
record InteractionCheck(String key, Formula formula, double radius) {
  /** A factor this near to 1 is 1, but for rounding. */
  private static final double ROUNDING = 1e-12;

  /**
   * Distances are tried down to this share of the longest, each this much shorter than the last.
   */
  private static final double SHORTEST = 1e-9;

  private static final double STEP = 0.99;

  /**
   * A core below this share of the radius may be a power's underflow, and would leave room for 1e4
   * neighbours on a line.
   */
  private static final double LEAST_CORE = 1e-4;

  /**
   * Returns the distance beyond which a formula is proved to be 1, as far as the longest in the
   * window.
   */
  static double range(Formula formula, Window window) {
    AxisBox box = AxisBox.around(window);
    double longest = Math.hypot(box.side(0), Math.hypot(box.side(1), box.side(2)));
    double range = longest;
    while (range > SHORTEST * longest) {
      double[] limits = formula.limits(new double[] {STEP * range}, new double[] {range});
      if (!(limits[0] >= 1 - ROUNDING && limits[1] <= 1 + ROUNDING)) {
        break;
      }
      range *= STEP;
    }
    return range;
  }

  /** Returns whether some pairs attract, or refuses the formula. */
  boolean attracts(boolean fixedCount) {
    double[] distances =
        DoubleStream.concat(
                DoubleStream.iterate(radius, r -> r > SHORTEST * radius, r -> r * STEP),
                DoubleStream.of(0, 1)
                    .flatMap(
                        end ->
                            RangeCheck.outside(
                                    formula,
                                    between(0),
                                    end == 0 ? Double.POSITIVE_INFINITY : 1 + ROUNDING)
                                .stream()
                                .mapToDouble(place -> place[0])))
            .sorted()
            .toArray();
    for (double r : distances) {
      if (!(formula.value(r) >= 0)) {
        throw refusal(r, "; a pair's factor must be at least 0, as max(0, ...) ensures");
      }
    }
    double peak =
        Arrays.stream(distances)
            .boxed()
            .max(Comparator.comparingDouble(formula::value))
            .orElseThrow();
    if (formula.value(peak) <= 1 + ROUNDING) {
      return false;
    }
    double core = Arrays.stream(distances).takeWhile(r -> formula.value(r) == 0).max().orElse(0);
    if (!fixedCount && core < LEAST_CORE * radius) {
      // Two heaps of n points each have about n^2 pairs within them, and n^2 between them.
      boolean certain = formula.value(distances[0]) * formula.value(peak) > 1;
      throw refusal(
          peak,
          ", so pairs attract, and with no hard core the density "
              + (certain ? "has no" : "cannot be shown to have a")
              + " finite integral; multiply it by a core such as (r > "
              + NumberText.number(radius / 5, 2)
              + "), state a count, or use a cluster process such as thomas");
    }
    if (!Double.isFinite(RejectionEnvelope.over(formula, between(core)).ceiling())) {
      throw refusal(
          peak,
          " and has no upper limit, so the density cannot be shown to have a finite integral; cap"
              + " it with min(...)");
    }
    return true;
  }

  private Window between(double shortest) {
    return new BoxWindow(new double[] {shortest}, new double[] {radius});
  }

  private InputException refusal(double r, String rest) {
    return InputException.at(
        key,
        "is " + NumberText.number(formula.value(r)) + " at r = " + NumberText.number(r, 3) + rest);
  }
}
