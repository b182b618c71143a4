package dev.roughcast.inference.vmma;

import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.error.InputException;
import dev.roughcast.inference.data.ObservedField;
import dev.roughcast.numerics.optimise.SimplexSearch;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/** Fits the correlation exp(-rate h^2) to a raster's normalised variogram along its axes. */
final class GaussianCorrelationFit {
  private GaussianCorrelationFit() {}

  /** Returns half the mean squared difference at a lag along an axis. */
  private static double semivariance(ObservedField data, int axis, int lag) {
    Grid grid = data.grid();
    double[] values = data.values();
    int offset = axis == 0 ? lag : lag * grid.points(0);
    double sum = 0;
    long count = 0;
    for (int j = 0; j < grid.points(1) - axis * lag; j++) {
      for (int node = j * grid.points(0);
          node < (j + 1) * grid.points(0) - (1 - axis) * lag;
          node++) {
        double difference = values[node + offset] - values[node];
        if (!Double.isNaN(difference)) {
          sum += difference * difference;
          count++;
        }
      }
    }
    return sum / (double) count / 2;
  }

  /**
   * Returns the rate that fits these lags by least squares, or NaN if the data show no correlation.
   */
  static double rate(ObservedField data, int[] lags) {
    Grid grid = data.grid();
    double variance = data.variance();
    List<double[]> points =
        IntStream.range(0, 2 * lags.length)
            .mapToObj(
                n ->
                    new double[] {
                      Math.pow(lags[n / 2] * grid.spacing(n % 2), 2),
                      semivariance(data, n % 2, lags[n / 2]) / variance
                    })
            .filter(point -> point[1] >= 0)
            .toList();
    double squared = grid.spacing(0) * grid.spacing(1);
    DoubleUnaryOperator rate = x -> SimplexSearch.between(x, 1e-9, 6) / squared;
    double best =
        SimplexSearch.minimise(
            1,
            x ->
                points.stream()
                    .mapToDouble(
                        point ->
                            Math.pow(
                                point[1] + Math.expm1(-rate.applyAsDouble(x[0]) * point[0]), 2))
                    .sum())[0];
    return points.isEmpty() || SimplexSearch.atEnd(best) ? Double.NaN : rate.applyAsDouble(best);
  }

  /** Returns lambda from these lags, or refuses data that have none. */
  static double lambda(ObservedField data, int[] lags) {
    double lambda = 2 * rate(data, lags);
    if (Double.isNaN(lambda)) {
      throw new InputException(
          "neighbouring cells are not correlated, or are all missing, so lambda cannot be"
              + " estimated; use a finer raster");
    }
    return lambda;
  }

  /**
   * Returns whether the variogram starts more steeply than any Gaussian decay, as noise makes it.
   */
  static boolean tooRough(ObservedField data) {
    double second = Math.max(semivariance(data, 0, 2), semivariance(data, 1, 2));
    return second < 0.8 * data.variance()
        && rate(data, new int[] {1}) > 1.2 * rate(data, new int[] {2});
  }
}
