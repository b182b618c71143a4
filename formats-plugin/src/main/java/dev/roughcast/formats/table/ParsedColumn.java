package dev.roughcast.formats.table;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The numbers of one column, and what its cells have shown of their decimal mark. */
final class ParsedColumn {
  /** A cell, kept for a message. */
  record Witness(int row, String text) {}

  private final Dialect dialect;
  private double[] values = new double[8];
  private int size;

  /** The first cell that is no number. */
  @Nullable Witness bad;

  /** The first cell with a comma, and the first with a point. */
  @Nullable Witness comma;

  @Nullable Witness point;

  /** Whether some comma, or some point, cannot be a separator of thousands. */
  boolean decimalComma;

  boolean decimalPoint;

  ParsedColumn(Dialect dialect) {
    this.dialect = dialect;
  }

  void add(String cell) {
    if (size == values.length) {
      values = Arrays.copyOf(values, size + size / 2);
    }
    double value =
        dialect.decimal().isPresent() ? stated(cell, dialect.decimal().get()) : guessed(cell);
    if (!Double.isFinite(value) && bad == null && !CellText.missing(cell)) {
      bad = new Witness(size, cell);
    }
    values[size++] =
        dialect.missing().isPresent() && value == dialect.missing().get() ? Double.NaN : value;
  }

  private static double stated(String cell, char mark) {
    char other = mark == ',' ? '.' : ',';
    if (cell.indexOf(other) < 0) {
      return CellText.number(cell);
    }
    return CellText.grouped(cell, other)
        ? CellText.number(cell.replace(String.valueOf(other), ""))
        : Double.NaN;
  }

  private double guessed(String cell) {
    double value = CellText.number(cell);
    if (Double.isNaN(value)) {
      return value;
    }
    if (!decimalComma && cell.indexOf(',') >= 0) {
      comma = comma == null ? new Witness(size, cell) : comma;
      decimalComma = !CellText.likeThousands(cell);
    }
    if (!decimalPoint && cell.indexOf('.') >= 0) {
      point = point == null ? new Witness(size, cell) : point;
      decimalPoint = !CellText.likeThousands(cell);
    }
    return value;
  }

  double[] values() {
    return Arrays.copyOf(values, size);
  }
}
