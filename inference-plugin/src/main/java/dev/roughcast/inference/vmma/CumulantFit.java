package dev.roughcast.inference.vmma;

import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.error.InputException;
import dev.roughcast.inference.data.ObservedField;
import dev.roughcast.numerics.optimise.SimplexSearch;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/**
 * The default estimator, which is consistent: lambda and a from the variogram, and b and eta by
 * least squares on the fourth cumulants of the data and their differences. It needs no window.
 *
 * @param score the fitted cumulant at lag 0, in its standard errors under constant volatility
 * @param atLimit whether eta ended at a limit of the search
 * @param cumulants the data's and the model's, at each lag
 */
record CumulantFit(
    VmmaParameters parameters, double score, boolean atLimit, double[] lags, double[][] cumulants) {
  /** Steps along each axis at which the cumulant is measured; each costs a pass over the raster. */
  private static final int LAGS = 10;

  /** Estimates from centred data. */
  static CumulantFit of(ObservedField data) {
    Grid grid = data.grid();
    double lambda = lambda(data);
    int[] steps = differenceSteps(grid, lambda);
    EmpiricalFourthCumulant empirical = new EmpiricalFourthCumulant(data, steps);
    if (!(empirical.area() > 0)) {
      throw new InputException(
          "no cell has values on all four sides, or they do not vary along both axes; use a fuller"
              + " raster");
    }
    ModelFourthCumulant model =
        new ModelFourthCumulant(
            lambda, new double[] {steps[0] * grid.spacing(0), steps[1] * grid.spacing(1)});
    double a = 2 * Math.PI * data.variance() / lambda;
    CumulantFit fit =
        upTo(
            3 / Math.sqrt(lambda),
            grid,
            empirical,
            model,
            new VmmaParameters(lambda, a, 0, Double.NaN));
    // A volatility that varies slowly needs longer lags.
    double needed = 2 * Math.sqrt(1 / (2 * lambda) + 1 / fit.parameters.eta());
    return needed > 3 / Math.sqrt(lambda)
        ? upTo(needed, grid, empirical, model, fit.parameters.constant())
        : fit;
  }

  private static double lambda(ObservedField data) {
    Grid grid = data.grid();
    int shortest = Math.min(grid.points(0), grid.points(1));
    double cell = Math.sqrt(grid.cellVolume());
    // Lags up to a correlation of about 0.9 are the most precise; two at least, in case of noise.
    double range = 0.5 / Math.sqrt(GaussianCorrelationFit.lambda(data, new int[] {1})) / cell;
    return GaussianCorrelationFit.lambda(
        data,
        evenLags(Math.min(shortest / 4.0, Math.max(2, range)), 4).filter(lag -> lag > 0).toArray());
  }

  /** Returns the cells that each central difference spans each way: short beside the kernel. */
  private static int[] differenceSteps(Grid grid, double lambda) {
    int shortest = Math.min(grid.points(0), grid.points(1));
    return IntStream.range(0, 2)
        .map(
            axis ->
                (int)
                    Math.max(
                        1,
                        Math.min(
                            shortest / 8.0,
                            Math.rint(0.2 / Math.sqrt(lambda) / grid.spacing(axis)))))
        .toArray();
  }

  private static IntStream evenLags(double last, int count) {
    return IntStream.rangeClosed(0, count).map(n -> (int) Math.rint(last * n / count)).distinct();
  }

  private record Lag(double distance, double observed, DoubleUnaryOperator model) {}

  private static CumulantFit upTo(
      double distance,
      Grid grid,
      EmpiricalFourthCumulant empirical,
      ModelFourthCumulant model,
      VmmaParameters known) {
    List<Lag> lags = lags(distance, grid, empirical, model);
    double[] observed = lags.stream().mapToDouble(Lag::observed).toArray();
    DoubleUnaryOperator eta =
        x ->
            SimplexSearch.between(
                x,
                VmmaParameters.LEAST_ETA * known.lambda(),
                VmmaParameters.MOST_ETA * known.lambda());
    DoubleFunction<double[]> fitted =
        rate -> {
          double[] shape =
              lags.stream().mapToDouble(lag -> lag.model.applyAsDouble(rate)).toArray();
          double size =
              IntStream.range(0, shape.length).mapToDouble(n -> shape[n] * observed[n]).sum()
                  / Arrays.stream(shape).map(value -> value * value).sum();
          return Arrays.stream(shape).map(value -> Math.max(0, size) * value).toArray();
        };
    double best =
        SimplexSearch.minimise(
            1,
            x -> {
              double[] values = fitted.apply(eta.applyAsDouble(x[0]));
              return IntStream.range(0, values.length)
                  .mapToDouble(n -> Math.pow(values[n] - observed[n], 2))
                  .sum();
            })[0];
    double[] values = fitted.apply(eta.applyAsDouble(best));
    double b =
        values[0]
            / lags.get(0).model.applyAsDouble(eta.applyAsDouble(best))
            * known.a()
            * known.a();
    double error = standardError(known.lambda(), grid, empirical);
    return new CumulantFit(
        b > 0 ? new VmmaParameters(known.lambda(), known.a(), b, eta.applyAsDouble(best)) : known,
        values[0] / error,
        SimplexSearch.atEnd(best),
        lags.stream().mapToDouble(Lag::distance).toArray(),
        new double[][] {observed, values});
  }

  private static List<Lag> lags(
      double distance, Grid grid, EmpiricalFourthCumulant empirical, ModelFourthCumulant model) {
    return IntStream.range(0, 2)
        .boxed()
        .flatMap(
            axis ->
                evenLags(
                        Math.min(
                            grid.points(axis) / 3.0, Math.max(2, distance / grid.spacing(axis))),
                        LAGS)
                    .mapToObj(
                        lag ->
                            new Lag(
                                lag * grid.spacing(axis),
                                empirical.cumulant(axis, lag),
                                model.at(axis, lag * grid.spacing(axis)))))
        .filter(lag -> Double.isFinite(lag.observed))
        .sorted(Comparator.comparingDouble(Lag::distance))
        .toList();
  }

  /**
   * Mardia's variance for the kurtosis of three normal fields, with one value per correlation area.
   */
  private static double standardError(double lambda, Grid grid, EmpiricalFourthCumulant empirical) {
    return Math.sqrt(
        40.0 / 27 * Math.max(Math.PI / (2 * lambda), grid.cellVolume()) / empirical.area());
  }
}
