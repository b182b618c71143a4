package dev.roughcast.inference.patternfit;

import dev.roughcast.api.estimate.Estimate;
import dev.roughcast.api.model.Window;
import dev.roughcast.support.text.NumberText;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.function.ToDoubleBiFunction;

/**
 * The result of a fit that integrates over the window, with the cells that it used.
 *
 * @param error how far the coefficients moved at the last refinement of the cells, in standard
 *     errors; none if the integral is exact
 */
record Quadrature<T>(T result, WindowCells cells, OptionalDouble error) {
  /** So many cells take about a second, and 50 MB for each term. */
  static final int MOST_CELLS = 1 << 21;

  /** From an error of this many standard errors on, the user is warned. */
  private static final double TOO_COARSE = 0.25;

  /**
   * Fits on four times as many cells at each turn, from at least the fewest, until two fits agree.
   */
  static <T> Quadrature<T> refined(
      Trend trend,
      Window window,
      double fewest,
      double fineEnough,
      Function<WindowCells, T> fit,
      ToDoubleBiFunction<T, T> distance) {
    // A refinement must cut the rasters' pixels to show the error.
    int pixels = trend.alignedCells(window, 0).map(own -> own.areas().length).orElse(MOST_CELLS);
    double count = Math.min(MOST_CELLS / 4.0, Math.max(fewest, pixels / 4.0));
    T coarse = fit.apply(cells(trend, window, count));
    while (true) {
      count *= 4;
      WindowCells cells = cells(trend, window, count);
      T fine = fit.apply(cells);
      double error = distance.applyAsDouble(fine, coarse);
      if (error < fineEnough || 4 * count > MOST_CELLS) {
        return new Quadrature<>(fine, cells, OptionalDouble.of(error));
      }
      coarse = fine;
    }
  }

  private static WindowCells cells(Trend trend, Window window, double count) {
    return trend.alignedCells(window, count).orElseGet(() -> WindowCells.even(window, count));
  }

  /** Adds the figure quadratureError, and says what it means. */
  void report(Estimate estimate) {
    estimate.with("quadratureError", error.orElse(0));
    if (error.isEmpty()) {
      estimate.note("quadratureError is 0, because the likelihood is integrated exactly.");
      return;
    }
    estimate.note(
        "The integral over the window is taken on "
            + cells.columns()
            + " x "
            + cells.rows()
            + " cells. quadratureError estimates its error: it is the most that a coefficient moves"
            + " on coarser cells, in the standard errors of independent points.");
    if (error.getAsDouble() > TOO_COARSE) {
      estimate.warn(
          "the integral over the window has not settled, and may move a coefficient by "
              + NumberText.number(error.getAsDouble(), 2)
              + " standard errors; use smoother terms, or fit a smaller window");
    }
  }
}
