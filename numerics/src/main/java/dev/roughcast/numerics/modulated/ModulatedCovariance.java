package dev.roughcast.numerics.modulated;

import dev.roughcast.api.domain.Metric;
import dev.roughcast.api.domain.Sites;
import dev.roughcast.api.kernel.Kernel;
import dev.roughcast.api.kernel.LocalCovariance;
import dev.roughcast.api.kernel.Radial;
import dev.roughcast.numerics.geometry.Places;
import dev.roughcast.numerics.kernel.RadialTable;
import dev.roughcast.numerics.linear.SymmetricMatrix;
import dev.roughcast.numerics.quadrature.SpatialFunction;
import java.util.Arrays;
import java.util.function.IntFunction;

/**
 * A quick and valid stand-in for C(s, t) = integral of g(s - u) g(t - u) sigma(u)^2 du, for a
 * radial kernel g. Threads may share it.
 *
 * <p>Fine detail of the field feels the volatility close by, and broad features feel it over a wide
 * area. So the stationary covariance is cut into bands of scales C_k, and the result is the sum of
 * sigma_k(s) sigma_k(t) C_k(s - t), where sigma_k^2 is the mean of sigma^2 over the band's own
 * reach. Each term is a covariance, whatever sigma is. A band that holds the shares p to q of the
 * variance, counted from the finest, reaches as far as the shares p to q of g^2 do. The sum is
 * exact for a constant sigma, and {@link ModulationError} measures it for any other.
 */
public final class ModulatedCovariance implements LocalCovariance {
  /**
   * The share of the variance that is finer than each band's upper end. The fine bands are narrow,
   * since dense data leave only those uncertain. Each band adds as much to the time as a stationary
   * covariance takes.
   */
  private static final double[] FINER = {0.005, 0.04, 0.13, 0.32, 0.6, 0.85, 1};

  /**
   * The points along each axis of a band's cells. Broad cells are few, and span more of sigma's
   * detail.
   */
  private static final int[] CELL_POINTS = {1, 1, 1, 2, 3, 4, 6};

  /** The median length of a standard normal vector in 1, 2 and 3 dimensions. */
  private static final double[] MEDIAN_LENGTH = {0.6745, 1.1774, 1.5382};

  /**
   * No band is finer than this share of the kernel's reach, below which rounding would blur the
   * lags.
   */
  private static final double FINEST = 1e-7;

  /**
   * A band's weights have this many times the median distance of its part of g^2. It was chosen by
   * trial: less lets a band see detail of sigma that the integral averages out, and more blurs what
   * it keeps.
   */
  private static final double WIDENING = 1.2;

  /** The tables' error as a share of the variance; it is below what a factor takes for rounding. */
  private static final double TABLE_ERROR = 1e-12;

  private final Kernel kernel;
  private final int dimension;
  private final KernelRadii radii;
  private final Metric metric;
  private final SpatialFunction square;

  /**
   * The stationary covariance, and then what is left of it without each band in turn but the last.
   */
  private final RadialTable[] coarser;

  private final LocalMean[] means = new LocalMean[FINER.length];

  /**
   * Cuts a kernel's covariance into bands.
   *
   * @param unit the integral for sigma = 1
   * @param square sigma^2, which must be finite and at least 0 everywhere
   */
  public ModulatedCovariance(Kernel kernel, Radial unit, SpatialFunction square, int dimension) {
    this(
        kernel,
        new KernelRadii(kernel, dimension),
        unit.metric(),
        bands(unit, kernel, dimension),
        square,
        dimension);
  }

  private ModulatedCovariance(
      Kernel kernel,
      KernelRadii radii,
      Metric metric,
      RadialTable[] coarser,
      SpatialFunction square,
      int dimension) {
    this.kernel = kernel;
    this.radii = radii;
    this.metric = metric;
    this.coarser = coarser;
    this.square = square;
    this.dimension = dimension;
    double[] deviations = deviations(radii, dimension);
    Arrays.setAll(
        means,
        band ->
            new LocalMean(
                square,
                kernel.radial().orElseThrow().metric(),
                dimension,
                deviations[band],
                CELL_POINTS[band]));
  }

  /**
   * Returns the standard deviation of each band's weights. The widest are cut back until all
   * together have the second moment of g^2, so that the variance is right to second order in the
   * changes of sigma.
   */
  private static double[] deviations(KernelRadii radii, int dimension) {
    double[] deviations = new double[FINER.length];
    double left = radii.meanSquare() / dimension;
    for (int band = 0; band < deviations.length; band++) {
      double below = band == 0 ? 0 : FINER[band - 1];
      double radius =
          Math.max(
              radii.enclosing((below + FINER[band]) / 2),
              FINEST * radii.enclosing(FINER[FINER.length - 2]));
      deviations[band] =
          Math.min(WIDENING * radius / MEDIAN_LENGTH[dimension - 1], Math.sqrt(left / (1 - below)));
      left -= (FINER[band] - below) * deviations[band] * deviations[band];
    }
    return deviations;
  }

  /** Returns the same kernel's covariance under another sigma^2. */
  public ModulatedCovariance with(SpatialFunction otherSquare) {
    return new ModulatedCovariance(kernel, radii, metric, coarser, otherSquare, dimension);
  }

  private static RadialTable[] bands(Radial unit, Kernel kernel, int dimension) {
    double variance = unit.profile().applyAsDouble(0);
    RadialTable[] coarser = new RadialTable[FINER.length];
    coarser[0] = new RadialTable(unit.profile(), 0, TABLE_ERROR * variance);
    double reach = new KernelRadii(kernel, dimension).enclosing(FINER[FINER.length - 2]);
    double width = FINEST * reach;
    for (int band = 1; band < coarser.length; band++) {
      // A blur far wider than the kernel leaves nothing, so the second test only guards against a
      // NaN.
      while (new BlurredCovariance(coarser[0], dimension, width).at(0)
              > (1 - FINER[band - 1]) * variance
          && width < reach / FINEST) {
        width *= 1.1;
      }
      coarser[band] =
          new RadialTable(
              new BlurredCovariance(coarser[0], dimension, width)::at, 0, TABLE_ERROR * variance);
    }
    return coarser;
  }

  @Override
  public Pairs among(Sites sites, Metric anisotropy) {
    Places places = Places.of(sites);
    SpatialFunction squaredLength = metric.after(anisotropy)::squaredLength;
    double[][] known = new double[places.size()][];
    IntFunction<double[]> sigmas =
        place -> {
          if (known[place] == null) {
            known[place] = sigmas(places.place(place));
          }
          return known[place];
        };
    return (a, b) -> {
      double[] first = sigmas.apply(a);
      double[] second = sigmas.apply(b);
      double squared = places.between(squaredLength, a, b);
      double sum = 0;
      double finer = 0;
      for (int band = 0; band < first.length; band++) {
        double product = first[band] * second[band];
        sum += (product - finer) * coarser[band].atSquared(squared);
        finer = product;
      }
      return sum;
    };
  }

  /** Returns the volatility that each band feels at a place, from the finest band on. */
  double[] sigmas(double[] place) {
    double[] sigmas = new double[means.length];
    Arrays.setAll(sigmas, band -> Math.sqrt(means[band].at(place)));
    return sigmas;
  }

  @Override
  public Metric metric() {
    return metric;
  }

  /**
   * Returns the integral itself among a few places, of which the first are to be the most precise.
   */
  SymmetricMatrix integrated(Places places, int precise) {
    return new ModulatedIntegral(kernel, radii, square, dimension)
        .among(
            places,
            precise,
            (a, b) -> coarser[0].atSquared(places.between(metric::squaredLength, a, b)));
  }

  /** Returns the distance, in the kernel's metric, within which half of the variance arises. */
  double halfReach() {
    return radii.enclosing(0.5);
  }
}
