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
import dev.roughcast.support.text.NumberText;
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
  public static final Parameter<String> VARIABLE =
      Parameter.text("variable", "for reading: the variable, if the file has several").optional();
  public static final Parameter<Long> SAMPLE =
      Parameter.integer(
              "sample",
              "for reading: which step to take along the first axis, such as the time, from 0")
          .atLeast(0)
          .optional();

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

  public Raster read(Path file, List<CfVariable> all) throws IOException {
    CfVariable variable = choose(file, all);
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
    context.requireMemory(size > 2e9 ? Double.POSITIVE_INFINITY : 16 * size, "the raster " + file);
    double[] stored = variable.unpacked(sample.orElse(0L) * (long) size, (int) size);

    List<Axis> fastestFirst = new ArrayList<>();
    int stride = 1;
    for (int n = axes.size() - 1; n >= 0; n--) {
      String dimension = variable.dimensions().get(axes.get(n));
      fastestFirst.add(
          Axis.of(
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
    if (fastestFirst.size() > 1 && fastestFirst.get(1).eastward && !fastestFirst.get(0).eastward) {
      Collections.swap(fastestFirst, 0, 1);
    }
    Grid grid =
        RasterReading.grid(
            file,
            fastestFirst.stream().mapToDouble(Axis::min).toArray(),
            fastestFirst.stream().mapToDouble(axis -> Math.abs(axis.step)).toArray(),
            fastestFirst.stream().mapToInt(Axis::points).toArray());
    double[] values = new double[stored.length];
    for (int i = 0; i < values.length; i++) {
      int source = 0;
      int rest = i;
      for (Axis axis : fastestFirst) {
        source +=
            axis.stride
                * (axis.step > 0 ? rest % axis.points : axis.points - 1 - rest % axis.points);
        rest /= axis.points;
      }
      values[i] = stored[source];
    }
    Raster raster =
        RasterReading.firstOf(
            new Raster(grid, values, fastestFirst.stream().allMatch(Axis::placed)),
            steps,
            SAMPLE.name(),
            sample);
    return crs(variable, all).map(raster::withCrs).orElse(raster);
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

  /** One axis as it is stored; its step is negative if it descends. */
  private record Axis(
      int points, int stride, double min, double step, boolean placed, boolean eastward) {
    static Axis of(Path file, String name, Optional<CfVariable> coordinates, int points, int stride)
        throws IOException {
      boolean eastward =
          name.matches("(?i)x|lon|longitude|easting")
              || coordinates
                  .filter(
                      own ->
                          own.text("axis").equals("X") || own.text("units").equals("degrees_east"))
                  .isPresent();
      if (coordinates.isEmpty() || coordinates.get().type().equals("char")) {
        return new Axis(points, stride, 0, 1, false, eastward);
      }
      boolean single = coordinates.get().type().equals("float");
      double[] at =
          Arrays.stream(coordinates.get().unpacked(0, points))
              .map(x -> single ? CfVariable.decimal((float) x) : x)
              .toArray();
      double step = points == 1 ? 1 : (at[points - 1] - at[0]) / (points - 1);
      for (int i = 0; i < points; i++) {
        if (!(Math.abs(at[i] - at[0] - i * step) <= 0.02 * Math.abs(step))) {
          throw new InputException(
              file
                  + " has uneven steps along "
                  + UserText.quote(name)
                  + ", at "
                  + NumberText.number(at[i])
                  + "; resample it to a regular grid");
        }
      }
      return new Axis(points, stride, Math.min(at[0], at[points - 1]), step, true, eastward);
    }
  }
}
