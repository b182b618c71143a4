package dev.roughcast.runner.serve.data;

import dev.roughcast.api.data.Table;
import dev.roughcast.api.error.InputException;
import dev.roughcast.runner.serve.wire.Members;
import dev.roughcast.runner.serve.wire.RawArray;
import dev.roughcast.support.table.Columns;
import dev.roughcast.support.text.UserText;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Named columns, each of numbers or of text.
 *
 * @param cells for each column, a {@link RawArray} or a list
 * @param firstRow the number that the client's language gives the first row
 */
record SentTable(
    String name,
    List<String> columns,
    List<Object> cells,
    int rows,
    long firstRow,
    Optional<String> crs)
    implements Table {
  /** Reads the members of {@code $table}. */
  static SentTable of(String name, Members table) {
    Map<String, Object> columns = new LinkedHashMap<>();
    List<?> points = table.list("points");
    if (points.size() > Columns.AXES.size() || points.stream().anyMatch(Objects::isNull)) {
      throw InputException.at("points", "must be the arrays of x, y and perhaps z");
    }
    List<String> placing = List.of("x", "y", Columns.Z_GEOMETRY).subList(0, points.size());
    IntStream.range(0, points.size())
        .forEach(axis -> columns.put(placing.get(axis), points.get(axis)));
    // As in a file of features, the geometry gives the places, whatever the other columns are
    // called.
    table
        .object("columns")
        .all()
        .forEach(
            (column, values) ->
                columns.put(
                    !points.isEmpty() && column.matches("(?i)[xyz]")
                        ? column.toLowerCase(Locale.ROOT) + "_attribute"
                        : column,
                    values));
    return of(name, columns, table.whole("firstRow").orElse(0L), SentData.crs(table));
  }

  static SentTable of(
      String name, Map<String, Object> columns, long firstRow, Optional<String> crs) {
    Map<String, Integer> lengths = new LinkedHashMap<>();
    columns.forEach(
        (column, values) -> lengths.put(UserText.printable(column), length(name, column, values)));
    if (Set.copyOf(lengths.values()).size() > 1) {
      throw new InputException(
          name
              + " has columns of different lengths, "
              + lengths
              + "; give each one value for every row");
    }
    int rows = lengths.values().stream().findFirst().orElse(0);
    if (rows == 0) {
      throw new InputException(name + " has no rows; check how it was selected");
    }
    return new SentTable(
        name, List.copyOf(columns.keySet()), List.copyOf(columns.values()), rows, firstRow, crs);
  }

  private static int length(String name, String column, Object values) {
    if (values instanceof RawArray array && array.shape().size() == 1) {
      return array.size();
    }
    if (values instanceof List<?> list) {
      return list.size();
    }
    throw new InputException(
        "the column "
            + UserText.quote(column)
            + " of "
            + name
            + " must have one value for each row; flatten it");
  }

  @Override
  public double[] numbers(int column) {
    double[] numbers =
        cells.get(column) instanceof RawArray array
            ? array.values().clone()
            : IntStream.range(0, rows).mapToDouble(row -> number(column, row)).toArray();
    for (int row = 0; row < rows; row++) {
      if (Double.isInfinite(numbers[row])) {
        throw problem(
            row,
            column,
            "the value is infinite, as the logarithm of 0 is; correct it, or mark it as missing");
      }
    }
    return numbers;
  }

  private double number(int column, int row) {
    Object cell = ((List<?>) cells.get(column)).get(row);
    if (cell == null) {
      return Double.NaN;
    }
    if (cell instanceof Number number) {
      return number.doubleValue();
    }
    throw problem(
        row,
        column,
        UserText.quote(cell.toString())
            + " is text or a category; convert the column to numbers, or for classes in a drift,"
            + " give a column of 0 and 1 for each but the first");
  }

  private InputException problem(int row, int column, String problem) {
    return new Columns(this, Path.of(name)).problem(row, column, problem);
  }

  @Override
  public List<String> text(int column) {
    return cells.get(column) instanceof List<?> list
        ? list.stream().map(cell -> Objects.toString(cell, "")).toList()
        : Table.super.text(column);
  }

  @Override
  public String origin(int row) {
    return name + ", row " + (row + firstRow) + (firstRow == 0 ? " (counted from 0)" : "");
  }
}
