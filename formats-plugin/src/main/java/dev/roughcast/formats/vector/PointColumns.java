package dev.roughcast.formats.vector;

import dev.roughcast.api.data.Table;
import dev.roughcast.support.table.Columns;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * Names and orders the columns of a vector file's points. Only the geometry is called x and y. A
 * column called z makes a job 3-D, so only the points that Roughcast itself wrote get one.
 */
final class PointColumns {
  private static final String SAMPLE = "sample";

  /**
   * An attribute within this share of the points' extent repeats a coordinate that has been
   * rounded. A wider margin could hide coordinates on another datum.
   */
  private static final double ROUNDING = 1e-6;

  private final Features source;
  private final int[] rowFeatures;
  private final Map<String, Attribute> attributes;
  private final Map<String, Supplier<double[]>> columns = new LinkedHashMap<>();
  private final Map<String, Supplier<List<String>>> words = new HashMap<>();

  PointColumns(Features source, int[] rowFeatures, Map<String, Attribute> attributes) {
    this.source = source;
    this.rowFeatures = rowFeatures;
    this.attributes = new LinkedHashMap<>(attributes);
  }

  /** Returns the table of points with these coordinates; z is NaN where there is none. */
  Table table(double[] x, double[] y, double[] z) {
    boolean ours = isOurOutput();
    if (ours) {
      put(SAMPLE, SAMPLE, Objects.requireNonNull(attributes.remove(SAMPLE)));
    }
    columns.put("x", x::clone);
    columns.put("y", y::clone);
    boolean heights = Arrays.stream(z).anyMatch(height -> Math.abs(height) > 0);
    if (heights) {
      columns.put(ours ? "z" : Columns.Z_GEOMETRY, z::clone);
    }
    Map<String, double[]> axes = Map.of("x", x, "y", y, "z", z);
    attributes.forEach((name, attribute) -> add(name, attribute, axes));
    warnOfZ();
    return new PointTable(
        source.file(),
        List.copyOf(columns.keySet()),
        List.copyOf(columns.values()),
        Map.copyOf(words),
        rowFeatures,
        source.crs(),
        List.copyOf(source.warnings()));
  }

  /** Our features start with their sample, counted from 0. Numbers of specimens do not repeat. */
  private boolean isOurOutput() {
    return attributes.entrySet().stream()
        .limit(1)
        .filter(first -> first.getKey().equals(SAMPLE) && first.getValue().numeric())
        .map(first -> numbers(first.getValue(), SAMPLE))
        .anyMatch(samples -> Arrays.stream(samples).limit(2).allMatch(sample -> sample == 0));
  }

  private void add(String name, Attribute attribute, Map<String, double[]> axes) {
    String lower = name.toLowerCase(Locale.ROOT);
    double[] axis = axes.get(lower);
    if (axis == null) {
      put(name, name, attribute);
    } else if (!attribute.numeric() || !repeats(numbers(attribute, name), axis)) {
      String column = put(lower + "_attribute", name, attribute);
      if (!lower.equals("z")) {
        source.warn(
            "the attribute "
                + name
                + " differs from the points' own "
                + lower
                + ", which is used; the attribute is the column "
                + column);
      }
    } else if (lower.equals("z")
        && !columns.containsKey("z")
        && !columns.containsKey(Columns.Z_GEOMETRY)) {
      put(Columns.Z_ATTRIBUTE, name, attribute);
    }
  }

  /** Adds a column under a name that is still free, and returns that. */
  private String put(String wanted, String name, Attribute attribute) {
    String column = AttributeNames.free(wanted, columns.keySet());
    columns.put(column, () -> numbers(attribute, name));
    words.put(column, () -> attribute.text(rowFeatures));
    return column;
  }

  private double[] numbers(Attribute attribute, String name) {
    return attribute.numbers(rowFeatures, source.file(), name);
  }

  private static boolean repeats(double[] values, double[] axis) {
    DoubleSummaryStatistics range = Arrays.stream(axis).summaryStatistics();
    double margin = ROUNDING * (range.getMax() - range.getMin());
    return IntStream.range(0, axis.length)
        .allMatch(row -> Math.abs(values[row] - axis[row]) <= margin);
  }

  /** A lone column beside x and y is the value, so nothing is lost by not taking it for z. */
  private void warnOfZ() {
    Map<String, String> meanings =
        Map.of(Columns.Z_GEOMETRY, "the points' height", Columns.Z_ATTRIBUTE, "the attribute z");
    for (String column : columns.keySet()) {
      if (meanings.containsKey(column)
          && (columns.size() > 3 || column.equals(Columns.Z_GEOMETRY))) {
        source.warn(
            meanings.get(column)
                + " is the column "
                + column
                + ", which is a coordinate only if the domain is 3-D or you name it, as with --z "
                + column
                + ", or in a scenario z: "
                + column);
      }
    }
  }
}
