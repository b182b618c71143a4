package dev.roughcast.formats.cf;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The attributes of a variable, each of which is text or numbers. */
public final class Attributes {
  private final Map<String, String> texts = new HashMap<>();
  private final Map<String, List<? extends Number>> numbers = new HashMap<>();

  /** Sets an attribute to a text. */
  public void put(String name, String text) {
    numbers.remove(name);
    texts.put(name, text.strip());
  }

  /**
   * Sets an attribute to numbers, whose classes tell whole ones from those with a floating point.
   */
  public void put(String name, List<? extends Number> values) {
    texts.remove(name);
    numbers.put(name, values);
  }

  /** Returns an attribute that is text, or else the empty string. */
  public String text(String name) {
    return texts.getOrDefault(name, "");
  }

  /** Returns whether there is an attribute of this name. */
  public boolean has(String name) {
    return texts.containsKey(name) || numbers.containsKey(name);
  }

  /** Returns an attribute's numbers, even if they are written as text, or else none. */
  double[] numbers(String name) {
    List<? extends Number> values = numbers.get(name);
    if (values != null) {
      return values.stream()
          .mapToDouble(
              value -> value instanceof Float single ? decimal(single) : value.doubleValue())
          .toArray();
    }
    try {
      return Arrays.stream(text(name).split("[,\\s]+", -1))
          .mapToDouble(Double::parseDouble)
          .toArray();
    } catch (NumberFormatException e) {
      return new double[0];
    }
  }

  double number(String name, double otherwise) {
    return Arrays.stream(numbers(name)).findFirst().orElse(otherwise);
  }

  /** Returns whether an attribute is stored with a floating point. */
  boolean floating(String name) {
    return numbers.getOrDefault(name, List.of()).stream()
        .anyMatch(value -> value instanceof Float || value instanceof Double);
  }

  /** Returns the names that an attribute lists. */
  List<String> names(String name) {
    return Arrays.stream(text(name).split("[,\\s]+", -1)).filter(word -> !word.isEmpty()).toList();
  }

  /** A float means the decimal that it prints as, so that 0.01f scales as 0.01. */
  static double decimal(float value) {
    return Double.parseDouble(Float.toString(value));
  }
}
