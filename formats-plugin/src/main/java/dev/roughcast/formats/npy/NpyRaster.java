package dev.roughcast.formats.npy;

import dev.roughcast.api.Context;
import dev.roughcast.api.data.Raster;
import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.error.InputException;
import dev.roughcast.formats.raster.RasterReading;
import dev.roughcast.support.text.FileProblems;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Reads an array of the shape ([sample,] [z,] [y,] x) as a raster without coordinates. */
final class NpyRaster {
  /**
   * An array this many times as wide as it is tall is more often samples on a line than a surface.
   */
  private static final long ELONGATED = 10;

  private NpyRaster() {}

  /** With {@code sample}, the first axis counts samples, and that one is taken. */
  static Raster read(Path file, NpyArray array, Optional<Long> sample, Context context)
      throws IOException {
    List<Integer> shape = array.header().shape();
    // Beyond the domain's axes, a leading one counts samples, as in our own output.
    boolean sampled =
        sample.isPresent() || shape.size() == context.dimension() + 1 || shape.size() == 4;
    long first = sample.orElse(0L);
    int dimension = shape.size() - (sampled ? 1 : 0);
    if (dimension < 1 || dimension > 3 || first >= shape.get(0)) {
      throw new InputException(
          array.source()
              + " has the shape "
              + shape
              + "; a raster is ([sample,] [z,] [y,] x), with samples counted from 0"
              + (shape.size() > 3
                  ? "; if the second axis is a time, pick one with "
                      + FileProblems.readerKey("step", "N")
                  : ""));
    }
    int samples = sampled ? shape.get(0) : 1;
    Grid grid = grid(file, array, dimension, context);
    Raster raster = new Raster(grid, values(array, grid, first, first, samples), false);
    return !sampled
            && dimension == 2
            && grid.points(1) > 1
            && grid.points(0) >= ELONGATED * grid.points(1)
        ? raster.note(
            "The array is read as a surface; if each row is a sample on a line, pick one with "
                + FileProblems.readerKey("sample", "N")
                + ".")
        : RasterReading.firstOf(raster, samples, "sample", sample);
  }

  /** Takes one time of an array of the shape (sample, time, [z,] [y,] x). */
  static Raster readStep(
      Path file, NpyArray array, Optional<Long> sample, long step, Context context)
      throws IOException {
    List<Integer> shape = array.header().shape();
    long first = sample.orElse(0L);
    int dimension = shape.size() - 2;
    if (dimension < 1 || dimension > 3 || first >= shape.get(0) || step >= shape.get(1)) {
      throw new InputException(
          array.source()
              + " has the shape "
              + shape
              + "; with step it must be (sample, time, [z,] [y,] x), with samples and steps counted"
              + " from 0");
    }
    Grid grid = grid(file, array, dimension, context);
    double[] values =
        values(
            array,
            grid,
            first * shape.get(1) + step,
            step * shape.get(0) + first,
            Math.multiplyExact(shape.get(0), shape.get(1)));
    return RasterReading.firstOf(new Raster(grid, values, false), shape.get(0), "sample", sample);
  }

  /** Returns the grid of an array's last axes, if there is the memory for its values. */
  private static Grid grid(Path file, NpyArray array, int dimension, Context context) {
    List<Integer> shape = array.header().shape();
    int[] points =
        IntStream.range(0, dimension).map(axis -> shape.get(shape.size() - 1 - axis)).toArray();
    double size = Arrays.stream(points).asDoubleStream().reduce(1, (a, b) -> a * b);
    // Whoever takes the raster makes a copy.
    RasterReading.requireMemory(context, file, size, Double.BYTES * size);
    return Grid.spaced(
        new double[dimension], Arrays.stream(points).mapToDouble(n -> 1).toArray(), points);
  }

  /** Reads one of so many rasters, whose position is given for C's order and for Fortran's. */
  private static double[] values(NpyArray array, Grid grid, long inC, long inFortran, int rasters)
      throws IOException {
    double[] values = new double[(int) grid.size()];
    NpyHeader header = array.header();
    if (header.fortran()) {
      array.read(
          header.fields(),
          inFortran,
          rasters,
          values.length,
          (n, field, value) -> values[transposed(grid, n)] = value);
    } else {
      array.read(
          header.fields(),
          inC * values.length,
          1,
          values.length,
          (n, field, value) -> values[n] = value);
    }
    return values;
  }

  private static int transposed(Grid grid, int index) {
    int row = index / grid.points(2);
    return (index % grid.points(2) * grid.points(1) + row % grid.points(1)) * grid.points(0)
        + row / grid.points(1);
  }
}
