package dev.roughcast.engine.crs;

import dev.roughcast.api.data.Table;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * A table with the coordinates and the system that a run is to use.
 *
 * @param moved the columns that have been reprojected, by position
 */
record LocatedTable(Table stored, Optional<String> crs, Map<Integer, double[]> moved)
    implements Table {
  /** Reprojects two columns. A row that lacks either coordinate then lacks both. */
  static LocatedTable moved(Table stored, int[] axes, Reprojection move) {
    double[] x = stored.numbers(axes[0]);
    double[] y = stored.numbers(axes[1]);
    for (int i = 0; i < x.length; i++) {
      int row = i;
      double[] place =
          Double.isNaN(x[row] + y[row])
              ? new double[] {Double.NaN, Double.NaN}
              : move.require(x[row], y[row], () -> stored.origin(row));
      x[row] = place[0];
      y[row] = place[1];
    }
    return new LocatedTable(stored, Optional.of(move.to().text()), Map.of(axes[0], x, axes[1], y));
  }

  @Override
  public List<String> columns() {
    return stored.columns();
  }

  @Override
  public int rows() {
    return stored.rows();
  }

  @Override
  public double[] numbers(int column) {
    double[] own = moved.get(column);
    return own == null ? stored.numbers(column) : own.clone();
  }

  @Override
  public String origin(int row) {
    return stored.origin(row);
  }

  @Override
  public long skippedLines() {
    return stored.skippedLines();
  }

  @Override
  public List<String> warnings() {
    return stored.warnings();
  }

  @Override
  public List<String> text(int column) {
    return stored.text(column);
  }
}
