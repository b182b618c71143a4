package dev.roughcast.numerics.formula;

import dev.roughcast.api.Formula;
import dev.roughcast.api.error.InputException;
import dev.roughcast.support.text.NumberText;
import dev.roughcast.support.text.Spelling;
import dev.roughcast.support.text.UserText;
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

  /** A number, a function's name with its bracket, or another name, which is the one group. */
  private static final Pattern WORD =
      Pattern.compile("[\\d.]+(?:[eE][-+]?\\d+)?|[A-Za-z_]\\w*+\\s*+\\(|([A-Za-z_]\\w*)");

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
    FormulaNode term = parser.comparison();
    if (parser.position < text.length()) {
      throw parser.error("expected an operator such as + or *");
    }
    return new Compiled(term, term.compile(), Set.copyOf(parser.used));
  }

  /** Returns the words of a formula that could be variables, in the order of their first use. */
  public static List<String> variablesIn(String text) {
    return WORD.matcher(text)
        .results()
        .map(word -> word.group(1))
        .filter(name -> name != null && isVariable(name))
        .distinct()
        .toList();
  }

  /** Returns whether a variable could have this name. */
  public static boolean isVariable(String name) {
    return NAME.matcher(name).matches() && !name.equals("pi") && !name.equals("e");
  }

  private record Compiled(FormulaNode term, Formula tree, Set<Integer> used) implements Formula {
    @Override
    public double value(double... variables) {
      return tree.value(variables);
    }

    @Override
    public boolean uses(int variable) {
      return used.contains(variable);
    }

    @Override
    public double[] limits(double[] lows, double[] highs) {
      Interval limits = AffineForm.of(term, lows, highs).range();
      return new double[] {limits.low(), limits.high()};
    }
  }

  private FormulaNode comparison() {
    FormulaNode a = sum();
    for (String symbol : List.of("<=", ">=", "<", ">")) {
      if (accept(symbol)) {
        FormulaNode b = sum();
        return symbol.startsWith("<")
            ? FormulaNode.of(symbol, a, b)
            : FormulaNode.of(symbol.replace('>', '<'), b, a);
      }
    }
    return a;
  }

  private FormulaNode sum() {
    FormulaNode result = product();
    while (true) {
      if (accept("+")) {
        result = FormulaNode.of("+", result, product());
      } else if (accept("-")) {
        result = FormulaNode.of("-", result, product());
      } else {
        return result;
      }
    }
  }

  private FormulaNode product() {
    FormulaNode result = signed();
    while (true) {
      if (accept("*")) {
        result = FormulaNode.of("*", result, signed());
      } else if (accept("/")) {
        result = FormulaNode.of("/", result, signed());
      } else {
        return result;
      }
    }
  }

  /** A sign binds less tightly than a power, so -x^2 is -(x^2); powers group to the right. */
  private FormulaNode signed() {
    if (++depth > MAX_DEPTH) {
      throw error("the nesting is deeper than " + MAX_DEPTH);
    }
    FormulaNode result;
    if (accept("-")) {
      result = FormulaNode.of("negate", signed());
    } else if (accept("+")) {
      result = signed();
    } else {
      FormulaNode base = atom();
      if (accept("^") || accept("**")) {
        result = FormulaNode.of("pow", base, signed());
      } else {
        result = base;
      }
    }
    depth--;
    return result;
  }

  private FormulaNode atom() {
    if (accept("(")) {
      FormulaNode inner = comparison();
      expect(")");
      return inner;
    }
    String number = match(NUMBER);
    if (number != null) {
      return FormulaNode.number(Double.parseDouble(number));
    }
    int start = position;
    String name = match(NAME);
    if (name == null) {
      throw error("expected a number, a variable or a bracket");
    }
    return accept("(") ? call(name, start) : variable(name, start);
  }

  private FormulaNode variable(String name, int start) {
    Integer index = variables.get(name);
    if (index != null) {
      used.add(index);
      return FormulaNode.variable(index);
    }
    if (name.equals("pi") || name.equals("e")) {
      return FormulaNode.number(name.equals("e") ? Math.E : Math.PI);
    }
    position = start;
    List<String> known = new ArrayList<>(variables.keySet());
    known.addAll(List.of("pi", "e"));
    throw error(Spelling.unknown("variable", name, known, "Known here"));
  }

  private FormulaNode call(String name, int start) {
    int arity = FormulaFunctions.arity(name);
    if (arity == 0) {
      position = start;
      throw error(Spelling.unknown("function", name, FormulaFunctions.names(), "Known"));
    }
    List<FormulaNode> arguments = new ArrayList<>();
    do {
      arguments.add(comparison());
    } while (accept(","));
    expect(")");
    if (arguments.size() != arity) {
      position = start;
      throw error(
          name + " takes " + NumberText.count(arity, "argument") + ", not " + arguments.size());
    }
    return new FormulaNode(name, 0, arguments);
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
    return new InputException(place + " of " + UserText.quote(text) + ", " + problem);
  }
}
