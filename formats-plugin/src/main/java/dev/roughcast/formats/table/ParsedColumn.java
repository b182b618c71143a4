package dev.roughcast.formats.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The numbers of one column, and what its cells have shown of their decimal mark. */
final class ParsedColumn {
  /** A cell, kept for a message. */
  record Witness(int row, String text) {}

  private final Dialect dialect;
  private double[] values = new double[8];
  private int size;
  private double sum;
  private int count;

  /** The cells that are neither numbers nor missing, by row. It ends with the last of them. */
  private final List<@Nullable String> words = new ArrayList<>();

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
    if (!Double.isFinite(value) && !CellText.missing(cell)) {
      bad = bad == null ? new Witness(size, cell) : bad;
      words.addAll(Collections.nCopies(size - words.size(), null));
      words.add(cell);
    }
    if (dialect.missing().isPresent() && value == dialect.missing().get()) {
      value = Double.NaN;
    }
    if (Double.isFinite(value)) {
      sum += value;
      count++;
    }
    values[size++] = value;
  }

  /** Returns whether the cells so far are numbers, or missing but not all so. */
  boolean numeric() {
    return bad == null && count > 0;
  }

  double sum() {
    return sum;
  }

  double mean() {
    return sum / count;
  }

  double last() {
    return values[size - 1];
  }

  List<String> text() {
    return IntStream.range(0, size).mapToObj(this::text).toList();
  }

  private String text(int row) {
    String word = row < words.size() ? words.get(row) : null;
    if (word != null) {
      return word;
    }
    return Double.isNaN(values[row]) ? "" : Double.toString(values[row]);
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
      return withBothMarks(cell);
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

  /** In 1,234.5 and 1.234,5 the later mark can only be the decimal one. */
  private double withBothMarks(String cell) {
    int commaAt = cell.lastIndexOf(',');
    int pointAt = cell.lastIndexOf('.');
    double value =
        commaAt < 0 || pointAt < 0
            ? Double.NaN
            : stated(cell, cell.charAt(Math.max(commaAt, pointAt)));
    if (Double.isNaN(value)) {
      return value;
    }
    if (commaAt > pointAt) {
      comma = comma == null ? new Witness(size, cell) : comma;
      decimalComma = true;
    } else {
      point = point == null ? new Witness(size, cell) : point;
      decimalPoint = true;
    }
    return value;
  }

  double[] values() {
    return Arrays.copyOf(values, size);
  }
}
