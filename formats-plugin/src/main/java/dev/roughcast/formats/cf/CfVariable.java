package dev.roughcast.formats.cf;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;

/**
 * One variable of a NetCDF file, of either generation.
 *
 * @param attributes each a string or a {@code double[]}
 * @param type the CDL name of its numbers, such as "short"
 */
public record CfVariable(
    String name,
    List<String> dimensions,
    long[] shape,
    Map<String, Object> attributes,
    String type,
    Values values) {

  /** Reads stored numbers. */
  @FunctionalInterface
  public interface Values {
    /** Returns some in C order. */
    double[] read(long first, int count) throws IOException;
  }

  /** A float means the decimal that it prints as, so that 0.01f scales as 0.01. */
  public static double decimal(float value) {
    return Double.parseDouble(Float.toString(value));
  }

  /** Returns an attribute that is text, or else the empty string. */
  public String text(String attribute) {
    return attributes.get(attribute) instanceof String text ? text.strip() : "";
  }

  double[] numbers(String attribute, double... otherwise) {
    return attributes.get(attribute) instanceof double[] numbers && numbers.length > 0
        ? numbers
        : otherwise;
  }

  /** Reads values as the CF conventions mean them: missing ones as NaN, and the others unpacked. */
  double[] unpacked(long first, int count) throws IOException {
    double[] data = values.read(first, count);
    double wrap = unsignedWrap();
    DoubleUnaryOperator stored = type.equals("float") ? x -> (float) x : x -> unsigned(x, wrap);
    double[] marks =
        DoubleStream.concat(
                Arrays.stream(numbers("_FillValue", defaultFill())),
                Arrays.stream(numbers("missing_value")))
            .map(stored)
            .toArray();
    double[] range =
        Arrays.stream(
                numbers(
                    "valid_range",
                    numbers("valid_min", Double.NEGATIVE_INFINITY)[0],
                    numbers("valid_max", Double.POSITIVE_INFINITY)[0]))
            .map(stored)
            .toArray();
    double scale = numbers("scale_factor", 1)[0];
    double offset = numbers("add_offset", 0)[0];
    for (int i = 0; i < count; i++) {
      double value = stored.applyAsDouble(data[i]);
      boolean missing = range.length == 2 && (value < range[0] || value > range[1]);
      for (double mark : marks) {
        missing |= value == mark;
      }
      data[i] = missing ? Double.NaN : value * scale + offset;
    }
    return data;
  }

  /** Returns what NetCDF leaves in a cell that was never written. */
  private double defaultFill() {
    return switch (type) {
      case "short" -> -32767;
      case "ushort" -> 65535;
      case "int" -> -2147483647;
      case "float", "double" -> 9.969209968386869e36;
      default -> Double.NaN;
    };
  }

  /** The classic format stores unsigned numbers as signed ones; a negative one lacks this much. */
  private double unsignedWrap() {
    if (!text("_Unsigned").equalsIgnoreCase("true")) {
      return 0;
    }
    return switch (type) {
      case "byte" -> 0x1p8;
      case "short" -> 0x1p16;
      case "int" -> 0x1p32;
      default -> 0;
    };
  }

  private static double unsigned(double value, double wrap) {
    return value < 0 ? value + wrap : value;
  }
}
