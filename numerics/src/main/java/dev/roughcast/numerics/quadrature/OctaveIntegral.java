package dev.roughcast.numerics.quadrature;

import java.util.function.DoubleUnaryOperator;

/**
 * Integrals towards 0 or infinity of a function that ends like a power there.
 *
 * <p>The range is cut into octaves. The octaves of a power form a geometric series, so the rest of
 * the sum is extrapolated from the last two. That settles r^-0.99 near 0 in a few dozen octaves,
 * where a general-purpose rule would not converge. A divergent integral gives infinity.
 */
public final class OctaveIntegral {

  /** A sum that has not settled over this many octaves, 48 powers of ten, is given up. */
  private static final int MAX_OCTAVES = 160;

  /** A function that is 0 over this many octaves from the start is taken to be 0 beyond. */
  private static final int MAX_EMPTY_OCTAVES = 80;

  /** Bisection never settles at a jump, so it stops at a thousandth of an octave. */
  private static final int MAX_BISECTIONS = 10;

  private final GaussRule rule;
  private final double tolerance;

  /** Prepares integrals with the given relative tolerance, which is at least 1e-14. */
  public OctaveIntegral(double tolerance) {
    this.tolerance = tolerance;
    this.rule = GaussRule.of(order(tolerance));
  }

  /** A tighter tolerance takes more nodes in each rule, which saves bisections. */
  private static int order(double tolerance) {
    if (tolerance < 1e-10) {
      return 10;
    }
    return tolerance < 1e-7 ? 6 : 4;
  }

  /** Returns the integral of f from 0 to {@code end}. */
  public double below(DoubleUnaryOperator f, double end) {
    return sum(f, end, 0.5, 0);
  }

  /** Returns the integral of f from {@code start} to {@code end}, which may be infinite. */
  public double above(DoubleUnaryOperator f, double start, double end) {
    return start < end ? sum(f, start, 2, end) : 0;
  }

  /** Returns the integral of f from 0 to {@code end}, given a length where f is of interest. */
  public double whole(DoubleUnaryOperator f, double typical, double end) {
    return below(f, Math.min(typical, end)) + above(f, typical, end);
  }

  private double sum(DoubleUnaryOperator f, double start, double factor, double limit) {
    boolean improper = limit == 0 || Double.isInfinite(limit);
    double total = 0;
    double size = 0;
    double previous = 0;
    double estimate = Double.NaN;
    int settled = 0;
    double edge = start;
    for (int octave = 0; improper ? octave < MAX_OCTAVES : edge < limit; octave++) {
      double next = improper ? edge * factor : Math.min(edge * factor, limit);
      double from = Math.min(edge, next);
      double to = Math.max(edge, next);
      double term = refine(f, from, to, rule.integrate(f, from, to), size, 0);
      edge = next;
      total += term;
      size += Math.abs(term);
      if (!Double.isFinite(total) || (improper && size == 0 && octave == MAX_EMPTY_OCTAVES)) {
        return total;
      }
      double ratio = term / previous;
      previous = term;
      double improved;
      if (size > 0 && Math.abs(term) <= 1e-3 * tolerance * size) {
        improved = total;
      } else {
        improved = ratio > 0 && ratio < 1 - 1e-7 ? total + term * ratio / (1 - ratio) : Double.NaN;
      }
      settled = Math.abs(improved - estimate) <= tolerance * size ? settled + 1 : 0;
      estimate = improved;
      if (improper && settled == 2) {
        return estimate;
      }
    }
    if (!improper) {
      return total;
    }
    return Double.isNaN(estimate) ? Double.POSITIVE_INFINITY : estimate;
  }

  private double refine(
      DoubleUnaryOperator f, double from, double to, double coarse, double size, int depth) {
    double middle = (from + to) / 2;
    double left = rule.integrate(f, from, middle);
    double right = rule.integrate(f, middle, to);
    double scale = Math.max(size, Math.abs(left) + Math.abs(right));
    // The halves are far better than the whole, so their gap overstates the error.
    if (depth == MAX_BISECTIONS || !(Math.abs(left + right - coarse) > 30 * tolerance * scale)) {
      return left + right;
    }
    return refine(f, from, middle, left, scale, depth + 1)
        + refine(f, middle, to, right, scale, depth + 1);
  }
}
