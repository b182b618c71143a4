package dev.roughcast.numerics.formula;

import java.util.List;
import java.util.function.DoubleBinaryOperator;

/**
 * Interval arithmetic (Moore, 1966): limits on a formula's values over a box. They may be wide, and
 * hold but for rounding. Values that are not numbers are left out.
 */
record Interval(double low, double high) {
  private static final Interval ALL =
      new Interval(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);

  /** Returns the limits of an operation, given those of its arguments. */
  static Interval of(FormulaNode term, List<Interval> parts) {
    Interval first = parts.get(0);
    if (term.operation().equals("*") && term.arguments().get(0).equals(term.arguments().get(1))) {
      return first.abs().binary("*", first.abs()); // a square is never negative
    }
    Interval result =
        switch (parts.size()) {
          case 1 -> first.unary(term.operation());
          case 2 -> first.binary(term.operation(), parts.get(1));
          default -> first.choose(parts.get(1), parts.get(2));
        };
    return result.low <= result.high ? result : ALL;
  }

  /** Returns the interval between two numbers, or everything if one is not a number. */
  static Interval between(double one, double other) {
    return Double.isNaN(one) || Double.isNaN(other) ? ALL : span(one, other);
  }

  private static Interval span(double... values) {
    double least = values[0];
    double most = least;
    for (double value : values) {
      least = Math.min(least, value);
      most = Math.max(most, value);
    }
    return new Interval(least, most);
  }

  private boolean holds(double value) {
    return low <= value && value <= high;
  }

  /** Returns the part between two limits, or the nearer of them. */
  Interval within(double least, double most) {
    return span(Math.max(least, Math.min(most, low)), Math.max(least, Math.min(most, high)));
  }

  private Interval monotone(String name) {
    return span(
        FormulaFunctions.unary(name).applyAsDouble(low),
        FormulaFunctions.unary(name).applyAsDouble(high));
  }

  private Interval abs() {
    return holds(0) ? span(0, Math.max(-low, high)) : span(Math.abs(low), Math.abs(high));
  }

  /** Returns whether the interval holds the phase plus a whole number of periods. */
  private boolean passes(double phase, double period) {
    return !(Math.ceil((low - phase) / period) > Math.floor((high - phase) / period));
  }

  private Interval wave(String name, double peak) {
    return new Interval(
        passes(peak + Math.PI, 2 * Math.PI) ? -1 : monotone(name).low,
        passes(peak, 2 * Math.PI) ? 1 : monotone(name).high);
  }

  private Interval unary(String name) {
    return switch (name) {
      case "negate" -> span(-low, -high);
      case "abs" -> abs();
      case "cosh" -> abs().monotone(name);
      case "sin" -> wave(name, Math.PI / 2);
      case "cos" -> wave(name, 0);
      case "tan" -> passes(Math.PI / 2, Math.PI) ? ALL : monotone(name);
      case "sqrt", "log", "log10" -> within(0, Double.POSITIVE_INFINITY).monotone(name);
      case "asin", "acos" -> within(-1, 1).monotone(name);
      case "sign", "floor", "ceil", "exp", "atan", "sinh", "tanh", "erf" -> monotone(name);
      default -> ALL;
    };
  }

  private Interval binary(String name, Interval b) {
    return switch (name) {
      case "+" -> new Interval(low + b.low, high + b.high);
      case "-" -> new Interval(low - b.high, high - b.low);
      case "*" -> corners(b, (x, y) -> x == 0 || y == 0 ? 0 : x * y);
      case "/" -> binary("*", b.reciprocal());
      case "<" -> new Interval(high < b.low ? 1 : 0, low < b.high ? 1 : 0);
      case "<=" -> new Interval(high <= b.low ? 1 : 0, low <= b.high ? 1 : 0);
      case "min" -> corners(b, Math::min);
      case "max" -> corners(b, Math::max);
      case "hypot" -> abs().corners(b.abs(), Math::hypot);
      case "atan2" -> holds(0) && b.low <= 0 ? span(-Math.PI, Math.PI) : corners(b, Math::atan2);
      case "pow" -> power(b);
      default -> ALL;
    };
  }

  private Interval corners(Interval b, DoubleBinaryOperator f) {
    return span(
        f.applyAsDouble(low, b.low),
        f.applyAsDouble(low, b.high),
        f.applyAsDouble(high, b.low),
        f.applyAsDouble(high, b.high));
  }

  private Interval reciprocal() {
    if (low < 0 && high > 0) {
      return ALL;
    }
    // The sign of a zero end decides which infinity it gives.
    return span(1 / (low + 0.0), 1 / (high == 0 ? -0.0 : high));
  }

  private Interval power(Interval b) {
    if (b.low == b.high && b.low % 1 == 0) {
      if (b.low % 2 == 0) {
        return abs().corners(b, Math::pow);
      }
      Interval base = b.low < 0 ? reciprocal() : this;
      return base.corners(b.abs(), Math::pow);
    }
    return low < 0 && b.passes(0, 1)
        ? ALL
        : within(0, Double.POSITIVE_INFINITY).corners(b, Math::pow);
  }

  private Interval choose(Interval yes, Interval no) {
    if (!holds(0)) {
      return yes;
    }
    return low == high ? no : span(yes.low, yes.high, no.low, no.high);
  }
}
