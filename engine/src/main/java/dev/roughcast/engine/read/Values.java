package dev.roughcast.engine.read;

import dev.roughcast.api.Formula;
import dev.roughcast.api.NumberArray;
import dev.roughcast.api.Range;
import dev.roughcast.api.Spec;
import dev.roughcast.api.domain.Axes;
import dev.roughcast.api.error.InputException;
import dev.roughcast.engine.covariate.CovariateFormula;
import dev.roughcast.engine.covariate.ScenarioCovariates;
import dev.roughcast.support.text.NumberText;
import dev.roughcast.support.text.Spelling;
import dev.roughcast.support.text.UserText;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Converts the plain values of a scenario. Problems are thrown with the key that is given. */
public final class Values {
  /** Enough of a list to recognise it, in a message that stays on one line. */
  private static final int SHOWN_ITEMS = 6;

  private Values() {}

  /** Returns a value with a {@link Spec} turned into a map, and an array into a list. */
  public static Object plain(Object value) {
    if (value instanceof Spec spec) {
      Map<String, Object> map = new LinkedHashMap<>();
      map.put("type", spec.type());
      spec.values().forEach((key, member) -> map.put(key, plain(member)));
      return map;
    }
    if (value instanceof List<?> list) {
      return list.stream().map(member -> member == null ? null : plain(member)).toList();
    }
    if (value instanceof double[] numbers) {
      return Arrays.stream(numbers).boxed().toList();
    }
    if (value instanceof Object[] rows) {
      return Arrays.stream(rows).map(Values::plain).toList();
    }
    return value instanceof int[] numbers ? Arrays.stream(numbers).boxed().toList() : value;
  }

  static double number(String key, Range range, Object value) {
    if (!(value instanceof Number number)) {
      boolean comma = value instanceof String text && text.matches("[-+]?\\d+,\\d+");
      throw mismatch(key, "a number" + (comma ? ", with a point for decimals" : ""), value);
    }
    if (!Double.isFinite(number.doubleValue())) {
      throw mismatch(key, ("a finite number " + range).trim(), value);
    }
    if (!range.contains(number.doubleValue())) {
      throw mismatch(key, range.toString(), value);
    }
    return number.doubleValue();
  }

  static long integer(String key, Range range, Object value) {
    if (!(value instanceof Number given)) {
      throw mismatch(key, "a whole number", value);
    }
    double number = number(key, range, value);
    if (value instanceof Long || value instanceof Integer) {
      return given.longValue();
    }
    // Beyond 2^53 a double skips whole numbers, so it may not be the one that was meant.
    if (number != Math.rint(number) || Math.abs(number) > 0x1p53) {
      throw mismatch(key, "a whole number that fits 64 bits", value);
    }
    return (long) number;
  }

  static double[] numbers(String key, Range range, Object value) {
    List<?> list = value instanceof List<?> given ? given : List.of(value);
    if (list.isEmpty() || !list.stream().allMatch(Number.class::isInstance)) {
      throw mismatch(key, "a list of numbers, such as [1, 2]", value);
    }
    return list.stream().mapToDouble(member -> number(key, range, member)).toArray();
  }

  static NumberArray array(String key, Range range, Object value) {
    IntStream.Builder shape = IntStream.builder();
    List<?> level = List.of(value);
    for (int depth = 0; level.get(0) instanceof List<?> first; depth++) {
      if (depth == 3
          || first.isEmpty()
          || !level.stream()
              .allMatch(item -> item instanceof List<?> row && row.size() == first.size())) {
        throw mismatch(key, "numbers in lists of equal lengths, such as [[1, 0], [0, 1]]", value);
      }
      shape.add(first.size());
      level = level.stream().flatMap(item -> ((List<?>) item).stream()).toList();
    }
    return new NumberArray(shape.build().toArray(), numbers(key, range, level));
  }

  static List<NumberArray> arrays(String key, Range range, Object value) {
    if (!(value instanceof List<?> list) || list.stream().anyMatch(Objects::isNull)) {
      throw mismatch(key, "a list", value);
    }
    return list.stream().map(item -> array(key, range, item)).toList();
  }

  static Spec spec(String key, Object value) {
    Map<?, ?> keys = value instanceof Map<?, ?> map ? map : Map.of("type", value);
    if (!(keys.get("type") instanceof String type)
        || keys.values().stream().anyMatch(Objects::isNull)) {
      throw mismatch(key, "NAME or {type: NAME, ...}, with a value for each key", value);
    }
    Spec spec = Spec.of(type);
    for (Map.Entry<?, ?> entry : keys.entrySet()) {
      spec =
          entry.getKey().equals("type")
              ? spec
              : spec.with(entry.getKey().toString(), entry.getValue());
    }
    return spec;
  }

  static boolean flag(String key, Object value) {
    if (value instanceof Boolean flag) {
      return flag;
    }
    throw mismatch(key, "true or false", value);
  }

  static String text(String key, Object value) {
    if (value instanceof String || value instanceof Number) {
      return value.toString();
    }
    throw mismatch(key, "text", value);
  }

  static List<String> texts(String key, Object value) {
    List<?> list = value instanceof List<?> given ? given : List.of(value);
    if (!list.stream().allMatch(item -> item instanceof String || item instanceof Number)) {
      throw mismatch(key, "a list of texts, such as [x, y]", value);
    }
    return list.stream().map(Object::toString).toList();
  }

  static List<?> tree(String key, @Nullable Object value) {
    if (!(value instanceof List<?> list) || list.isEmpty()) {
      throw InputException.at(
          key, "must be names in nested lists, such as [a, [b, c]]; got " + show(value));
    }
    return list.stream()
        .map(
            item ->
                item instanceof String || item instanceof Number
                    ? item.toString()
                    : tree(key, item))
        .toList();
  }

  static String choice(String key, List<String> choices, Object value) {
    String word = text(key, value);
    if (!choices.contains(word)) {
      throw new InputException(Spelling.unknown("choice", word, choices, "Known")).under(key);
    }
    return word;
  }

  static Formula formula(
      String key, List<String> declared, Axes axes, ScenarioCovariates covariates, Object value) {
    String text = text(key, value);
    return InputException.within(
        key, () -> CovariateFormula.parse(text, declared, axes, covariates));
  }

  /** Returns the refusal of a value that is not what its key takes. */
  public static InputException mismatch(String key, String wanted, Object got) {
    return InputException.at(key, "must be " + wanted + "; got " + show(got));
  }

  private static String show(@Nullable Object value) {
    if (value instanceof Double number) {
      return NumberText.number(number, 15);
    }
    if (value instanceof List<?> list) {
      return list.stream()
          .limit(SHOWN_ITEMS)
          .map(member -> member instanceof List ? "[...]" : show(member))
          .collect(Collectors.joining(", ", "[", list.size() > SHOWN_ITEMS ? ", ...]" : "]"));
    }
    if (value instanceof Map) {
      return "a map of keys";
    }
    return value instanceof String text ? UserText.quote(text) : String.valueOf(value);
  }
}
