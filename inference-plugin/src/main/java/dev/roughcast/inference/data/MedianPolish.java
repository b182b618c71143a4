package dev.roughcast.inference.data;

import dev.roughcast.api.domain.Grid;
import java.util.stream.IntStream;

/**
 * Tukey's median polish: takes the median off each row and each column in turn, passing over
 * missing cells.
 */
final class MedianPolish {
  /** The polish need not converge, so it stops here, or once a sweep gains under a thousandth. */
  private static final int SWEEPS = 10;

  private final Grid grid;
  private final double[] values;
  private final double[] trend;

  MedianPolish(ObservedField data) {
    grid = data.plane("median polish", 2);
    values = data.values().clone();
    trend = new double[values.length];
  }

  /** Returns the sum of the row and column effects, at missing cells too. */
  double[] trend() {
    int width = grid.points(0);
    double before = Double.POSITIVE_INFINITY;
    for (int sweep = 0; sweep < SWEEPS; sweep++) {
      IntStream.range(0, grid.points(1)).forEach(row -> centre(row * width, 1, width));
      IntStream.range(0, width).forEach(column -> centre(column, width, grid.points(1)));
      double after = new ObservedField(grid, values).present().map(Math::abs).sum();
      if (after >= 0.999 * before) {
        break;
      }
      before = after;
    }
    return trend;
  }

  private void centre(int first, int stride, int count) {
    double[] line =
        IntStream.range(0, count)
            .mapToDouble(i -> values[first + i * stride])
            .filter(value -> !Double.isNaN(value))
            .sorted()
            .toArray();
    for (int i = 0; i < count && line.length > 0; i++) {
      double median = (line[(line.length - 1) / 2] + line[line.length / 2]) / 2;
      values[first + i * stride] -= median;
      trend[first + i * stride] += median;
    }
  }
}
