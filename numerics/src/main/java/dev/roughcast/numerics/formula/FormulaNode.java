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
record FormulaNode(String operation, double constant, List<FormulaNode> arguments) {
  static FormulaNode of(String operation, FormulaNode... arguments) {
    return new FormulaNode(operation, 0, List.of(arguments));
  }

  static FormulaNode number(double value) {
    return new FormulaNode("number", value, List.of());
  }

  static FormulaNode variable(int position) {
    return new FormulaNode("variable", position, List.of());
  }

  /** Returns the term as a tree of lambdas. */
  Formula compile() {
    List<Formula> parts = new ArrayList<>();
    for (FormulaNode argument : arguments) {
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
      default -> FormulaFunctions.apply(operation, parts);
    };
  }

  private static double compare(double low, double high, double tie) {
    if (low < high) {
      return 1;
    }
    if (low > high) {
      return 0;
    }
    return low == high ? tie : Double.NaN;
  }
}
