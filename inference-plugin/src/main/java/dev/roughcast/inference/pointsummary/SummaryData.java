package dev.roughcast.inference.pointsummary;

import dev.roughcast.api.Arguments;
import dev.roughcast.api.Context;
import dev.roughcast.api.Parameter;
import dev.roughcast.api.data.Covariate;
import dev.roughcast.api.error.InputException;
import dev.roughcast.api.estimate.Estimate;
import dev.roughcast.api.model.Window;
import dev.roughcast.inference.data.PlaceColumns;
import dev.roughcast.inference.density.WindowPixels;
import dev.roughcast.inference.pattern.ObservedPattern;
import dev.roughcast.numerics.covariate.Drift;
import dev.roughcast.numerics.covariate.RasterCovariate;
import dev.roughcast.support.table.TableRaster;
import dev.roughcast.support.text.NumberText;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * What every summary starts from: the pattern, the points that are chosen from it, and the rasters.
 *
 * @param context knows the rasters, and makes models that use them
 */
record SummaryData(
    Arguments keys,
    ObservedPattern pattern,
    PointTypes types,
    ChosenPoints points,
    Map<String, Covariate> rasters,
    Context context,
    Estimate estimate) {
  /** Pixels along the window's longer side at which a raster's cover is checked. */
  private static final int PROBES = 128;

  /**
   * A raster that misses more of the window than this share has a gap, and not a ragged edge. The
   * fits allow as much, so any fitted scenario can be tested.
   */
  private static final double LARGEST_SLIVER = 0.1;

  static Parameter<Long> bins(int usual) {
    return Parameter.integer("bins", "the number of equal steps up to max-distance")
        .atLeast(1)
        .atMost(2000)
        .orElse(usual);
  }

  static SummaryData read(Arguments keys, long steps) {
    Estimate estimate = new Estimate();
    PlaceColumns columns = PlaceColumns.ofPattern(keys);
    ObservedPattern pattern =
        ObservedPattern.of(keys, columns, columns.pattern(estimate), (int) steps, estimate);
    PointTypes types = PointTypes.of(keys, columns.columns());
    ChosenPoints points =
        types.choose(
            pattern.points(),
            columns.columns(),
            TableRaster.firstSample(columns.columns()),
            estimate);
    Map<String, Covariate> rasters =
        InputException.within(
            Drift.RASTERS.name(),
            () -> RasterCovariate.read(keys.find(Drift.RASTERS).orElse(Map.of()), 2));
    SummaryData data =
        new SummaryData(
            keys,
            pattern,
            types,
            points,
            rasters,
            keys.context().withCovariates(rasters),
            estimate);
    rasters.forEach(data::checkCover);
    return data;
  }

  private void checkCover(String name, Covariate raster) {
    WindowPixels probes = WindowPixels.of(window(), PROBES, context);
    double missed =
        IntStream.range(0, probes.x().length)
            .mapToDouble(n -> raster.covers(probes.x()[n], probes.y()[n], 0) ? 0 : 1)
            .average()
            .orElseThrow();
    String share = "about " + NumberText.number(100 * missed, 2) + "% of the window";
    if (missed > LARGEST_SLIVER) {
      throw new InputException(
          "the raster "
              + name
              + " ("
              + raster
              + ") has no value in "
              + share
              + "; fill it, narrow the window, or check both coordinate systems");
    }
    if (missed > 0) {
      estimate.note("The raster " + name + " misses " + share + ", which takes the nearest value.");
    }
  }

  Window window() {
    return pattern.window();
  }

  /** Returns the mean intensity of the points that count as neighbours. */
  double neighbourIntensity() {
    return points.neighbours().size() / window().volume();
  }

  /** Refuses any of some keys that was given, since it would have no effect. */
  void refuse(String why, Parameter<?>... unused) {
    for (Parameter<?> key : unused) {
      if (keys.find(key).isPresent()) {
        throw InputException.at(key.name(), why);
      }
    }
  }

  /** Adds a table with a row for each place in its columns. */
  void tabulate(String name, Map<String, double[]> columns) {
    List<Map<String, Object>> rows = new ArrayList<>();
    for (int n = 0; n < columns.values().iterator().next().length; n++) {
      Map<String, Object> row = new LinkedHashMap<>();
      for (Map.Entry<String, double[]> column : columns.entrySet()) {
        row.put(column.getKey(), column.getValue()[n]);
      }
      rows.add(row);
    }
    estimate.with(name, rows);
  }

  /** Refuses covariates if there is no formula or model that could use them. */
  void refuseRastersWithout(boolean user) {
    if (!user) {
      refuse(
          "has no formula to serve; use it in one, as in --intensity 'exp(0.02 * elev)', or remove"
              + " it",
          Drift.RASTERS);
    }
  }
}
