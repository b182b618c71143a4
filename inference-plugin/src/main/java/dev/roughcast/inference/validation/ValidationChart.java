package dev.roughcast.inference.validation;

import dev.roughcast.api.data.Raster;
import dev.roughcast.api.domain.Axes;
import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.estimate.Chart;
import dev.roughcast.inference.data.ObservedField;
import dev.roughcast.inference.data.ObservedPlaces;
import dev.roughcast.numerics.geometry.Pixels;
import dev.roughcast.numerics.geometry.Places;
import dev.roughcast.numerics.random.RandomSubset;
import dev.roughcast.numerics.validation.CrossValidation;
import dev.roughcast.numerics.validation.GaussianData;
import dev.roughcast.numerics.validation.PredictionScores;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;

/** Plots the observed values against their predictions, beside a map of the errors. */
final class ValidationChart {
  /** More dots than this merge into a blot. */
  private static final int MOST_DOTS = 4000;

  /** The map has about this many cells along its longer side for the root of the number of data. */
  private static final double CELLS_PER_ROOT = 2.5;

  /** Finer cells than these would be a pixel or two wide. */
  private static final int MOST_CELLS = 150;

  private ValidationChart() {}

  static Chart of(GaussianData data, CrossValidation result, Axes axes) {
    int[] predicted = result.predicted();
    int[] shown =
        Arrays.stream(RandomSubset.of(predicted.length, MOST_DOTS))
            .map(i -> predicted[i])
            .toArray();
    DoubleSummaryStatistics range =
        Arrays.stream(shown).mapToDouble(data::observed).summaryStatistics();
    double[] ends = {range.getMin(), range.getMax()};
    List<Chart.Series> series =
        new ArrayList<>(List.of(new Chart.Series("", Chart.Style.GUIDE, ends, ends)));
    for (boolean inside : List.of(true, false)) {
      int[] own =
          Arrays.stream(shown)
              .filter(i -> (Math.abs(result.z(i)) <= PredictionScores.Z95) == inside)
              .toArray();
      series.add(
          new Chart.Series(
              inside ? "in its 95% interval" : "outside it",
              Chart.Style.DOTS,
              Arrays.stream(own).mapToDouble(i -> data.observed(i) - result.errors()[i]).toArray(),
              Arrays.stream(own).mapToDouble(data::observed).toArray()));
    }
    String scale = data.scale().map(own -> " (" + own.name() + ")").orElse("");
    return new Chart(
            "Cross-validation errors, in standard deviations",
            "predicted from the other data" + scale,
            "observed" + scale,
            series,
            map(
                new ObservedPlaces(data.problem().places().select(predicted), axes).together(),
                Arrays.stream(predicted).mapToDouble(result::z).toArray()))
        .withCentredMap();
  }

  /**
   * Each cell shows the error of one datum in it, since a mean would shrink where the data are
   * dense.
   */
  private static Optional<Raster> map(Places places, double[] z) {
    if (!(Math.min(places.extent(0), places.extent(1)) > 0)
        || Arrays.stream(z).noneMatch(Double::isFinite)) {
      return Optional.empty();
    }
    Places plan = new Places(2, places.x(), places.y(), new double[z.length]);
    int cells =
        (int)
            Math.min(
                MOST_CELLS, Math.ceil(CELLS_PER_ROOT * Math.sqrt(plan.distinct().places().size())));
    Grid grid = new ObservedField(plan.sites(), z).cover(cells);
    double[] values = new double[(int) grid.size()];
    Arrays.fill(values, Double.NaN);
    for (int i = 0; i < z.length; i++) {
      values[Pixels.nearest(grid, plan.place(i))] = z[i];
    }
    return Optional.of(new Raster(grid, values, true));
  }
}
