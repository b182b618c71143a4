package dev.roughcast.support.crs;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * One element of well-known text, such as {@code UNIT["metre", 1]}.
 *
 * @param keyword in upper case
 * @param values its names, numbers and bare words, in order
 */
record Wkt(String keyword, List<String> values, List<Wkt> children) {
  /** Real systems nest about eight deep; the limit keeps a damaged text from filling the stack. */
  private static final int DEEPEST = 32;

  private static final Pattern TOKEN =
      Pattern.compile("\"((?:[^\"]++|\"\")*+)\"|([^\\s\\[\\](),\"]++)\\s*+([\\[(])?|[\\])]");

  /** Returns the first element of a text, unless it is cut off. */
  static Optional<Wkt> parse(String text) {
    Deque<Wkt> open = new ArrayDeque<>();
    for (Matcher token = TOKEN.matcher(text); token.find() && open.size() < DEEPEST; ) {
      if (token.group(3) != null) {
        open.push(
            new Wkt(token.group(2).toUpperCase(Locale.ROOT), new ArrayList<>(), new ArrayList<>()));
      } else if (open.isEmpty()) {
        break;
      } else if (token.group(1) != null || token.group(2) != null) {
        open.element().values.add(Objects.requireNonNullElse(token.group(1), token.group(2)));
      } else {
        Wkt closed = open.pop();
        if (open.isEmpty()) {
          return Optional.of(closed);
        }
        open.element().children.add(closed);
      }
    }
    return Optional.empty();
  }

  /** Returns what writers agree on in a name: its letters, its digits and the plus of CH1903+. */
  static String letters(String name) {
    StringBuilder kept = new StringBuilder();
    name.toLowerCase(Locale.ROOT)
        .chars()
        .filter(c -> Character.isLetterOrDigit(c) || c == '+')
        .forEach(kept::appendCodePoint);
    return kept.toString();
  }

  String name() {
    return value(0);
  }

  String value(int index) {
    return index < values.size() ? values.get(index) : "";
  }

  /** Returns a value as a number, or NaN if it is none. */
  double number(int index) {
    try {
      return Double.parseDouble(value(index));
    } catch (NumberFormatException notOne) {
      return Double.NaN;
    }
  }

  /** Returns the children whose keyword matches a pattern. */
  List<Wkt> all(String keywords) {
    return children.stream().filter(child -> child.keyword.matches(keywords)).toList();
  }

  Optional<Wkt> first(String keywords) {
    return all(keywords).stream().findFirst();
  }

  /** Returns the element's own EPSG code. */
  Optional<Integer> code() {
    return all("AUTHORITY|ID").stream()
        .filter(id -> id.name().equalsIgnoreCase("EPSG") && id.value(1).matches("\\d{1,9}"))
        .map(id -> Integer.valueOf(id.value(1)))
        .findFirst();
  }

  /** Returns the horizontal system within one that also has heights, or a shift to another. */
  Wkt horizontal() {
    boolean wraps = keyword.matches("COMPD_CS|COMPOUNDCRS|BOUNDCRS|SOURCECRS");
    return wraps && !children.isEmpty() ? children.get(0).horizontal() : this;
  }
}
