package dev.roughcast.inference.patternfit;

import dev.roughcast.api.data.Covariate;
import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.error.InputException;
import dev.roughcast.api.estimate.Estimate;
import dev.roughcast.numerics.covariate.Drift;
import dev.roughcast.numerics.geometry.Places;
import dev.roughcast.support.text.NumberText;
import java.util.stream.IntStream;

/**
 * Tells a sliver of the window that a raster misses, which is harmless, from a gap that would bias
 * a fit.
 */
record RasterGaps(String name, Covariate raster, Grid grid) {
  /**
   * A raster that was clipped to the window leaves a fringe less than a pixel wide. With more than
   * this share of the window in it, the pixels are too coarse for the window's shape.
   */
  private static final double MOST_MISSED = 0.1;

  /** Beyond a pixel from any value the nearest one is a guess, so only this share may lie there. */
  private static final double MOST_REMOTE = 0.01;

  /** Notes a sliver, and refuses a gap. */
  void check(WindowCells cells, Places points, Estimate estimate) {
    double total = 0;
    double missed = 0;
    double remote = 0;
    for (int cell = 0; cell < cells.areas().length; cell++) {
      double area = cells.areas()[cell];
      total += area;
      if (area > 0 && !raster.covers(cells.x()[cell], cells.y()[cell], 0)) {
        missed += area;
        remote += besideValue(cells.x()[cell], cells.y()[cell]) ? 0 : area;
      }
    }
    String share =
        name + " has no value in " + NumberText.number(100 * missed / total, 2) + "% of the window";
    if (missed > MOST_MISSED * total || remote > MOST_REMOTE * total) {
      throw InputException.at(
          Drift.RASTERS.name(),
          (missed < total
                  ? share + ", which is more than a sliver"
                  : name + " has no value in the window")
              + ": it has "
              + raster
              + (missed < total
                  ? "; fill the raster, or narrow --window to where it has values"
                  : "; check the coordinate systems of both, and if the points have none, state"
                      + " theirs with --crs"));
    }
    long stranded =
        IntStream.range(0, points.size()).filter(n -> !raster.covers(points.place(n))).count();
    if (missed > 0 || stranded > 0) {
      estimate.note(
          "The covariate "
              + share
              + ", and at "
              + NumberText.count(stranded, "point")
              + ". It takes the value of the nearest pixel there, in the fit and in its scenario.");
    }
  }

  private boolean besideValue(double x, double y) {
    double height = grid.dimension() > 1 ? grid.spacing(1) : 0;
    for (int i = -1; i <= 1; i++) {
      for (int j = -1; j <= 1; j++) {
        if (raster.covers(x + i * grid.spacing(0), y + j * height, 0)) {
          return true;
        }
      }
    }
    return false;
  }
}
