package dev.roughcast.engine.crs;

import dev.roughcast.api.data.Raster;
import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.error.InputException;
import dev.roughcast.engine.read.MemoryLimit;
import dev.roughcast.support.crs.Transformation;
import dev.roughcast.support.text.NumberText;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Reprojects a raster. Each new pixel takes the value of the pixel that its centre falls in, so no
 * value is made up, and classes and missing pixels stay what they are.
 */
final class RasterWarp {
  /**
   * Along a row, places are interpolated where that puts them within this share of a source pixel.
   */
  private static final double STRAY = 1e-3;

  /** The most pixels that are interpolated over, so that a curve cannot hide between the checks. */
  private static final int LONGEST_RUN = 64;

  /** Values are one array, whose length is an int. */
  private static final double MOST_VALUES = 2e9;

  private final Raster source;
  private final Grid own;
  private final PlaneBox edges;
  private final Reprojection move;
  private final Transformation back;
  private final boolean inDegrees;

  RasterWarp(Raster source, Reprojection move) {
    this.source = source;
    this.move = move;
    own = source.grid();
    edges = PlaneBox.ofPixels(own);
    back = move.transformation().inverse();
    inDegrees = move.from().geographic();
  }

  /** Returns the raster in the common system, and tells the user how it was made. */
  Raster into(CommonSystem common, MemoryLimit limit) {
    Optional<DomainExtent> domain = common.domain();
    TargetPixels pixels =
        domain
            .map(
                places ->
                    common.onSphere()
                        ? TargetPixels.onSphere(places, own, move)
                        : TargetPixels.around(places, own, move))
            .orElseGet(() -> TargetPixels.alone(own, move));
    double values = pixels.count() * own.points(2);
    if (Double.isNaN(values)) {
      throw new InputException(
          common.contrast(move.file(), move.from())
              + ", where its pixels have no place; check both systems");
    }
    limit.require(
        values > MOST_VALUES ? Double.POSITIVE_INFINITY : Double.BYTES * values,
        "the reprojected raster " + move.file());
    boolean covers = domain.map(places -> covers(places, common)).orElse(false);
    Grid grid = pixels.grid(own);
    Raster moved = new Raster(grid, resample(grid, covers), true).withCrs(move.to().text());
    for (String note : source.notes()) {
      moved = moved.note(note);
    }
    for (String warning : source.warnings()) {
      moved = moved.warn(warning);
    }
    return moved.note(
        common.made(
            move,
            ", by nearest neighbour onto "
                + grid.points(0)
                + " x "
                + grid.points(1)
                + " pixels of side "
                + NumberText.number(pixels.side(), 4)
                + (pixels.cropped() ? " around the domain" : "")
                + (covers ? "" : ", of which those outside it are missing")));
  }

  private boolean covers(DomainExtent domain, CommonSystem common) {
    Map<Boolean, Long> inside =
        domain
            .probes()
            .collect(
                Collectors.partitioningBy(
                    xy -> holds(inSource(xy[0], xy[1])), Collectors.counting()));
    boolean all = inside.getOrDefault(false, 0L) == 0;
    if (!all) {
      common.warn(
          common.contrast(move.file(), move.from())
              + "; once reprojected it covers "
              + (inside.getOrDefault(true, 0L) == 0 ? "none" : "only part")
              + " of the domain, and has no values for the rest; check both systems");
    }
    return all;
  }

  private boolean holds(double[] place) {
    return edges.contains(place[0], place[1]);
  }

  private double[] inSource(double x, double y) {
    double[] place = back.apply(x, y);
    place[0] = inDegrees ? Reprojection.near(place[0], edges.middle()[0]) : place[0];
    return place;
  }

  /**
   * A raster that covers the domain has its edge values continued, as one that needs no
   * reprojection has, so that the corners that its turning leaves do not count as gaps in the data.
   */
  private double[] resample(Grid grid, boolean continued) {
    int width = grid.points(0);
    int layer = width * grid.points(1);
    double[] values = new double[(int) grid.size()];
    double[][] row = new double[width][];
    for (int j = 0; j < grid.points(1); j++) {
      double y = grid.coordinate(1, j);
      IntFunction<double[]> exact = i -> inSource(grid.coordinate(0, i), y);
      row[0] = exact.apply(0);
      row[width - 1] = exact.apply(width - 1);
      fill(row, 0, width - 1, exact);
      for (int i = 0; i < width; i++) {
        boolean valued = continued || holds(row[i]);
        int pixel = nearest(row[i], 1) * own.points(0) + nearest(row[i], 0);
        for (int k = 0; k < own.points(2); k++) {
          values[k * layer + j * width + i] =
              valued ? source.values()[k * own.points(0) * own.points(1) + pixel] : Double.NaN;
        }
      }
    }
    return values;
  }

  /** Finds the places between two that are known, exactly where a straight line will not do. */
  private void fill(double[][] row, int from, int to, IntFunction<double[]> exact) {
    if (to - from < 2) {
      return;
    }
    int middle = (from + to) >>> 1;
    double[] guess = between(row, from, to, middle);
    row[middle] = exact.apply(middle);
    if (to - from <= LONGEST_RUN
        && Math.abs(guess[0] - row[middle][0]) < STRAY * own.spacing(0)
        && Math.abs(guess[1] - row[middle][1]) < STRAY * own.spacing(1)) {
      IntStream.range(from + 1, to).forEach(i -> row[i] = between(row, from, to, i));
    } else {
      fill(row, from, middle, exact);
      fill(row, middle, to, exact);
    }
  }

  private static double[] between(double[][] row, int from, int to, int index) {
    double share = (double) (index - from) / (to - from);
    return new double[] {
      row[from][0] + share * (row[to][0] - row[from][0]),
      row[from][1] + share * (row[to][1] - row[from][1])
    };
  }

  private int nearest(double[] place, int axis) {
    double cells = Math.floor((place[axis] - own.coordinate(axis, 0)) / own.spacing(axis) + 0.5);
    return (int) Math.max(0, Math.min(own.points(axis) - 1, cells));
  }
}
