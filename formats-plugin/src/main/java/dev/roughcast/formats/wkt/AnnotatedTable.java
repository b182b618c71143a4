package dev.roughcast.formats.wkt;

import dev.roughcast.api.data.Table;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** A table with a system or a warning that its cells do not show. */
record AnnotatedTable(Table table, Optional<String> crs, List<String> warnings) implements Table {
  static Table warned(Table table, String warning) {
    return new AnnotatedTable(
        table, table.crs(), Stream.concat(table.warnings().stream(), Stream.of(warning)).toList());
  }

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
  public List<String> text(int column) {
    return table.text(column);
  }
}
