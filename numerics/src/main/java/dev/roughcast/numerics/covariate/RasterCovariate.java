package dev.roughcast.numerics.covariate;

import dev.roughcast.api.data.Covariate;
import dev.roughcast.api.data.DataFile;
import dev.roughcast.api.data.Raster;
import dev.roughcast.api.domain.Axes;
import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.error.InputException;
import dev.roughcast.numerics.formula.FormulaParser;
import dev.roughcast.numerics.geometry.Pixels;
import dev.roughcast.support.text.NumberText;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * A raster as a covariate. A place takes the value of the pixel that it lies in, so that classes
 * stay classes. A raster with fewer axes than the domain holds at every depth.
 */
public final class RasterCovariate implements Covariate {
  /**
   * Limits over more pixels than this are the whole raster's, so that no search of boxes is slow.
   */
  private static final int MOST_SCANNED = 1 << 14;

  private final Pixels stored;
  private final Pixels filled;
  private final double[] range;

  /** Takes a raster in which some pixel has a value. */
  public RasterCovariate(Grid grid, double[] values) {
    stored = new Pixels(grid, values);
    filled = new Pixels(grid, withoutGaps(grid, values));
    DoubleSummaryStatistics all = Arrays.stream(filled.values()).summaryStatistics();
    range = new double[] {all.getMin(), all.getMax()};
  }

  /**
   * Reads some named rasters, for places with this many axes. A problem lies under the raster's
   * name.
   */
  public static Map<String, Covariate> read(Map<String, DataFile> files, int dimension) {
    return read(files, Axes.flat(dimension));
  }

  /** Does the same for any axes. A raster lies in space, and holds at every time. */
  public static Map<String, Covariate> read(Map<String, DataFile> files, Axes axes) {
    Map<String, Covariate> covariates = new LinkedHashMap<>();
    files.forEach(
        (name, file) ->
            covariates.put(name, InputException.within(name, () -> read(name, file, axes))));
    return covariates;
  }

  private static Covariate read(String name, DataFile file, Axes axes) {
    int dimension = axes.space();
    if (!FormulaParser.isVariable(name)
        || name.equals("value")
        || (axes.timed() && name.equals("t"))
        || List.of("x", "y", "z").subList(0, dimension).contains(name)) {
      throw new InputException(
          "a formula cannot use this name; choose one of letters, digits and _ that is not a"
              + " coordinate, value, pi or e");
    }
    Raster raster = file.raster();
    if (raster.grid().dimension() > dimension) {
      throw new InputException(
          file.path()
              + " is a raster of "
              + raster.grid()
              + ", but the places have only "
              + NumberText.count(dimension, "coordinate")
              + (axes.timed() ? " in space" : ""));
    }
    if (Arrays.stream(raster.values()).noneMatch(Double::isFinite)) {
      throw new InputException(
          "every pixel of "
              + file.path()
              + " is missing; check the file and its coordinate system");
    }
    Covariate covariate = new RasterCovariate(raster.grid(), raster.values());
    return axes.sphere().isPresent() ? WrappedLongitudes.of(covariate, raster.grid()) : covariate;
  }

  /** Spreads values into the gaps, a ring of pixels at a time. */
  private static double[] withoutGaps(Grid grid, double[] values) {
    if (Arrays.stream(values).allMatch(Double::isFinite)) {
      return values;
    }
    double[] filled = values.clone();
    int[] queue = new int[values.length];
    int end = 0;
    for (int pixel = 0; pixel < values.length; pixel++) {
      if (Double.isFinite(values[pixel])) {
        queue[end++] = pixel;
      }
    }
    for (int next = 0; next < end; next++) {
      int pixel = queue[next];
      int stride = 1;
      for (int axis = 0; axis < grid.dimension(); axis++) {
        int index = pixel / stride % grid.points(axis);
        for (int step = -1; step <= 1; step += 2) {
          int other = pixel + step * stride;
          if (index + step >= 0
              && index + step < grid.points(axis)
              && !Double.isFinite(filled[other])) {
            filled[other] = filled[pixel];
            queue[end++] = other;
          }
        }
        stride *= grid.points(axis);
      }
    }
    return filled;
  }

  @Override
  public double value(double... place) {
    return filled.at(place);
  }

  @Override
  public boolean covers(double... place) {
    return stored.covers(place) && Double.isFinite(stored.at(place));
  }

  @Override
  public boolean uses(int axis) {
    return axis < stored.grid().dimension();
  }

  @Override
  public double[] limits(double[] lows, double[] highs) {
    int width = filled.grid().points(0);
    int layer = width * filled.grid().points(1);
    int first = Pixels.nearest(filled.grid(), lows);
    int last = Pixels.nearest(filled.grid(), highs);
    int columns = last % width - first % width + 1;
    int rows = last % layer / width - first % layer / width + 1;
    int layers = last / layer - first / layer + 1;
    if (columns * rows * layers > MOST_SCANNED) {
      return range.clone();
    }
    double[] limits = {range[1], range[0]};
    for (int row = 0; row < rows * layers; row++) {
      int start = first + row / rows * layer + row % rows * width;
      for (int pixel = start; pixel < start + columns; pixel++) {
        limits[0] = Math.min(limits[0], filled.values()[pixel]);
        limits[1] = Math.max(limits[1], filled.values()[pixel]);
      }
    }
    return limits;
  }

  /** Returns where the pixels are, for a message. */
  @Override
  public String toString() {
    return stored.extent();
  }
}
