package dev.roughcast.support.json;

import java.util.Collection;
import java.util.Map;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Writes maps, lists and scalars as JSON. Numbers keep full precision; NaN and infinity are null.
 */
public final class Json {
  private Json() {}

  /** Returns the JSON of a value, with a line for each key. */
  public static String of(Object value) {
    return write(value, "\n") + "\n";
  }

  private static String write(@Nullable Object value, String newline) {
    if (value instanceof Map<?, ?> map) {
      String inner = newline + "  ";
      StringJoiner members =
          new StringJoiner("," + inner, "{" + inner, newline + "}").setEmptyValue("{}");
      map.forEach(
          (key, member) -> members.add(quote(key.toString()) + ": " + write(member, inner)));
      return members.toString();
    }
    if (value instanceof Collection<?> list) {
      return list.stream()
          .map(member -> write(member, newline))
          .collect(Collectors.joining(", ", "[", "]"));
    }
    if (value == null
        || (value instanceof Number number && !Double.isFinite(number.doubleValue()))) {
      return "null";
    }
    return value instanceof Number || value instanceof Boolean
        ? value.toString()
        : quote(value.toString());
  }

  private static String quote(String text) {
    StringBuilder quoted = new StringBuilder("\"");
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c < ' ' || c > '~') {
        quoted.append(String.format("\\u%04x", (int) c));
      } else {
        quoted.append(c == '"' || c == '\\' ? "\\" : "").append(c);
      }
    }
    return quoted.append('"').toString();
  }
}
