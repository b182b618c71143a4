package dev.roughcast.api.data;

import dev.roughcast.api.error.InputException;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** Rows of named columns, as a data file holds them. Immutable. */
public interface Table {
  /** Returns the columns' names. A file without a header has "1", "2" and so on. */
  List<String> columns();

  /** Returns the number of rows of data. */
  int rows();

  /**
   * Returns a copy of a column, with NaN where a value is missing.
   *
   * @param column its position in {@link #columns}
   * @throws InputException with the file, row and column, if a cell is not a finite number
   */
  double[] numbers(int column);

  /**
   * Returns a column as text, such as the names of boreholes, with the empty string where a value
   * is missing. A number may be spelt otherwise than in the file, but equal numbers are spelt
   * alike.
   *
   * @param column its position in {@link #columns}
   * @throws InputException if the column holds text and the file's reader keeps numbers alone
   */
  default List<String> text(int column) {
    return Arrays.stream(numbers(column))
        .mapToObj(number -> Double.isNaN(number) ? "" : Double.toString(number))
        .toList();
  }

  /** Returns where a row of data is, for a message, such as "meuse.csv, row 12". */
  String origin(int row);

  /** Returns the number of lines between the first row and the last that hold no row. */
  default long skippedLines() {
    return 0;
  }

  /**
   * Returns the coordinate reference system of the columns x and y, if the file states one: {@code
   * EPSG:} and a code, or well-known text.
   */
  default Optional<String> crs() {
    return Optional.empty();
  }

  /**
   * Returns clauses on what the reader left out, such as a row of totals. Every run and estimate
   * that reads the table shows them.
   */
  default List<String> warnings() {
    return List.of();
  }
}
