package dev.roughcast.api.estimate;

import dev.roughcast.api.data.Raster;
import java.util.List;
import java.util.Optional;

/**
 * A plot of some series, and perhaps a map beside it.
 *
 * @param map a raster of two axes
 */
public record Chart(
    String title, String xLabel, String yLabel, List<Series> series, Optional<Raster> map) {

  /** How a series is drawn. Later releases may add styles. */
  public enum Style {
    /** A dot at each pair. */
    DOTS,
    /** A line through the pairs. */
    LINE,
    /** A thin grey line, for what the others are compared with. */
    GUIDE
  }

  /**
   * Pairs of numbers; one with a NaN is left out. A series with no label stays out of the legend.
   */
  public record Series(String label, Style style, double[] x, double[] y) {}

  /** Makes a plot with no map. */
  public Chart(String title, String xLabel, String yLabel, List<Series> series) {
    this(title, xLabel, yLabel, series, Optional.empty());
  }
}
