package dev.roughcast.formats.wkt;

import dev.roughcast.api.data.Table;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** A table with one more warning. */
record WarnedTable(Table table, String warning) implements Table {
  @Override
  public List<String> columns() {
    return table.columns();
  }

  @Override
  public int rows() {
    return table.rows();
  }

  @Override
  public double[] numbers(int column) {
    return table.numbers(column);
  }

  @Override
  public String origin(int row) {
    return table.origin(row);
  }

  @Override
  public long skippedLines() {
    return table.skippedLines();
  }

  @Override
  public Optional<String> crs() {
    return table.crs();
  }

  @Override
  public List<String> warnings() {
    return Stream.concat(table.warnings().stream(), Stream.of(warning)).toList();
  }
}
