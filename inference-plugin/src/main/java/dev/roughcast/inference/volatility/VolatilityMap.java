package dev.roughcast.inference.volatility;

import dev.roughcast.api.domain.Metric;
import dev.roughcast.api.domain.Sites;
import dev.roughcast.api.kernel.Covariance;
import dev.roughcast.api.kernel.Kernel;
import dev.roughcast.api.kernel.LocalCovariance;
import dev.roughcast.api.kernel.Radial;
import dev.roughcast.api.plan.Workers;
import dev.roughcast.numerics.geometry.EarlierNeighbours;
import dev.roughcast.numerics.geometry.MaximinOrder;
import dev.roughcast.numerics.geometry.Pixels;
import dev.roughcast.numerics.geometry.Places;
import dev.roughcast.numerics.kernel.PairEvaluator;
import dev.roughcast.numerics.kernel.ScaledCovariance;
import dev.roughcast.numerics.linear.Vectors;
import dev.roughcast.numerics.modulated.ModulatedCovariance;
import dev.roughcast.numerics.vecchia.VecchiaFactor;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.Comparator;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * A raster of the volatility, fitted to data for a given kernel, or on a sphere a given field.
 *
 * <p>The data are taken from coarse to fine, and each is kriged from those before it. Under the
 * right model these errors are independent, with the variances that kriging states. Where they are
 * larger or smaller, sigma^2 is raised or lowered: a step of Fisher's scoring, smoothed over a
 * neighbourhood. The width of that is the one with which the other errors best foretell the size of
 * each.
 *
 * @param sigma the volatility
 * @param noise the variance of the measurements' errors, which is the same everywhere
 * @param width the standard deviation of the smoothing weights along x
 * @param gain the log-likelihood that the map gains over a constant, with each datum left out of it
 * @param covariance that of the measurements, with the noise as its nugget
 */
public record VolatilityMap(
    Pixels sigma, double noise, double width, double gain, Covariance covariance) {
  /** The errors' variances hardly fall with more neighbours than these. */
  private static final int NEIGHBOURS = 15;

  /**
   * Without noise one step would do. With it, the first steps shift variance between the noise and
   * the field.
   */
  private static final int STEPS = 4;

  /** A step changes the noise by at most this factor, since the map must follow it. */
  private static final double LARGEST_STEP = 2;

  /** This share of the variance keeps a smooth field's errors from having no variance at all. */
  private static final double JITTER = 1e-10;

  /** The scenario lists the pixels to this many digits. */
  private static final MathContext DIGITS = new MathContext(3);

  /**
   * Fits the map.
   *
   * @param kernel a radial kernel whose covariance has a closed form
   * @param residuals the data less their mean or drift, at distinct places
   * @param nugget the noise of the stationary fit
   */
  public static VolatilityMap fit(
      Kernel kernel, Places data, double[] residuals, double nugget, Workers workers) {
    Radial unit = kernel.covariance().orElseThrow().radial().orElseThrow();
    ModulatedCovariance plain =
        new ModulatedCovariance(kernel, unit, (x, y, z) -> 1, data.dimension());
    return fit(
        sigma -> plain.with((x, y, z) -> Math.pow(sigma.at(new double[] {x, y, z}), 2)),
        unit.metric(),
        data,
        residuals,
        nugget,
        workers);
  }

  /** Fits the map that multiplies a field on a sphere, whose covariance has no nugget. */
  public static VolatilityMap onSphere(
      PairEvaluator field, Places data, double[] residuals, double nugget, Workers workers) {
    return fit(
        sigma -> new ScaledCovariance(field, sigma::onSphere),
        field.metric(),
        data,
        residuals,
        nugget,
        workers);
  }

  private static VolatilityMap fit(
      Function<Pixels, LocalCovariance> law,
      Metric metric,
      Places data,
      double[] residuals,
      double nugget,
      Workers workers) {
    int[] order = MaximinOrder.of(data, metric);
    Places places = data.select(order);
    double[] values = Arrays.stream(order).mapToDouble(i -> residuals[i]).toArray();
    int[][] neighbours = new EarlierNeighbours(places, metric).all(NEIGHBOURS, workers);
    VarianceSmoother smoother = new VarianceSmoother(places, metric.sphere().isPresent());
    double[] ones = new double[(int) smoother.grid().size()];
    Arrays.fill(ones, 1);
    VolatilityMap map = of(law, new Pixels(smoother.grid(), ones), nugget, 0, 0);
    double gain = 0;
    for (int step = 0; step < STEPS; step++) {
      PairEvaluator pairs = new PairEvaluator(map.covariance, places.dimension());
      VecchiaFactor factor =
          VecchiaFactor.of(() -> pairs.among(places).jittered(JITTER), neighbours, workers);
      Errors errors = new Errors(factor, values, map, smoother);
      double width =
          Arrays.stream(smoother.widths())
              .boxed()
              .max(Comparator.comparingDouble(errors::gain))
              .orElseThrow();
      gain = step == 0 ? errors.gain(width) : gain;
      double[] sigma =
          Arrays.stream(errors.smoothed(width).map())
              .map(square -> new BigDecimal(Math.sqrt(square)).round(DIGITS).doubleValue())
              .toArray();
      // The last map keeps the noise for which it was fitted.
      map =
          of(
              law,
              new Pixels(smoother.grid(), sigma),
              step < STEPS - 1 ? errors.noise() : map.noise,
              width * smoother.grid().spacing(0),
              gain);
    }
    return map;
  }

  private static VolatilityMap of(
      Function<Pixels, LocalCovariance> law,
      Pixels sigma,
      double noise,
      double width,
      double gain) {
    return new VolatilityMap(sigma, noise, width, gain, new Noisy(law.apply(sigma), noise));
  }

  private record Noisy(LocalCovariance field, double noise) implements LocalCovariance {
    @Override
    public Pairs among(Sites places, Metric anisotropy) {
      Pairs pairs = field.among(places, anisotropy);
      return new Pairs() {
        @Override
        public double at(int a, int b) {
          return pairs.at(a, b);
        }

        @Override
        public double nugget(int place) {
          return noise;
        }
      };
    }

    @Override
    public Metric metric() {
      return field.metric();
    }
  }

  /** The standardised errors under one map, and what they say of the next. */
  private static final class Errors {
    private final VolatilityMap map;
    private final VarianceSmoother smoother;
    private final double[] squares;

    /** The share of each error's variance that is the field's, and not the noise's. */
    private final double[] shares;

    private final double[] terms;
    private final double[] weights;

    Errors(VecchiaFactor factor, double[] values, VolatilityMap map, VarianceSmoother smoother) {
      this.map = map;
      this.smoother = smoother;
      squares = Arrays.stream(factor.whiten(values)).map(z -> z * z).toArray();
      shares =
          IntStream.range(0, values.length)
              .mapToDouble(
                  i ->
                      Math.max(
                          0,
                          1
                              - map.noise
                                  * (1 + Vectors.dot(factor.weights(i), factor.weights(i)))
                                  / Math.pow(factor.deviation(i), 2)))
              .toArray();
      weights = Arrays.stream(shares).map(share -> share * share).toArray();
      terms =
          IntStream.range(0, values.length)
              .mapToDouble(i -> current(i) * (weights[i] + shares[i] * (squares[i] - 1)))
              .toArray();
    }

    private double current(int datum) {
      return Math.pow(map.sigma.values()[smoother.pixel(datum)], 2);
    }

    VarianceSmoother.Smoothed smoothed(double width) {
      return smoother.new Smoothed(terms, weights, width);
    }

    double gain(double width) {
      VarianceSmoother.Smoothed smoothed = smoothed(width);
      return IntStream.range(0, squares.length)
          .mapToDouble(
              i -> logLikelihood(i, smoothed.without(i)) - logLikelihood(i, smoothed.overall()))
          .sum();
    }

    private double logLikelihood(int datum, double square) {
      double ratio = 1 - shares[datum] + shares[datum] * square / current(datum);
      return -(Math.log(ratio) + squares[datum] / ratio) / 2;
    }

    double noise() {
      double score =
          IntStream.range(0, squares.length).mapToDouble(i -> (1 - shares[i]) * squares[i]).sum();
      double total = Arrays.stream(shares).map(share -> 1 - share).sum();
      return total > 0
          ? map.noise * Math.max(1 / LARGEST_STEP, Math.min(LARGEST_STEP, score / total))
          : map.noise;
    }
  }
}
