package dev.roughcast.scenario.report;

import dev.roughcast.support.text.NumberText;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The values of a report as a person reads them, alone or in a row of two columns. */
final class ValueText {
  private ValueText() {}

  /** Returns a line with a name and its value. */
  static String row(String name, @Nullable Object value) {
    return String.format("%-25s %s\n", name, of(value));
  }

  /** Returns a number, a list, or a component as its type followed by its settings. */
  static String of(@Nullable Object value) {
    if (value instanceof Double number) {
      return number.isNaN() ? "none" : NumberText.number(number, digits(number));
    }
    if (value instanceof List<?> list) {
      return list.stream().map(ValueText::of).collect(Collectors.joining(", ", "[", "]"));
    }
    if (value instanceof Map<?, ?> component) {
      StringJoiner settings = new StringJoiner(", ", " (", ")").setEmptyValue("");
      component.forEach(
          (key, member) -> {
            if (!key.equals("type")) {
              settings.add(key + " " + of(member));
            }
          });
      return (Objects.toString(component.get("type"), "") + settings).strip();
    }
    return String.valueOf(value);
  }

  /** Six digits serve most figures, but would round a northing to tens of metres. */
  private static int digits(double number) {
    double size = Math.abs(number);
    return size >= 1e6 && size < 1e8 ? 8 : 6;
  }
}
