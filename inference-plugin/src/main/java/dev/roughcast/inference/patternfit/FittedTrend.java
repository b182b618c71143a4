package dev.roughcast.inference.patternfit;

import dev.roughcast.api.data.Raster;
import dev.roughcast.api.model.Window;
import dev.roughcast.numerics.geometry.Places;
import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;

/**
 * A trend fitted by the Poisson likelihood, which estimates it consistently even if the points
 * cluster (Waagepetersen, Biometrics 63, 2007).
 */
record FittedTrend(Trend trend, Quadrature<LogLinearFit> quadrature) {
  /** The first quadrature has about 90 x 90 cells. */
  private static final int FEWEST_CELLS = 1 << 13;

  /**
   * An error of this many standard errors changes no conclusion, so the cells are refined no
   * further.
   */
  private static final double FINE_ENOUGH = 0.02;

  static FittedTrend of(Trend trend, Window window, Places points) {
    double[][] atPoints = trend.at(points);
    Function<WindowCells, LogLinearFit> on =
        cells ->
            new LogLinearFit(
                trend.key(),
                trend.terms(),
                trend.at(cells),
                cells.areas(),
                atPoints,
                points.size());
    Optional<WindowCells> exact =
        trend.usesCoordinates() ? Optional.empty() : trend.alignedCells(window, 0);
    return new FittedTrend(
        trend,
        exact
            .map(cells -> new Quadrature<>(on.apply(cells), cells, OptionalDouble.empty()))
            .orElseGet(
                () ->
                    Quadrature.refined(
                        trend, window, FEWEST_CELLS, FINE_ENOUGH, on, LogLinearFit::distanceFrom)));
  }

  LogLinearFit fit() {
    return quadrature.result();
  }

  /** Returns the fitted intensity at some points. */
  double[] at(Places points) {
    return Arrays.stream(Trend.sumAt(fit().coefficients(), trend.at(points), points.size()))
        .map(Math::exp)
        .toArray();
  }

  /** Returns the fitted intensity at the nodes of any cells, and NaN outside the window. */
  double[] at(WindowCells other) {
    return trend.exponentialAt(fit().coefficients(), other);
  }

  /** Returns a map of the fitted intensity, unless that is constant. */
  Optional<Raster> map(Window window) {
    return trend.map(fit().coefficients(), window);
  }
}
