package dev.roughcast.numerics.modulated;

import dev.roughcast.api.domain.Metric;
import dev.roughcast.numerics.quadrature.SpatialFunction;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.MatrixUtils;
import org.jspecify.annotations.Nullable;

/**
 * The mean of a function around any place, with weights that are about normal. It is a cubic
 * B-spline of the function's means on the cells of an endless lattice, so it is smooth and positive
 * even where the function jumps. Threads may share it.
 */
final class LocalMean {
  /** The weights' standard deviation in cells: the spline's variance is 1/3, and a cell's 1/12. */
  private static final double SPREAD = Math.sqrt(1.0 / 3 + 1.0 / 12);

  /**
   * Cells whose means are remembered. More would help only places that come in no spatial order.
   */
  private static final int REMEMBERED = 1 << 16;

  private record Cell(double i, double j, double k, double mean) {}

  private final SpatialFunction function;
  private final Metric metric;
  private final double[][] inverse;
  private final int dimension;
  private final double side;
  private final int points;

  /** A cell is immutable, so a race only computes it twice. */
  private final @Nullable Cell[] cells = new Cell[REMEMBERED];

  /**
   * Prepares the means.
   *
   * @param deviation that of the weights along each axis, in the metric
   * @param points the points along each axis that stand for a cell
   */
  LocalMean(SpatialFunction function, Metric metric, int dimension, double deviation, int points) {
    this.function = function;
    this.metric = metric;
    this.dimension = dimension;
    this.points = points;
    side = deviation / SPREAD;
    inverse = inverse(metric);
  }

  /** Returns the lag that a metric maps to each unit vector. */
  static double[][] inverse(Metric metric) {
    double[][] columns = new double[3][3];
    Arrays.setAll(
        columns,
        axis ->
            metric.map(IntStream.range(0, 3).mapToDouble(row -> row == axis ? 1 : 0).toArray()));
    return MatrixUtils.inverse(MatrixUtils.createRealMatrix(columns)).getData();
  }

  double at(double[] place) {
    double[] mapped = metric.map(place);
    double[] first = new double[3];
    double[][] weights = {{1}, {1}, {1}};
    for (int axis = 0; axis < dimension; axis++) {
      double position = mapped[axis] / side;
      first[axis] = Math.floor(position) - 1;
      double t = position - Math.floor(position);
      double u = 1 - t;
      weights[axis] =
          new double[] {
            u * u * u / 6,
            2.0 / 3 - t * t * (1 - t / 2),
            2.0 / 3 - u * u * (1 - u / 2),
            t * t * t / 6
          };
    }
    double sum = 0;
    for (int k = 0; k < weights[2].length; k++) {
      for (int j = 0; j < weights[1].length; j++) {
        for (int i = 0; i < weights[0].length; i++) {
          sum +=
              weights[0][i]
                  * weights[1][j]
                  * weights[2][k]
                  * mean(first[0] + i, first[1] + j, first[2] + k);
        }
      }
    }
    return sum;
  }

  private double mean(double i, double j, double k) {
    if (points == 1) {
      return value(i, j, k);
    }
    // The odd strides keep the cells of a block of 256 x 256, or of 40 x 40 x 40, nearly all apart.
    int slot =
        (int) ((long) i + (dimension == 3 ? 41 : 257) * (long) j + 41 * 41 * (long) k)
            & (REMEMBERED - 1);
    Cell cell = cells[slot];
    if (cell == null || cell.i != i || cell.j != j || cell.k != k) {
      int count = (int) Math.pow(points, dimension);
      double sum = 0;
      for (int n = 0; n < count; n++) {
        sum +=
            value(i + offset(n, 0), j + offset(n / points, 1), k + offset(n / points / points, 2));
      }
      cell = new Cell(i, j, k, sum / count);
      cells[slot] = cell;
    }
    return cell.mean;
  }

  private double offset(int index, int axis) {
    return axis < dimension ? (index % points + 0.5) / points - 0.5 : 0;
  }

  private double value(double i, double j, double k) {
    return function.at(
        side * (i * inverse[0][0] + j * inverse[1][0] + k * inverse[2][0]),
        side * (i * inverse[0][1] + j * inverse[1][1] + k * inverse[2][1]),
        side * (i * inverse[0][2] + j * inverse[1][2] + k * inverse[2][2]));
  }
}
