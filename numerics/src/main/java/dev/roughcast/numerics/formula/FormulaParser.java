package dev.roughcast.numerics.formula;

import dev.roughcast.api.Formula;
import dev.roughcast.api.InputException;
import dev.roughcast.numerics.text.Words;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Compiles arithmetic to a tree of lambdas. The grammar has numbers, the caller's variables and a
 * fixed list of functions, so a formula can do nothing but compute a number.
 */
public final class FormulaParser {
  /** The most characters in a formula. */
  public static final int MAX_LENGTH = 4000;

  /** The deepest nesting of brackets, signs and powers. */
  public static final int MAX_DEPTH = 100;

  private static final Pattern NUMBER = Pattern.compile("(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?");
  private static final Pattern NAME = Pattern.compile("[A-Za-z_]\\w*");

  private final String text;
  private final Map<String, Integer> variables;
  private final Set<Integer> used = new HashSet<>();
  private int position;
  private int depth;

  private FormulaParser(String text, Map<String, Integer> variables) {
    this.text = text;
    this.variables = variables;
  }

  /**
   * Compiles a formula.
   *
   * @param variables each variable's position among the arguments of {@link Formula#value}
   * @throws InputException naming the character at fault
   */
  public static Formula parse(String text, Map<String, Integer> variables) {
    if (text.length() > MAX_LENGTH) {
      throw new InputException("the formula is longer than " + MAX_LENGTH + " characters");
    }
    FormulaParser parser = new FormulaParser(text, variables);
    Formula formula = parser.comparison();
    if (parser.position < text.length()) {
      throw parser.error("expected an operator such as + or *");
    }
    return new Compiled(formula, Set.copyOf(parser.used));
  }

  private record Compiled(Formula tree, Set<Integer> used) implements Formula {
    @Override
    public double value(double... variables) {
      return tree.value(variables);
    }

    @Override
    public boolean uses(int variable) {
      return used.contains(variable);
    }
  }

  private Formula comparison() {
    Formula a = sum();
    for (String symbol : List.of("<=", ">=", "<", ">")) {
      if (accept(symbol)) {
        Formula b = sum();
        Formula low = symbol.startsWith("<") ? a : b;
        Formula high = symbol.startsWith("<") ? b : a;
        double tie = symbol.endsWith("=") ? 1 : 0;
        return v -> compare(low.value(v), high.value(v), tie);
      }
    }
    return a;
  }

  private static double compare(double low, double high, double tie) {
    return low < high ? 1 : low > high ? 0 : low == high ? tie : Double.NaN;
  }

  private Formula sum() {
    Formula result = product();
    while (true) {
      Formula a = result;
      if (accept("+")) {
        Formula b = product();
        result = v -> a.value(v) + b.value(v);
      } else if (accept("-")) {
        Formula b = product();
        result = v -> a.value(v) - b.value(v);
      } else {
        return result;
      }
    }
  }

  private Formula product() {
    Formula result = signed();
    while (true) {
      Formula a = result;
      if (accept("*")) {
        Formula b = signed();
        result = v -> a.value(v) * b.value(v);
      } else if (accept("/")) {
        Formula b = signed();
        result = v -> a.value(v) / b.value(v);
      } else {
        return result;
      }
    }
  }

  /** A sign binds less tightly than a power, so -x^2 is -(x^2); powers group to the right. */
  private Formula signed() {
    if (++depth > MAX_DEPTH) {
      throw error("the nesting is deeper than " + MAX_DEPTH);
    }
    Formula result;
    if (accept("-")) {
      Formula a = signed();
      result = v -> -a.value(v);
    } else if (accept("+")) {
      result = signed();
    } else {
      Formula base = atom();
      if (accept("^") || accept("**")) {
        Formula exponent = signed();
        result = v -> Math.pow(base.value(v), exponent.value(v));
      } else {
        result = base;
      }
    }
    depth--;
    return result;
  }

  private Formula atom() {
    if (accept("(")) {
      Formula inner = comparison();
      expect(")");
      return inner;
    }
    String number = match(NUMBER);
    if (number != null) {
      double value = Double.parseDouble(number);
      return v -> value;
    }
    int start = position;
    String name = match(NAME);
    if (name == null) {
      throw error("expected a number, a variable or a bracket");
    }
    return accept("(") ? call(name, start) : variable(name, start);
  }

  private Formula variable(String name, int start) {
    Integer index = variables.get(name);
    if (index != null) {
      int slot = index;
      used.add(slot);
      return v -> v[slot];
    }
    if (name.equals("pi") || name.equals("e")) {
      double value = name.equals("e") ? Math.E : Math.PI;
      return v -> value;
    }
    position = start;
    List<String> known = new ArrayList<>(variables.keySet());
    known.addAll(List.of("pi", "e"));
    throw error(Words.unknown("variable", name, known, "Known here"));
  }

  private Formula call(String name, int start) {
    int arity = Functions.arity(name);
    if (arity == 0) {
      position = start;
      throw error(Words.unknown("function", name, Functions.names(), "Known"));
    }
    List<Formula> arguments = new ArrayList<>();
    do {
      arguments.add(comparison());
    } while (accept(","));
    expect(")");
    if (arguments.size() != arity) {
      position = start;
      throw error(name + " takes " + Words.count(arity, "argument") + ", not " + arguments.size());
    }
    return Functions.apply(name, arguments);
  }

  private @Nullable String match(Pattern pattern) {
    Matcher matcher = pattern.matcher(text).region(position, text.length());
    if (!matcher.lookingAt()) {
      return null;
    }
    position = matcher.end();
    return matcher.group();
  }

  private boolean accept(String symbol) {
    while (position < text.length() && Character.isWhitespace(text.charAt(position))) {
      position++;
    }
    boolean found = text.startsWith(symbol, position);
    position += found ? symbol.length() : 0;
    return found;
  }

  private void expect(String symbol) {
    if (!accept(symbol)) {
      throw error("expected " + symbol);
    }
  }

  private InputException error(String problem) {
    String place = position < text.length() ? "at character " + (position + 1) : "at the end";
    return new InputException(place + " of " + Words.quote(text) + ", " + problem);
  }
}
