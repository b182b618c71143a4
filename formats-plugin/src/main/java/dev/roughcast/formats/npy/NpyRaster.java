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
              + "; a raster is ([sample,] [z,] [y,] x), with samples counted from 0");
    }
    int samples = sampled ? shape.get(0) : 1;
    double size = array.header().size() / samples;
    // Whoever takes the raster makes a copy.
    RasterReading.requireMemory(context, file, size, Double.BYTES * size);
    int[] points =
        IntStream.range(0, dimension).map(axis -> shape.get(shape.size() - 1 - axis)).toArray();
    Grid grid =
        Grid.spaced(
            new double[dimension], Arrays.stream(points).mapToDouble(n -> 1).toArray(), points);
    Raster raster = new Raster(grid, values(array, grid, first, samples), false);
    return !sampled && dimension == 2 && points[1] > 1 && points[0] >= ELONGATED * points[1]
        ? raster.note(
            "The array is read as a surface; if each row is a sample on a line, pick one with "
                + FileProblems.readerKey("sample", "N")
                + ".")
        : RasterReading.firstOf(raster, samples, "sample", sample);
  }

  private static double[] values(NpyArray array, Grid grid, long sample, int samples)
      throws IOException {
    double[] values = new double[(int) grid.size()];
    NpyHeader header = array.header();
    if (header.fortran()) {
      array.read(
          header.fields(),
          sample,
          samples,
          values.length,
          (n, field, value) -> values[transposed(grid, n)] = value);
    } else {
      array.read(
          header.fields(),
          sample * values.length,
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
