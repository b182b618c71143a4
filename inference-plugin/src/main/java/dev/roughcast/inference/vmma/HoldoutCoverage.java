package dev.roughcast.inference.vmma;

import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.error.InputException;
import dev.roughcast.api.estimate.Estimate;
import dev.roughcast.api.plan.RandomStream;
import dev.roughcast.inference.data.ObservedField;
import dev.roughcast.numerics.geometry.Pixels;
import dev.roughcast.numerics.validation.PredictionScores;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Cells that are kept out of a fit, to test its 95% intervals on: section 6 of Nguyen and Veraart.
 */
record HoldoutCoverage(ObservedField all, int[] cells) {

  /**
   * Picks cells with a value at random, from those at least a fifth of the shorter side, or 25
   * cells, inside.
   */
  static HoldoutCoverage of(ObservedField data, int count, RandomStream random) {
    Grid grid = data.grid();
    int width = grid.points(0);
    int margin = Math.min(25, Math.min(width, grid.points(1)) / 5);
    int[] inner =
        IntStream.range(0, data.values().length)
            .filter(
                n ->
                    !Double.isNaN(data.values()[n])
                        && Math.min(n % width, width - 1 - n % width) >= margin
                        && Math.min(n / width, grid.points(1) - 1 - n / width) >= margin)
            .toArray();
    if (count > inner.length / 4) {
      throw InputException.at(
          "holdout",
          "may be at most a quarter of the " + inner.length + " inner cells; got " + count);
    }
    return new HoldoutCoverage(
        data,
        count == 0
            ? new int[0]
            : random.ints(0, inner.length).distinct().limit(count).map(n -> inner[n]).toArray());
  }

  ObservedField rest() {
    double[] values = all.values().clone();
    Arrays.stream(cells).forEach(cell -> values[cell] = Double.NaN);
    return new ObservedField(all.domain(), values);
  }

  /** Adds the coverage and the width, given the rest's residuals and the trend at a cell. */
  void report(
      ObservedField residuals, IntToDoubleFunction trend, Optional<Long> side, Estimate estimate) {
    MovingWindow window = new MovingWindow(residuals);
    int q = window.curve(side).side();
    ObservedField local = window.meanSquares(q);
    double variance = residuals.variance();
    double[] place = new double[2];
    double[] locals =
        Arrays.stream(cells)
            .mapToDouble(
                cell -> {
                  all.domain().locate(cell, place);
                  double own = local.values()[Pixels.nearest(local.grid(), place)];
                  return Double.isNaN(own) ? variance : own;
                })
            .toArray();
    for (boolean varying : new boolean[] {true, false}) {
      IntToDoubleFunction half =
          n -> PredictionScores.Z95 * Math.sqrt(varying ? locals[n] : variance);
      estimate.row(
          "holdout",
          List.of("volatility", "coverage", "meanWidth"),
          varying ? "local" : "constant",
          (double)
                  IntStream.range(0, cells.length)
                      .filter(
                          n ->
                              Math.abs(all.values()[cells[n]] - trend.applyAsDouble(cells[n]))
                                  <= half.applyAsDouble(n))
                      .count()
              / cells.length,
          2 * IntStream.range(0, cells.length).mapToDouble(half).average().orElseThrow());
    }
    estimate.note(
        "The 95% intervals for "
            + cells.length
            + " cells held out are the trend plus or minus 1.96 standard deviations: of all the"
            + " residuals, or of those in a window of "
            + q
            + " cells, where it has half of them.");
  }
}
