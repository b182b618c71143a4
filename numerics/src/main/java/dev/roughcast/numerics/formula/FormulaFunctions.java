package dev.roughcast.numerics.formula;

import static java.util.Objects.requireNonNull;

import dev.roughcast.api.Formula;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.special.Erf;

/** The functions that a formula may call. */
final class FormulaFunctions {
  private static final Map<String, DoubleUnaryOperator> UNARY =
      Map.ofEntries(
          Map.entry("abs", Math::abs),
          Map.entry("sign", Math::signum),
          Map.entry("floor", Math::floor),
          Map.entry("ceil", Math::ceil),
          Map.entry("sqrt", Math::sqrt),
          Map.entry("exp", Math::exp),
          Map.entry("log", Math::log),
          Map.entry("log10", Math::log10),
          Map.entry("sin", Math::sin),
          Map.entry("cos", Math::cos),
          Map.entry("tan", Math::tan),
          Map.entry("asin", Math::asin),
          Map.entry("acos", Math::acos),
          Map.entry("atan", Math::atan),
          Map.entry("sinh", Math::sinh),
          Map.entry("cosh", Math::cosh),
          Map.entry("tanh", Math::tanh),
          Map.entry("erf", x -> Erf.erf(x)));
  private static final Map<String, DoubleBinaryOperator> BINARY =
      Map.of(
          "min", Math::min,
          "max", Math::max,
          "pow", Math::pow,
          "atan2", Math::atan2,
          "hypot", Math::hypot);

  private FormulaFunctions() {}

  static Set<String> names() {
    Set<String> names = new TreeSet<>(UNARY.keySet());
    names.addAll(BINARY.keySet());
    names.add("if");
    return names;
  }

  /** Returns the number of arguments, or 0 for an unknown name. */
  static int arity(String name) {
    if (UNARY.containsKey(name)) {
      return 1;
    }
    if (BINARY.containsKey(name)) {
      return 2;
    }
    return name.equals("if") ? 3 : 0;
  }

  static DoubleUnaryOperator unary(String name) {
    return requireNonNull(UNARY.get(name));
  }

  static Formula apply(String name, List<Formula> arguments) {
    Formula a = arguments.get(0);
    DoubleUnaryOperator unary = UNARY.get(name);
    if (unary != null) {
      return v -> unary.applyAsDouble(a.value(v));
    }
    Formula b = arguments.get(1);
    DoubleBinaryOperator binary = BINARY.get(name);
    if (binary != null) {
      return v -> binary.applyAsDouble(a.value(v), b.value(v));
    }
    Formula c = arguments.get(2);
    return v -> {
      double condition = a.value(v);
      if (Double.isNaN(condition)) {
        return condition;
      }
      return condition != 0 ? b.value(v) : c.value(v);
    };
  }
}
