package dev.roughcast.inference.vmma;

import dev.roughcast.api.domain.Grid;
import dev.roughcast.inference.data.ObservedField;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The fourth cumulant of the data's energy, which is the sum of the squares of three standardised
 * fields: the data, and their central differences along x and y. All three have the same volatility
 * and are uncorrelated at a place, so their sum is a much less noisy view of it than the data's
 * square.
 */
final class EmpiricalFourthCumulant {
  private final Grid grid;
  private final double[][] parts = new double[3][];
  private final double[] total;

  /** Forms the fields, with differences of this many cells each way along x and y. */
  EmpiricalFourthCumulant(ObservedField data, int[] steps) {
    grid = data.grid();
    double[] values = data.values();
    int width = grid.points(0);
    parts[0] = values.clone();
    parts[1] =
        IntStream.range(0, values.length)
            .mapToDouble(
                n ->
                    n % width < steps[0] || n % width >= width - steps[0]
                        ? Double.NaN
                        : values[n + steps[0]] - values[n - steps[0]])
            .toArray();
    int rows = steps[1] * width;
    parts[2] =
        IntStream.range(0, values.length)
            .mapToDouble(
                n ->
                    n < rows || n >= values.length - rows
                        ? Double.NaN
                        : values[n + rows] - values[n - rows])
            .toArray();
    int[] present =
        IntStream.range(0, values.length)
            .filter(n -> !Double.isNaN(parts[0][n] + parts[1][n] + parts[2][n]))
            .toArray();
    total = new double[values.length];
    Arrays.fill(total, Double.NaN);
    Arrays.stream(present).forEach(n -> total[n] = 0);
    for (double[] part : parts) {
      double scale =
          1
              / Math.sqrt(
                  3
                      * Arrays.stream(present)
                          .mapToDouble(n -> part[n] * part[n])
                          .average()
                          .orElse(Double.NaN));
      for (int n : present) {
        part[n] *= scale;
        total[n] += part[n] * part[n];
      }
    }
  }

  /** Returns the area on which all three fields are known. */
  double area() {
    return (double) new ObservedField(grid, total).present().count() * grid.cellVolume();
  }

  /**
   * Returns the covariance of the energy at a lag along an axis, less what Gaussian fields would
   * have.
   */
  double cumulant(int axis, int lag) {
    int offset = axis == 0 ? lag : lag * grid.points(0);
    double[] cross = new double[9];
    double first = 0;
    double second = 0;
    double product = 0;
    double count = 0;
    for (int j = 0; j < grid.points(1) - axis * lag; j++) {
      for (int node = j * grid.points(0);
          node < (j + 1) * grid.points(0) - (1 - axis) * lag;
          node++) {
        if (!Double.isNaN(total[node] + total[node + offset])) {
          count++;
          first += total[node];
          second += total[node + offset];
          product += total[node] * total[node + offset];
          for (int a = 0; a < 3; a++) {
            double own = parts[a][node];
            cross[3 * a] += own * parts[0][node + offset];
            cross[3 * a + 1] += own * parts[1][node + offset];
            cross[3 * a + 2] += own * parts[2][node + offset];
          }
        }
      }
    }
    return (product * count - 2 * Arrays.stream(cross).map(sum -> sum * sum).sum())
            / (first * second)
        - 1;
  }
}
