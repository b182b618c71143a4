package dev.roughcast.api.estimate;

import dev.roughcast.api.data.Raster;
import java.util.List;
import java.util.Optional;

/** A plot of some series, and perhaps a map beside it. */
public final class Chart {
  private final String title;
  private final String xLabel;
  private final String yLabel;
  private final List<Series> series;
  private final Optional<Raster> map;
  private final boolean centred;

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

  /** Makes a plot with a map, which is a raster of two axes. */
  public Chart(
      String title, String xLabel, String yLabel, List<Series> series, Optional<Raster> map) {
    this(title, xLabel, yLabel, series, map, false);
  }

  private Chart(
      String title,
      String xLabel,
      String yLabel,
      List<Series> series,
      Optional<Raster> map,
      boolean centred) {
    this.centred = centred;
    this.title = title;
    this.xLabel = xLabel;
    this.yLabel = yLabel;
    this.series = List.copyOf(series);
    this.map = map;
  }

  /** Returns the title. */
  public String title() {
    return title;
  }

  /** Returns what the horizontal axis shows. */
  public String xLabel() {
    return xLabel;
  }

  /** Returns what the vertical axis shows. */
  public String yLabel() {
    return yLabel;
  }

  /** Returns the series, in the order of drawing. */
  public List<Series> series() {
    return series;
  }

  /** Returns the map, if there is one. */
  public Optional<Raster> map() {
    return map;
  }

  /** Returns the same chart with 0 in the middle of its map's colours, as suits a map of errors. */
  public Chart withCentredMap() {
    return new Chart(title, xLabel, yLabel, series, map, true);
  }

  /** Returns whether 0 belongs in the middle of the map's colours. */
  public boolean centredMap() {
    return centred;
  }
}
