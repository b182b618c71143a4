package dev.roughcast.numerics.formula;

import dev.roughcast.api.Formula;
import java.util.ArrayList;
import java.util.List;

/**
 * A node of a formula.
 *
 * @param operation an operator, a function's name, "number" or "variable"
 * @param constant the number, or the variable's position
 */
record Term(String operation, double constant, List<Term> arguments) {
  static Term of(String operation, Term... arguments) {
    return new Term(operation, 0, List.of(arguments));
  }

  static Term number(double value) {
    return new Term("number", value, List.of());
  }

  static Term variable(int position) {
    return new Term("variable", position, List.of());
  }

  /** Returns the term as a tree of lambdas. */
  Formula compile() {
    List<Formula> parts = new ArrayList<>();
    for (Term argument : arguments) {
      parts.add(argument.compile());
    }
    if (parts.isEmpty()) {
      double value = constant;
      int slot = (int) constant;
      return operation.equals("number") ? v -> value : v -> v[slot];
    }
    Formula a = parts.get(0);
    Formula b = parts.get(parts.size() - 1);
    return switch (operation) {
      case "+" -> v -> a.value(v) + b.value(v);
      case "-" -> v -> a.value(v) - b.value(v);
      case "*" -> v -> a.value(v) * b.value(v);
      case "/" -> v -> a.value(v) / b.value(v);
      case "negate" -> v -> -a.value(v);
      case "<" -> v -> compare(a.value(v), b.value(v), 0);
      case "<=" -> v -> compare(a.value(v), b.value(v), 1);
      default -> Functions.apply(operation, parts);
    };
  }

  private static double compare(double low, double high, double tie) {
    return low < high ? 1 : low > high ? 0 : low == high ? tie : Double.NaN;
  }
}
