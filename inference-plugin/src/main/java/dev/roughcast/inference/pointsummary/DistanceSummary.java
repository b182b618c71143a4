package dev.roughcast.inference.pointsummary;

import dev.roughcast.api.estimate.Chart;
import java.util.List;
import java.util.function.Function;

/**
 * A function of the distance that measures the data and any simulated pattern alike. Thread-safe.
 */
interface DistanceSummary {
  /**
   * The words for a summary.
   *
   * @param axis the label of the plotted values
   * @param above what a pattern has if its values are too high, as in "more pairs"
   * @param below the same for values that are too low
   */
  record Wording(String title, String axis, String above, String below) {}

  double[] distances();

  /**
   * Returns the names of the edge corrections. A test takes the first unless it is told otherwise.
   */
  List<String> corrections();

  /**
   * Returns what gives a pattern's value at each distance on one thread, with NaN where it is
   * undefined.
   */
  Function<ChosenPoints, double[]> statistic(String correction);

  Wording wording();

  /** Returns values as a plot shows them. */
  default double[] plotted(double[] values) {
    return values;
  }

  default Chart.Series series(String label, Chart.Style style, double[] values) {
    return new Chart.Series(label, style, distances(), plotted(values));
  }

  default Chart chart(String title, SummaryData data, List<Chart.Series> series) {
    return new Chart(title, "distance r (" + data.pattern().unit() + ")", wording().axis(), series);
  }
}
