package dev.roughcast.points.poisson;

import dev.roughcast.api.Formula;
import dev.roughcast.api.data.Raster;
import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.error.InputException;
import dev.roughcast.numerics.covariate.RasterCovariate;
import dev.roughcast.numerics.covariate.WrappedLongitudes;
import dev.roughcast.points.window.Measure;
import dev.roughcast.points.window.SphereWindow;
import java.util.Arrays;

/** An intensity that is constant on pixels of longitude and latitude, in either convention. */
final class RasterInDegrees implements Formula {
  /**
   * Edges that are this share of a pixel short of a window's are taken to meet it, as in float32.
   */
  private static final double SHORTFALL = 1e-3;

  private final Raster raster;
  private final SphereWindow window;
  private final WrappedLongitudes pixels;

  /**
   * Takes a raster with no gaps.
   *
   * @throws InputException if it does not cover the window
   */
  RasterInDegrees(Raster raster, SphereWindow window) {
    this.raster = raster;
    this.window = window;
    Grid grid = raster.grid();
    pixels = WrappedLongitudes.of(new RasterCovariate(grid, raster.values()), grid);
    double across =
        WrappedLongitudes.turns().map(turn -> shared(0, west() + turn, east() + turn)).sum();
    double up = shared(1, edge(1, 0), edge(1, grid.points(1)));
    if (across < window.max(0) - window.min(0) - SHORTFALL * grid.spacing(0)
        || up < window.max(1) - window.min(1) - SHORTFALL * grid.spacing(1)) {
      throw new InputException(
          "its "
              + pixels
              + " do not cover the window; place it with min and spacing, or shrink the window");
    }
  }

  private double edge(int axis, int index) {
    return raster.grid().coordinate(axis, 0) + (index - 0.5) * raster.grid().spacing(axis);
  }

  /** A raster of more than a turn repeats itself, and the turn about its middle counts. */
  private double west() {
    return Math.max(pixels.west(), (pixels.west() + pixels.east()) / 2 - 180);
  }

  private double east() {
    return Math.min(pixels.east(), west() + 360);
  }

  /** Returns the length of an interval that lies within the window's on an axis. */
  private double shared(int axis, double from, double to) {
    return Math.max(0, Math.min(to, window.max(axis)) - Math.max(from, window.min(axis)));
  }

  /** Returns the integral over the box around the window. */
  double countInBox() {
    Grid grid = raster.grid();
    double[] widths = new double[grid.points(0)];
    Arrays.setAll(
        widths,
        i ->
            WrappedLongitudes.turns()
                .map(
                    turn ->
                        shared(
                            0,
                            Math.max(west(), edge(0, i)) + turn,
                            Math.min(east(), edge(0, i + 1)) + turn))
                .sum());
    double count = 0;
    for (int j = 0; j < grid.points(1); j++) {
      double south = Math.max(edge(1, j), window.min(1));
      double height = shared(1, south, edge(1, j + 1));
      double perDegree = height * Measure.of(window).meanDensity(south, south + height);
      for (int i = 0; i < widths.length; i++) {
        count += raster.values()[j * widths.length + i] * widths[i] * perDegree;
      }
    }
    return count;
  }

  @Override
  public double value(double... place) {
    return pixels.value(place);
  }

  @Override
  public boolean uses(int variable) {
    return pixels.uses(variable);
  }

  @Override
  public double[] limits(double[] lows, double[] highs) {
    return pixels.limits(lows, highs);
  }
}
