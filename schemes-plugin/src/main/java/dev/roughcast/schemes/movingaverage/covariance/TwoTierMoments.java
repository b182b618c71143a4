package dev.roughcast.schemes.movingaverage.covariance;

import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.kernel.Covariance;
import dev.roughcast.api.model.RandomMeasure;
import dev.roughcast.api.model.VolatilityPlan;
import dev.roughcast.api.plan.Accuracy;
import dev.roughcast.api.plan.SteppedAverage;
import dev.roughcast.api.plan.Workers;
import dev.roughcast.numerics.geometry.Places;
import dev.roughcast.numerics.kernel.KernelCovariance;
import dev.roughcast.numerics.kernel.KernelIntegrals;
import dev.roughcast.numerics.kernel.LagEvaluator;
import dev.roughcast.numerics.quadrature.Box;
import dev.roughcast.numerics.quadrature.Cubature;
import dev.roughcast.numerics.quadrature.SpatialFunction;
import dev.roughcast.schemes.fft.TunedFourier;
import dev.roughcast.schemes.gaussian.circulant.LatticeProduct;
import dev.roughcast.schemes.gaussian.circulant.SampledCovariance;
import dev.roughcast.schemes.movingaverage.stencil.Stencil;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * What Nguyen and Veraart derive for Gaussian noise whose variance is a moving average of a kernel
 * h, with a noise of mean a and variance b: their sections 3 and 4.2.
 *
 * @param outer the integrals of the field's kernel g
 * @param cell a grid with the spacing of the stencil's cells
 * @param noise the variance of the Gaussian noise
 */
public record TwoTierMoments(
    KernelIntegrals outer, Stencil stencil, Grid cell, double noise, SteppedAverage inner) {
  /**
   * The values of the kernels that the bound may take. Its Gauss rule is lowered until they
   * suffice.
   */
  private static final double MOST_EVALUATIONS = 2e7;

  /** The moments of the squares take several transforms, so a larger stencil goes without them. */
  private static final int MOST_WEIGHTS = 1 << 17;

  private static final int HIGHEST_ORDER = 8;

  /** The lags double from the stencil's width over this, so that the report lists only a few. */
  private static final int FIRST_LAG_DIVISOR = 64;

  /**
   * Adds the figures that can be had, if the noise is Gaussian and sigma^2 is a moving average.
   * {@code midpoints} says that the stencil is g at its lags.
   */
  public static Accuracy addTo(
      Accuracy accuracy,
      KernelIntegrals outer,
      Stencil stencil,
      Grid cell,
      RandomMeasure noise,
      VolatilityPlan volatility,
      boolean midpoints) {
    return volatility
        .squareAsAverage()
        .filter(any -> noise.gaussian())
        .map(
            inner ->
                new TwoTierMoments(outer, stencil, cell, noise.cumulant(2).orElseThrow(), inner))
        .map(moments -> moments.report(accuracy, midpoints))
        .orElse(accuracy);
  }

  private Accuracy report(Accuracy accuracy, boolean midpoints) {
    LagEvaluator h = new LagEvaluator(inner.kernel(), cell.dimension());
    Accuracy full =
        stencil.weights().length > MOST_WEIGHTS
            ? accuracy
            : innerCovariance().map(covariance -> squares(accuracy, covariance)).orElse(accuracy);
    boolean bounded = Double.isFinite(h.at(0, 0, 0) + outer.values().at(0, 0, 0));
    int order = HIGHEST_ORDER;
    while (order > 1
        && (stencil.weights().length + inner.cells().size() * Math.pow(order, cell.dimension()))
                * Math.pow(order, cell.dimension())
            > MOST_EVALUATIONS) {
      order--;
    }
    if (!midpoints || !bounded || order < 2) {
      return full.note(
          "The two-tier error bound needs bounded kernels, taken at midpoints on a moderate number"
              + " of cells.");
    }
    return full.with("meanSquareErrorBound", bound(h, order))
        .note(
            "meanSquareErrorBound bounds E (X - its simulation)^2 at a node, when both come from"
                + " the same two noises.");
  }

  /**
   * The paper's Corollary 3 is no bound. This one is, by Cauchy-Schwarz with respect to the inner
   * noise: at the offset u in a cell, E sigma sigma' is at least a times the integral of sqrt(h
   * h').
   */
  private double bound(LagEvaluator h, int order) {
    Places lags = Places.of(inner.cells());
    double[] steps =
        IntStream.range(0, lags.size())
            .mapToDouble(j -> h.at(lags.x()[j], lags.y()[j], lags.z()[j]))
            .toArray();
    double sum = Arrays.stream(steps).sum() * inner.cells().cellVolume();
    double integral = new KernelIntegrals(inner.kernel(), cell.dimension()).integral();
    double squares = Arrays.stream(stencil.weights()).map(w -> w * w).sum() * cell.cellVolume();
    Cubature offsets = rule(cell, order);
    Cubature within = rule(inner.cells(), order);
    double cross = 0;
    for (int n = 0; n < offsets.size(); n++) {
      double x = offsets.coordinate(n, 0);
      double y = offsets.coordinate(n, 1);
      double z = offsets.coordinate(n, 2);
      double overlap = overlap(x, y, z);
      double affinity = 0;
      for (int j = 0; j < steps.length; j++) {
        if (steps[j] != 0) {
          affinity += within.sum(rootProduct(h, steps[j], lags.place(j), x, y, z), 1);
        }
      }
      cross += offsets.weight(n) * overlap * (overlap >= 0 ? affinity : Math.sqrt(integral * sum));
    }
    return noise
        * inner.mean()
        * Math.max(0, outer.squaredNorm() * integral + sum * squares - 2 * cross);
  }

  /** Returns the sum of the weights times g, at one offset from each cell's centre. */
  private double overlap(double x, double y, double z) {
    double overlap = 0;
    for (int j = 0; j < stencil.weights().length; j++) {
      int[] at = stencil.reach().offset(j);
      overlap +=
          stencil.weights()[j]
              * outer
                  .values()
                  .at(
                      at[0] * cell.spacing(0) - x,
                      at[1] * cell.spacing(1) - y,
                      at[2] * cell.spacing(2) - z);
    }
    return overlap;
  }

  /**
   * Returns sqrt(h h') across the inner cell at a lag, where h is moved by an offset and h' is the
   * cell's step.
   */
  private static SpatialFunction rootProduct(
      LagEvaluator h, double step, double[] lag, double x, double y, double z) {
    return (u, v, w) ->
        Math.sqrt(Math.max(0, step * h.at(lag[0] + u + x, lag[1] + v + y, lag[2] + w + z)));
  }

  private static Cubature rule(Grid grid, int order) {
    double[] half = new double[3];
    Arrays.setAll(half, axis -> axis < grid.dimension() ? grid.spacing(axis) / 2 : 0);
    Cubature rule = new Cubature();
    rule.addBox(new Box(new double[3], half), order, 1);
    return rule;
  }

  private Optional<Covariance> innerCovariance() {
    KernelIntegrals integrals = new KernelIntegrals(inner.kernel(), cell.dimension());
    if (!Double.isFinite(inner.variance() + integrals.squaredNormByQuadrature())) {
      return Optional.empty();
    }
    return inner
        .kernel()
        .covariance()
        .or(
            () ->
                Optional.of(integrals.covariance())
                    .filter(KernelCovariance::tabulated)
                    .map(
                        table ->
                            lag ->
                                table.at(
                                    lag[0],
                                    lag.length > 1 ? lag[1] : 0,
                                    lag.length > 2 ? lag[2] : 0)));
  }

  /** Their Example 5 and Corollary 2, with the integrals over g as sums over the stencil. */
  private Accuracy squares(Accuracy accuracy, Covariance unit) {
    int width = stencil.reach().width(0);
    Consumer<double[]> product = productWith(unit);
    double scale = inner.variance() * Math.pow(noise * cell.cellVolume(), 2);
    double meanSquare =
        inner.mean() * new KernelIntegrals(inner.kernel(), cell.dimension()).integral();
    double[] squared = shifted(stencil.squaredWeights(), 0);
    double[] spread = squared.clone();
    product.accept(spread);
    Accuracy full =
        accuracy
            .with("thirdCumulant", 0.0)
            .with("fourthCumulant", 3 * scale * dot(squared, spread));
    if (stencil.residuals().length > 0) {
      return full;
    }
    List<Double> lags = new ArrayList<>();
    List<Double> covariances = new ArrayList<>();
    double[] weights = shifted(stencil.weights(), 0);
    for (int lag = 0; lag <= width; lag = Math.max(1 + width / FIRST_LAG_DIVISOR, 2 * lag)) {
      double[] both = shifted(stencil.weights(), lag);
      Arrays.setAll(both, j -> both[j] * weights[j]);
      double covariance = noise * meanSquare * cell.cellVolume() * Arrays.stream(both).sum();
      double[] mixed = both.clone();
      product.accept(mixed);
      lags.add(lag * cell.spacing(0));
      covariances.add(
          2 * (covariance * covariance + scale * dot(both, mixed))
              + scale * dot(shifted(stencil.squaredWeights(), lag), spread));
    }
    return full.with("squaresLags", lags)
        .with("squaresCovariance", covariances)
        .note(
            "squaresCovariance is Cov(X(0)^2, X(h)^2) at the lags squaresLags along x. It and the"
                + " cumulants sum g over the scheme's cells.");
  }

  /** Returns what multiplies values, laid as by {@link #shifted}, by a covariance's matrix. */
  private Consumer<double[]> productWith(Covariance unit) {
    int[] points =
        IntStream.range(0, cell.dimension())
            .map(axis -> stencil.reach().width(axis) * (axis == 0 ? 2 : 1))
            .toArray();
    Grid window =
        Grid.spaced(
            new double[points.length],
            IntStream.range(0, points.length).mapToDouble(cell::spacing).toArray(),
            points);
    return new LatticeProduct(
            SampledCovariance.of(unit, window, SampledCovariance.NEGLIGIBLE), new TunedFourier())
        .inPlace(Workers.SERIAL);
  }

  /** Lays the stencil's values in rows of twice its width, moved along x. */
  private double[] shifted(double[] values, int lag) {
    int width = stencil.reach().width(0);
    double[] laid = new double[2 * values.length];
    for (int row = 0; row < values.length / width; row++) {
      System.arraycopy(values, row * width, laid, 2 * row * width + lag, width);
    }
    return laid;
  }

  private static double dot(double[] a, double[] b) {
    return IntStream.range(0, a.length).mapToDouble(i -> a[i] * b[i]).sum();
  }
}
