package dev.roughcast.formats.cf;

import dev.roughcast.support.table.StoredAxis;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * One coordinate of every cell, row by row, which on a regular grid changes along one axis only.
 */
record CoordinatePlane(Coordinates cells, int columns) {
  /**
   * Returns the coordinates down the rows (0) or across the columns (1), if every such line agrees.
   */
  Optional<Coordinates> along(int axis) {
    double[] all = cells.values();
    int points = axis == 0 ? all.length / columns : columns;
    double[] line =
        IntStream.range(0, points).mapToDouble(i -> all[axis == 0 ? i * columns : i]).toArray();
    double step =
        IntStream.range(1, points)
            .mapToDouble(i -> Math.abs(line[i] - line[i - 1]))
            .min()
            .orElse(0);
    double tolerance = StoredAxis.UNREMARKABLE * step + cells.axis().rounding();
    boolean agree =
        IntStream.range(0, all.length)
            .allMatch(
                n -> Math.abs(all[n] - line[axis == 0 ? n / columns : n % columns]) <= tolerance);
    return agree && (points == 1 || step > 0)
        ? Optional.of(new Coordinates(cells.source(), line))
        : Optional.empty();
  }
}
