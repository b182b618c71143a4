package dev.roughcast.formats.cf;

import dev.roughcast.api.Arguments;
import dev.roughcast.api.Context;
import dev.roughcast.api.Parameter;
import dev.roughcast.api.data.Raster;
import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.error.InputException;
import dev.roughcast.formats.crs.Crs;
import dev.roughcast.formats.raster.RasterReading;
import dev.roughcast.support.text.FileProblems;
import dev.roughcast.support.text.Spelling;
import dev.roughcast.support.text.UserText;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Picks one of the variables of a NetCDF file or a Zarr store, and reads it as a raster by the CF
 * conventions.
 */
public record CfReader(Optional<String> name, Optional<Long> sample, Context context) {
  /** The key that picks a variable. */
  public static final Parameter<String> VARIABLE =
      Parameter.text("variable", "for reading: the variable, if the file has several").optional();

  /** The key that picks a step of a leading axis. */
  public static final Parameter<Long> SAMPLE =
      Parameter.integer(
              "sample",
              "for reading: which step to take along the first axis, such as the time, from 0")
          .atLeast(0)
          .optional();

  /** Returns the reader that a format's keys ask for. */
  public static CfReader of(Arguments arguments) {
    return new CfReader(arguments.find(VARIABLE), arguments.find(SAMPLE), arguments.context());
  }

  private CfVariable choose(Path file, List<CfVariable> all) {
    Set<String> helpers =
        all.stream()
            .flatMap(
                any ->
                    Stream.of(
                        (any.text("bounds") + " " + any.text("coordinates")).split("\\s+", -1)))
            .collect(Collectors.toSet());
    List<CfVariable> data =
        all.stream()
            .filter(
                any ->
                    !any.type().equals("char")
                        && any.shape().length > 0
                        && !any.dimensions().equals(List.of(any.name())))
            .toList();
    List<CfVariable> fitting =
        data.stream()
            .filter(
                any ->
                    name.map(any.name()::equals)
                        .orElse(
                            !helpers.contains(any.name())
                                && any.shape().length >= context.dimension()))
            .toList();
    if (fitting.size() == 1) {
      return fitting.get(0);
    }
    List<String> names =
        (fitting.isEmpty() ? data : fitting)
            .stream().map(any -> UserText.printable(any.name())).toList();
    throw new InputException(
        file
            + " has "
            + (name.isPresent()
                ? Spelling.unknown("variable", name.get(), names, "It has")
                : fitting.size()
                    + " variables that could be the raster; pick one with "
                    + FileProblems.readerKey("variable", "NAME")
                    + ": "
                    + String.join(", ", names)));
  }

  /**
   * The part of a variable that is the raster.
   *
   * @param axes the variable's axes that are the raster's, slowest first
   * @param steps the length of the axis before them, or 1
   * @param size the raster's number of values
   */
  private record Selection(List<Integer> axes, long steps, double size) {}

  private Selection select(Path file, CfVariable variable) {
    long[] shape = variable.shape();
    // Our own outputs have the samples first. Otherwise axes of length 1 go, but for the last ones
    // that the domain needs.
    boolean ours =
        variable.dimensions().get(0).equals(CfOutput.SAMPLE)
            && shape.length > 1
            && shape.length < 5;
    int wanted = ours ? shape.length - 1 : context.dimension();
    List<Integer> axes =
        new ArrayList<>(
            IntStream.range(0, shape.length).filter(axis -> shape[axis] != 1).boxed().toList());
    for (int axis = shape.length - 1; axis >= 0 && axes.size() < wanted + (ours ? 1 : 0); axis--) {
      if (!axes.contains(axis)) {
        axes.add(axis);
      }
    }
    Collections.sort(axes);
    long steps = axes.size() > wanted ? shape[axes.remove(0)] : 1;
    double size =
        axes.stream().mapToDouble(axis -> (double) shape[axis]).reduce(1, (a, b) -> a * b);
    if (axes.size() > wanted
        || size == 0
        || (steps != 1 && sample.isEmpty() && !ours)
        || sample.orElse(0L) >= steps) {
      throw new InputException(
          file
              + " has "
              + UserText.quote(variable.name())
              + " of the shape "
              + Arrays.toString(shape)
              + "; beside axes of length 1 it may have "
              + context.dimension()
              + ", and one before them whose step is picked with "
              + FileProblems.readerKey("sample", "N")
              + ", from 0");
    }
    return new Selection(axes, steps, size);
  }

  /** Reads the one variable that fits the keys and the domain. */
  public Raster read(Path file, List<CfVariable> all) throws IOException {
    CfVariable variable = choose(file, all);
    Selection selection = select(file, variable);
    double size = selection.size();
    context.requireMemory(
        size > RasterReading.MOST_VALUES ? Double.POSITIVE_INFINITY : 16 * size,
        "the raster " + file);
    double[] stored = variable.unpacked(sample.orElse(0L) * (long) size, (int) size);

    List<StoredAxis> fastestFirst = storedAxes(file, all, variable, selection.axes());
    Grid grid =
        RasterReading.grid(
            file,
            fastestFirst.stream().mapToDouble(StoredAxis::min).toArray(),
            fastestFirst.stream().mapToDouble(axis -> Math.abs(axis.step())).toArray(),
            fastestFirst.stream().mapToInt(StoredAxis::points).toArray());
    Raster raster =
        RasterReading.firstOf(
            new Raster(
                grid,
                inGridOrder(stored, fastestFirst),
                fastestFirst.stream().allMatch(StoredAxis::placed)),
            selection.steps(),
            SAMPLE.name(),
            sample);
    return crs(variable, all).map(raster::withCrs).orElse(raster);
  }

  /** Returns the raster's axes with x first. */
  private static List<StoredAxis> storedAxes(
      Path file, List<CfVariable> all, CfVariable variable, List<Integer> axes) throws IOException {
    long[] shape = variable.shape();
    List<StoredAxis> fastestFirst = new ArrayList<>();
    int stride = 1;
    for (int n = axes.size() - 1; n >= 0; n--) {
      String dimension = variable.dimensions().get(axes.get(n));
      fastestFirst.add(
          StoredAxis.of(
              file,
              dimension,
              all.stream()
                  .filter(
                      any ->
                          any.name().equals(dimension)
                              && any.dimensions().equals(List.of(dimension)))
                  .findAny(),
              (int) shape[axes.get(n)],
              stride));
      stride *= (int) shape[axes.get(n)];
    }
    if (fastestFirst.size() > 1
        && fastestFirst.get(1).eastward()
        && !fastestFirst.get(0).eastward()) {
      Collections.swap(fastestFirst, 0, 1);
    }
    return fastestFirst;
  }

  /** Reorders values so that x is fastest and every axis ascends. */
  private static double[] inGridOrder(double[] stored, List<StoredAxis> fastestFirst) {
    double[] values = new double[stored.length];
    for (int i = 0; i < values.length; i++) {
      int source = 0;
      int rest = i;
      for (StoredAxis axis : fastestFirst) {
        source +=
            axis.stride()
                * (axis.step() > 0
                    ? rest % axis.points()
                    : axis.points() - 1 - rest % axis.points());
        rest /= axis.points();
      }
      values[i] = stored[source];
    }
    return values;
  }

  /** Looks in the CF grid mapping, and in the map that GDAL gives a Zarr array. */
  private static Optional<String> crs(CfVariable variable, List<CfVariable> all) {
    return Stream.concat(
            all.stream()
                .filter(any -> any.name().equals(variable.text("grid_mapping")))
                .flatMap(
                    mapping -> Stream.of("crs_wkt", "spatial_ref", "epsg_code").map(mapping::text)),
            Stream.of("_CRS.url", "_CRS.wkt").map(variable::text))
        .flatMap(stored -> Crs.read(stored).stream())
        .findFirst();
  }
}
