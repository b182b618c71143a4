package dev.roughcast.formats.vtk;

import dev.roughcast.api.Context;
import dev.roughcast.api.data.Raster;
import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.error.InputException;
import dev.roughcast.formats.raster.RasterReading;
import dev.roughcast.formats.vtk.VtkDataset.Attribute;
import dev.roughcast.formats.vtk.VtkGeometry.Axis;
import dev.roughcast.support.text.FileProblems;
import dev.roughcast.support.text.NumberText;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * Reads one array of a legacy VTK file as a raster.
 *
 * @param variable the array's name
 * @param sample its position, from 0, among those of that name or among all
 */
public record VtkReader(Optional<String> variable, Optional<Long> sample, Context context) {
  /** The array whose bits mark what is blanked, and those bits for a point and for a cell. */
  private static final String GHOSTS = "vtkGhostType";

  private static final int HIDDEN_POINT = 2;
  private static final int HIDDEN_CELL = 32;

  /** The array in which resampling leaves a 0 where it found no value. */
  private static final String VALID = "vtkValidPointMask";

  Raster read(VtkInput in) throws IOException {
    VtkDataset dataset = new VtkDataset(in);
    List<Attribute> arrays =
        dataset.scalars().stream()
            .filter(any -> !Set.of(GHOSTS, VALID).contains(any.array().name()))
            .toList();
    List<Attribute> named = variable.map(name -> named(name, arrays)).orElse(arrays);
    Attribute picked = pick(in.file(), named, arrays);
    List<Axis> axes = dataset.geometry().axes(in, picked.onCells());
    Grid grid = grid(in.file(), axes);
    if (picked.array().tuples() != grid.size()) {
      throw in.damaged(
          "it has " + picked.array().tuples() + " values for " + grid.size() + " places");
    }
    RasterReading.requireMemory(
        context, in.file(), (double) grid.size(), Double.BYTES * (double) grid.size());
    double[] values = picked.array().read(in);
    for (Attribute other : dataset.scalars()) {
      if (other.onCells() == picked.onCells()) {
        blank(values, other, in);
      }
    }
    Raster raster = new Raster(grid, ascending(values, axes), true);
    if (variable.isPresent()) {
      return RasterReading.firstOf(raster, named.size(), "sample", sample);
    }
    if (sample.isPresent() || arrays.size() == 1) {
      return raster;
    }
    List<String> names = names(arrays);
    boolean numbered =
        names.stream().map(name -> name.replaceFirst("\\d+$", "")).distinct().count() == 1;
    return numbered
        ? RasterReading.firstOf(raster, arrays.size(), "sample", sample)
        : raster.warn(
            "it holds the arrays "
                + RasterReading.names(names)
                + ", and the first is read; pick one with "
                + FileProblems.readerKey("variable", "NAME"));
  }

  private static List<String> names(List<Attribute> arrays) {
    return arrays.stream().map(any -> any.array().name()).toList();
  }

  /** Returns the arrays of a name, or else its numbered samples, such as Cd_0 and Cd_1. */
  private static List<Attribute> named(String name, List<Attribute> arrays) {
    String pattern = Pattern.quote(name) + (names(arrays).contains(name) ? "" : "_\\d+");
    return arrays.stream().filter(any -> any.array().name().matches(pattern)).toList();
  }

  private Attribute pick(Path file, List<Attribute> named, List<Attribute> arrays) {
    if (arrays.isEmpty()) {
      throw new InputException(
          file
              + " has no array with one number for each point or cell; save one, such as a"
              + " component of a vector");
    }
    return named.stream()
        .skip(sample.orElse(0L))
        .findFirst()
        .orElseThrow(
            () ->
                new InputException(
                    file
                        + " has "
                        + NumberText.count(arrays.size(), "array")
                        + ": "
                        + RasterReading.names(names(arrays))
                        + "; pick one with "
                        + (named.isEmpty()
                            ? FileProblems.readerKey("variable", "NAME")
                            : FileProblems.readerKey("sample", "N") + ", from 0")));
  }

  /** Flat axes at the end are dropped, down to the dimension of the domain. */
  private Grid grid(Path file, List<Axis> axes) {
    int dimension = axes.size();
    while (dimension > Math.max(1, context.dimension()) && axes.get(dimension - 1).count() == 1) {
      dimension--;
    }
    List<Axis> kept = axes.subList(0, dimension);
    return RasterReading.grid(
        file,
        kept.stream().mapToDouble(Axis::min).toArray(),
        kept.stream().mapToDouble(Axis::spacing).toArray(),
        kept.stream().mapToInt(Axis::count).toArray());
  }

  /** Makes values missing where another array says so, if it is one that can. */
  private static void blank(double[] values, Attribute marks, VtkInput in) throws IOException {
    boolean ghosts = marks.array().name().equals(GHOSTS);
    if (!ghosts && !marks.array().name().equals(VALID)) {
      return;
    }
    int hidden = marks.onCells() ? HIDDEN_CELL : HIDDEN_POINT;
    double[] flags = marks.array().read(in);
    for (int n = 0; n < values.length; n++) {
      if (ghosts ? ((int) flags[n] & hidden) != 0 : flags[n] == 0) {
        values[n] = Double.NaN;
      }
    }
  }

  private static double[] ascending(double[] stored, List<Axis> axes) {
    if (axes.stream().allMatch(axis -> axis.step() >= 0)) {
      return stored;
    }
    int nx = axes.get(0).count();
    int ny = axes.get(1).count();
    double[] values = new double[stored.length];
    Arrays.setAll(
        values,
        n ->
            stored[
                (axes.get(2).ascending(n / nx / ny) * ny + axes.get(1).ascending(n / nx % ny)) * nx
                    + axes.get(0).ascending(n % nx)]);
    return values;
  }
}
