package dev.roughcast.schemes.gaussian.precision;

import dev.roughcast.api.data.DataFile;
import dev.roughcast.support.table.Columns;
import dev.roughcast.support.text.NumberText;
import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;

/**
 * A precision listed entry by entry. A pair of places may be listed in either order, or in both.
 */
public record PrecisionTable(Map<Long, Double> upper, int size) implements Precision {

  /** Reads the columns i, j and value, for a domain of this many places. */
  public static PrecisionTable read(DataFile file, int size) {
    Columns columns = Columns.of(file);
    int[] rows = indices(columns, "i", size);
    int[] others = indices(columns, "j", size);
    int column = columns.find("", "value");
    double[] values = columns.complete(column);
    Map<Long, Double> upper = new TreeMap<>();
    for (int row = 0; row < values.length; row++) {
      long key = (long) Math.min(rows[row], others[row]) * size + Math.max(rows[row], others[row]);
      Double before = upper.put(key, values[row]);
      if (before != null && Math.abs(before - values[row]) > 1e-12 * Math.abs(before)) {
        throw columns.problem(
            row,
            column,
            "this pair of places has the value "
                + NumberText.number(before)
                + " above; a precision is symmetric, so keep one");
      }
    }
    return new PrecisionTable(upper, size);
  }

  private static int[] indices(Columns columns, String name, int size) {
    int column = columns.find("", name);
    double[] values = columns.complete(column);
    for (int row = 0; row < values.length; row++) {
      if (values[row] % 1 != 0 || values[row] < 0 || values[row] >= size) {
        throw columns.problem(
            row,
            column,
            "places are numbered from 0 to "
                + (size - 1)
                + "; got "
                + NumberText.number(values[row]));
      }
    }
    return Arrays.stream(values).mapToInt(value -> (int) value).toArray();
  }

  @Override
  public void forEach(Entries entries) {
    upper.forEach(
        (key, value) -> {
          int row = (int) (key / size);
          int column = (int) (key % size);
          entries.add(row, column, value);
          if (row != column) {
            entries.add(column, row, value);
          }
        });
  }
}
