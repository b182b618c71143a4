package dev.roughcast.formats.table;

import dev.roughcast.api.data.Table;
import dev.roughcast.api.error.InputException;
import dev.roughcast.support.table.Columns;
import dev.roughcast.support.text.FileProblems;
import dev.roughcast.support.text.UserText;
import java.nio.file.Path;
import java.util.List;

/** A file's columns. A bad cell matters only when its column is asked for. */
record TextTable(
    Path file, TableLayout layout, List<ParsedColumn> data, long[] lines, List<String> warnings)
    implements Table {
  private static final String SETTLE =
      "say whether the decimal mark is a point or a comma, as with "
          + FileProblems.readerKey("decimal", "comma");

  @Override
  public List<String> columns() {
    return layout.columns();
  }

  @Override
  public int rows() {
    return lines.length;
  }

  @Override
  public long skippedLines() {
    return lines[lines.length - 1] - lines[0] + 1 - lines.length;
  }

  @Override
  public String origin(int row) {
    return file + ", row " + lines[row];
  }

  @Override
  public double[] numbers(int index) {
    ParsedColumn column = data.get(index);
    if (column.bad != null) {
      String text = column.bad.text();
      throw problem(
          index,
          column.bad,
          CellText.grouped(text, ',') || CellText.grouped(text, '.')
              ? "seems to separate thousands; " + SETTLE
              : CellText.fault(text));
    }
    if (column.comma != null && column.point != null) {
      boolean commaLater = column.comma.row() > column.point.row();
      throw problem(
          index,
          commaLater ? column.comma : column.point,
          "has another mark than "
              + UserText.quote((commaLater ? column.point : column.comma).text())
              + " above it; correct it, or "
              + SETTLE);
    }
    boolean commas = data.stream().anyMatch(other -> other.decimalComma);
    boolean points = data.stream().anyMatch(other -> other.decimalPoint);
    // Semicolons are what a spreadsheet writes when its decimal mark is the comma.
    boolean commaLikely = !points && (commas || layout.delimiter() == ';');
    ParsedColumn.Witness doubtful = null;
    if (column.comma != null) {
      doubtful = column.decimalComma || commaLikely ? null : column.comma;
    } else if (commas && !column.decimalPoint) {
      doubtful = column.point;
    }
    if (doubtful != null) {
      throw problem(index, doubtful, "may be a decimal or a number of thousands; " + SETTLE);
    }
    return column.values();
  }

  @Override
  public List<String> text(int column) {
    return data.get(column).text();
  }

  private InputException problem(int column, ParsedColumn.Witness cell, String predicate) {
    return new Columns(this, file)
        .problem(cell.row(), column, UserText.quote(cell.text()) + " " + predicate);
  }
}
