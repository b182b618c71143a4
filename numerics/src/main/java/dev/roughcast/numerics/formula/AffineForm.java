package dev.roughcast.numerics.formula;

import java.util.ArrayList;
import java.util.List;

/**
 * A term over a box, as a plane and a limit on its distance from that plane (affine arithmetic;
 * Comba and Stolfi, 1993). Intervals alone forget that the parts of x^2 - 1.9 x y + y^2 rise and
 * fall together, and give limits that are useless under exp.
 *
 * @param range the tighter of the plane's limits and those of interval arithmetic
 * @param slopes the rise from the box's centre to its face, for each variable
 */
record AffineForm(Interval range, double centre, double[] slopes, double rest) {
  /** Covers the rounding of one operation, here and in the formula's own value. */
  private static final double ROUNDING = 0x1p-49;

  /** Returns a term's form while each variable lies between its two limits. */
  static AffineForm of(FormulaNode term, double[] lows, double[] highs) {
    List<FormulaNode> arguments = term.arguments();
    if (arguments.isEmpty()) {
      return leaf(term, lows, highs);
    }
    List<AffineForm> parts = new ArrayList<>(arguments.size());
    List<Interval> ranges = new ArrayList<>(arguments.size());
    for (FormulaNode argument : arguments) {
      AffineForm part = of(argument, lows, highs);
      parts.add(part);
      ranges.add(part.range);
    }
    Interval range = Interval.of(term, ranges);
    AffineForm a = parts.get(0);
    AffineForm b = parts.get(parts.size() - 1);
    boolean fixed = b.range.low() == b.range.high();
    return switch (term.operation()) {
      case "+" -> a.combined(1, b, 1, 0, 0, range);
      case "-" -> a.combined(1, b, -1, 0, 0, range);
      case "negate" -> a.combined(-1, a, 0, 0, 0, range);
      case "*" -> a.times(b, range);
      case "/" -> fixed ? a.combined(1 / b.range.low(), a, 0, 0, 0, range) : flat(range, lows);
      case "pow" -> fixed && b.range.low() == 2 ? a.times(a, range) : flat(range, lows);
      default -> flat(range, lows);
    };
  }

  private static AffineForm leaf(FormulaNode term, double[] lows, double[] highs) {
    if (term.operation().equals("number")) {
      return flat(Interval.between(term.constant(), term.constant()), lows);
    }
    int variable = (int) term.constant();
    AffineForm flat = flat(Interval.between(lows[variable], highs[variable]), lows);
    flat.slopes[variable] = flat.rest;
    return new AffineForm(flat.range, flat.centre, flat.slopes, 0);
  }

  private static AffineForm flat(Interval range, double[] variables) {
    double centre = range.low() / 2 + range.high() / 2;
    double radius = Math.max(range.high() - centre, centre - range.low());
    return new AffineForm(range, centre, new double[variables.length], radius);
  }

  private double radius() {
    double radius = rest;
    for (double slope : slopes) {
      radius += Math.abs(slope);
    }
    return radius;
  }

  private AffineForm times(AffineForm other, Interval range) {
    return combined(
        other.centre, other, centre, -centre * other.centre, radius() * other.radius(), range);
  }

  /** Returns own times this, plus its times the other, plus a constant, give or take an error. */
  private AffineForm combined(
      double own, AffineForm other, double its, double constant, double error, Interval plain) {
    double[] sum = new double[slopes.length];
    for (int i = 0; i < sum.length; i++) {
      sum[i] = own * slopes[i] + its * other.slopes[i];
    }
    double size =
        Math.abs(own) * (Math.abs(centre) + radius())
            + Math.abs(its) * (Math.abs(other.centre) + other.radius())
            + error;
    double middle = own * centre + its * other.centre + constant;
    double off = Math.abs(own) * rest + Math.abs(its) * other.rest + error + ROUNDING * size;
    double radius = new AffineForm(plain, middle, sum, off).radius();
    if (!Double.isFinite(middle + radius)) {
      return flat(plain, slopes);
    }
    return new AffineForm(plain.within(middle - radius, middle + radius), middle, sum, off);
  }
}
