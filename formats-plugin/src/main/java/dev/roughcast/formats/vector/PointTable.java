package dev.roughcast.formats.vector;

import dev.roughcast.api.data.Table;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * One row for each point of a vector file.
 *
 * @param data makes each column
 * @param words makes the text of each column that is an attribute, by its name
 * @param features the position in the file, from 1, of each row's feature
 */
record PointTable(
    Path file,
    List<String> columns,
    List<Supplier<double[]>> data,
    Map<String, Supplier<List<String>>> words,
    int[] features,
    Optional<String> crs,
    List<String> warnings)
    implements Table {
  static String origin(Path file, int feature) {
    return file + ", feature " + feature;
  }

  @Override
  public String origin(int row) {
    return origin(file, features[row]);
  }

  @Override
  public int rows() {
    return features.length;
  }

  @Override
  public double[] numbers(int column) {
    return data.get(column).get();
  }

  @Override
  public List<String> text(int column) {
    return words.getOrDefault(columns.get(column), () -> Table.super.text(column)).get();
  }
}
