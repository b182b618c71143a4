package dev.roughcast.inference.vmma;

import dev.roughcast.api.Arguments;
import dev.roughcast.api.Provider;
import dev.roughcast.api.data.Raster;
import dev.roughcast.api.error.InputException;
import dev.roughcast.api.estimate.Chart;
import dev.roughcast.api.estimate.Estimate;
import dev.roughcast.api.estimate.Estimator;
import dev.roughcast.inference.data.DataKeys;
import dev.roughcast.inference.data.FieldReader;
import dev.roughcast.inference.data.ObservedField;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;

/** The map of local variances, and the curve that chooses its window. */
public record LocalVariance(Arguments arguments) implements Estimator {

  @Override
  public Estimate estimate(Resources resources) {
    Estimate estimate = new Estimate();
    FieldReader reader = new FieldReader(arguments, estimate);
    ObservedField data = reader.detrended(reader.field()).varying().centred();
    arguments.context().requireMemory(48.0 * data.values().length, "the summed-area tables");
    MovingWindow window = new MovingWindow(data);
    MovingWindow.Curve curve = window.curve(arguments.find(MovingWindow.SIDE));
    ObservedField local = window.meanSquares(curve.side());
    DoubleSummaryStatistics range = local.present().summaryStatistics();
    if (range.getCount() == 0) {
      throw InputException.at(
          MovingWindow.SIDE.name(), "leaves no window with half of its cells; lower it");
    }
    estimate
        .with("q", curve.side())
        .with("variance", data.variance())
        .with("mean", range.getAverage())
        .with("sd", Math.sqrt(local.variance()))
        .with("min", range.getMin())
        .with("max", range.getMax())
        .note(
            "A local variance is the mean squared difference between the values in a window and the"
                + " mean of all the data.");
    if (!curve.peaks()) {
      estimate.note(
          "The side q of the window is chosen where the largest variance of any window"
              + " (maxRegionalVariance) peaks. It has no peak here, so the data say little about"
              + " q.");
    }
    for (int n = 0; n < curve.sides().length; n++) {
      estimate.row(
          "curve", List.of("q", "maxRegionalVariance"), curve.sides()[n], curve.maxima()[n]);
    }
    double[] sides = Arrays.stream(curve.sides()).asDoubleStream().toArray();
    return estimate.chart(
        new Chart(
            "Local variance, in windows of " + curve.side() + " cells a side",
            "side q of the window (cells)",
            reader.labels().squared("largest variance"),
            List.of(
                new Chart.Series("", Chart.Style.LINE, sides, curve.maxima()),
                new Chart.Series("", Chart.Style.DOTS, sides, curve.maxima())),
            Optional.of(reader.located(new Raster(local.grid(), local.values(), true)))));
  }

  /** Provides {@code local-variance}. */
  public static final class Factory extends Provider<Estimator> {
    /** Declares the provider. */
    public Factory() {
      super(
          ANALYSIS,
          "local-variance",
          "a map of the variance in a moving window, and the curve that chooses the window's size",
          DataKeys.forField(MovingWindow.SIDE));
    }

    @Override
    public String details() {
      return "Source: Nguyen and Veraart, sections 5.2 and 5.4.";
    }

    @Override
    public Estimator create(Arguments arguments) {
      return new LocalVariance(arguments);
    }
  }
}
