package dev.roughcast.formats.vector;

import dev.roughcast.api.error.InputException;
import dev.roughcast.formats.table.CellText;
import dev.roughcast.support.text.UserText;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The values of one attribute. Only those that are present take room, because the features of a
 * GeoJSON file need not share their attributes. Text matters only if the column is asked for.
 */
final class Attribute {
  private final Optional<Double> missing;
  private int[] features = new int[1];
  private double[] values = new double[1];
  private int size;

  /** The values that are no numbers, by feature. */
  private final NavigableMap<Integer, String> words = new TreeMap<>();

  Attribute(Optional<Double> missing) {
    this.missing = missing;
  }

  /** Takes the value of a feature, which comes after all those so far. */
  void add(int feature, @Nullable Object value) {
    double number = number(value);
    if (Double.isFinite(number)) {
      store(feature, number);
    } else if (value != null && !CellText.missing(value.toString().strip())) {
      words.put(feature, value.toString());
    }
  }

  /** A comma in a text may be a decimal mark or separate thousands, so it makes no number. */
  private static double number(@Nullable Object value) {
    if (value instanceof Number number) {
      return number.doubleValue();
    }
    if (value instanceof Boolean flag) {
      return flag ? 1 : 0;
    }
    return value instanceof String text && text.indexOf(',') < 0
        ? CellText.number(text.strip())
        : Double.NaN;
  }

  private void store(int feature, double number) {
    if (size == values.length) {
      features = Arrays.copyOf(features, 2 * size);
      values = Arrays.copyOf(values, 2 * size);
    }
    features[size] = feature;
    values[size++] = missing.isPresent() && number == missing.get() ? Double.NaN : number;
  }

  /** Returns whether every value is a number or is missing. */
  boolean numeric() {
    return words.isEmpty();
  }

  /**
   * Returns the value of each row, or refuses an attribute that holds text.
   *
   * @param rowFeatures the feature of each row, ascending
   */
  double[] numbers(int[] rowFeatures, Path file, String name) {
    if (!numeric()) {
      throw new InputException(
          PointTable.origin(file, words.firstKey())
              + ", column "
              + UserText.quote(name)
              + ": "
              + UserText.quote(words.firstEntry().getValue())
              + " is not a finite number; correct it, or leave it empty if it is missing");
    }
    return numbers(rowFeatures);
  }

  /** Returns the value of each row as text, which is empty where it is missing. */
  List<String> text(int[] rowFeatures) {
    double[] numbers = numbers(rowFeatures);
    return IntStream.range(0, numbers.length)
        .mapToObj(
            row ->
                Double.isNaN(numbers[row])
                    ? words.getOrDefault(rowFeatures[row], "")
                    : Double.toString(numbers[row]))
        .toList();
  }

  private double[] numbers(int[] rowFeatures) {
    double[] column = new double[rowFeatures.length];
    int at = 0;
    for (int row = 0; row < column.length; row++) {
      while (at < size && features[at] < rowFeatures[row]) {
        at++;
      }
      column[row] = at < size && features[at] == rowFeatures[row] ? values[at] : Double.NaN;
    }
    return column;
  }
}
