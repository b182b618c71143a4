package dev.roughcast.formats.npy;

import dev.roughcast.api.Context;
import dev.roughcast.api.data.Table;
import dev.roughcast.api.error.InputException;
import dev.roughcast.formats.npy.NpyHeader.Field;
import dev.roughcast.formats.raster.RasterReading;
import dev.roughcast.support.table.Columns;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The columns of a 2-D array, the fields of a structured one, or the 1-D arrays of an archive.
 *
 * @param numeric the numbers of each column that holds numbers, by its position
 */
record NpyTable(Path file, List<String> columns, int rows, Map<Integer, double[]> numeric)
    implements Table {
  /** As for a table of text; a wider array is a raster. */
  private static final int MOST_COLUMNS = 16_384;

  /** Reads one array. */
  static NpyTable of(Path file, NpyArray array, Context context) throws IOException {
    array.check();
    NpyHeader header = array.header();
    List<Integer> shape = header.shape();
    boolean fits =
        header.structured()
            ? shape.size() == 1
            : shape.size() == 1 || (shape.size() == 2 && shape.get(1) <= MOST_COLUMNS);
    if (!fits) {
      throw new InputException(
          array.source()
              + " has the shape "
              + shape
              + "; a table is (rows, columns), or has one axis and named fields");
    }
    return header.structured() ? ofFields(file, array, context) : ofColumns(file, array, context);
  }

  private static NpyTable ofColumns(Path file, NpyArray array, Context context) throws IOException {
    NpyHeader header = array.header();
    int rows = header.shape().get(0);
    int width = (int) (header.size() / rows);
    double[][] data = allocate(file, width, rows, context);
    array.read(
        header.fields(),
        0,
        1,
        rows * width,
        (n, field, value) -> {
          if (header.fortran()) {
            data[n / rows][n % rows] = value;
          } else {
            data[n % width][n / width] = value;
          }
        });
    return new NpyTable(
        file,
        IntStream.rangeClosed(1, width).mapToObj(Integer::toString).toList(),
        rows,
        IntStream.range(0, width)
            .boxed()
            .collect(Collectors.toMap(column -> column, column -> data[column])));
  }

  private static NpyTable ofFields(Path file, NpyArray array, Context context) throws IOException {
    // The padding of an aligned array has no name.
    List<Field> named =
        array.header().fields().stream().filter(field -> !field.name().isEmpty()).toList();
    List<Field> numbers = named.stream().filter(Field::numeric).toList();
    int rows = array.header().shape().get(0);
    double[][] data = allocate(file, numbers.size(), rows, context);
    array.read(numbers, 0, 1, rows, (row, field, value) -> data[field][row] = value);
    return new NpyTable(
        file,
        named.stream().map(Field::name).toList(),
        rows,
        IntStream.range(0, data.length)
            .boxed()
            .collect(Collectors.toMap(n -> named.indexOf(numbers.get(n)), n -> data[n])));
  }

  /**
   * Returns those of an archive's arrays that are columns of one length, or none if others have
   * axes too.
   */
  static List<NpyArray> columnsAmong(List<NpyArray> arrays) {
    List<NpyArray> columns =
        arrays.stream().filter(array -> !array.header().shape().isEmpty()).toList();
    boolean alike =
        columns.stream()
            .allMatch(
                array ->
                    !array.header().structured()
                        && array
                            .header()
                            .shape()
                            .equals(columns.get(0).header().shape().subList(0, 1)));
    return alike && columns.size() > 1 ? columns : List.of();
  }

  /** Reads arrays that {@link #columnsAmong} has found. */
  static NpyTable ofArrays(Path file, List<NpyArray> arrays, Context context) throws IOException {
    int rows = arrays.get(0).header().shape().get(0);
    int[] numbers =
        IntStream.range(0, arrays.size()).filter(n -> arrays.get(n).header().numeric()).toArray();
    Arrays.stream(numbers).forEach(column -> arrays.get(column).check());
    double[][] data = allocate(file, numbers.length, rows, context);
    Map<Integer, double[]> numeric = new HashMap<>();
    for (int n = 0; n < numbers.length; n++) {
      NpyArray array = arrays.get(numbers[n]);
      double[] values = data[n];
      array.read(array.header().fields(), 0, 1, rows, (row, field, value) -> values[row] = value);
      numeric.put(numbers[n], values);
    }
    return new NpyTable(file, arrays.stream().map(NpyArray::name).toList(), rows, numeric);
  }

  private static double[][] allocate(Path file, int columns, int rows, Context context) {
    if (columns == 0) {
      throw new InputException(file + " has no column of real numbers; save them as float64");
    }
    double values = (double) columns * rows;
    // Each column is copied when it is asked for.
    context.requireMemory(
        values > RasterReading.MOST_VALUES ? Double.POSITIVE_INFINITY : 2 * Double.BYTES * values,
        "the table " + file);
    return new double[columns][rows];
  }

  @Override
  public double[] numbers(int column) {
    double[] values = numeric.get(column);
    if (values == null) {
      throw new Columns(this, file)
          .problem(0, column, "it is not one real number; save the column as float64");
    }
    for (int row = 0; row < rows; row++) {
      if (Double.isInfinite(values[row])) {
        throw new Columns(this, file)
            .problem(
                row,
                column,
                "it is not a finite number; correct it, or store NaN if it is missing");
      }
    }
    return values.clone();
  }

  @Override
  public String origin(int row) {
    return file + ", index " + row;
  }
}
