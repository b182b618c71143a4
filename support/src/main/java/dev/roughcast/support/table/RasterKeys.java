package dev.roughcast.support.table;

import dev.roughcast.api.Arguments;
import dev.roughcast.api.NumberArray;
import dev.roughcast.api.Parameter;
import dev.roughcast.api.data.DataFile;
import dev.roughcast.api.data.Raster;
import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.error.InputException;
import dev.roughcast.support.text.NumberText;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The keys that name a raster of numbers at least 0, place it, and fill its missing pixels. */
public final class RasterKeys {
  private static final Parameter<DataFile> FILE = Parameter.file("file", "a raster").optional();
  private static final Parameter<NumberArray> VALUES =
      Parameter.array(
              "values",
              "in place of a file, the pixels themselves: a list of rows, from the lowest y up, and"
                  + " in 3-D a list of such layers")
          .atLeast(0)
          .optional();
  private static final Parameter<double[]> MIN =
      Parameter.numbers("min", "the first pixel's centre; left out, the file's own, or 0")
          .optional();
  private static final Parameter<double[]> SPACING =
      Parameter.numbers(
              "spacing",
              "the distance between pixels, as one number or one per axis; left out, the file's"
                  + " own, or 1")
          .above(0)
          .optional();
  private static final Parameter<Double> FILL =
      Parameter.number("fill", "the value of missing pixels; left out, missing pixels are refused")
          .atLeast(0)
          .optional();

  private RasterKeys() {}

  /** Returns the keys that name and place a raster. */
  public static Parameter<?>[] parameters() {
    return new Parameter<?>[] {FILE, VALUES, MIN, SPACING, FILL};
  }

  /** Reads the raster that those keys give. */
  public static Raster read(Arguments keys) {
    if (keys.find(VALUES).isPresent()) {
      return listed(keys);
    }
    if (keys.find(FILE).isEmpty()) {
      throw InputException.at(
          FILE.name(), "is missing; name a raster, or list its pixels under values");
    }
    boolean placedByKeys = keys.find(MIN).isPresent() || keys.find(SPACING).isPresent();
    DataFile file = keys.get(FILE);
    Raster raster =
        InputException.within(FILE.name(), placedByKeys ? file::rasterAsStored : file::raster);
    Grid own = raster.grid();
    int dimension = keys.context().axes().space();
    if (own.dimension() != dimension) {
      throw InputException.at(
          FILE.name(),
          "holds a raster of "
              + own
              + ", but the domain has "
              + dimension
              + (dimension == 1 ? " axis" : " axes")
              + "; they must agree");
    }
    Grid grid =
        Grid.spaced(
            perAxis(keys, MIN, axis -> own.coordinate(axis, 0)),
            perAxis(keys, SPACING, own::spacing),
            IntStream.range(0, dimension).map(own::points).toArray());
    double fill = keys.find(FILL).orElse(Double.NaN);
    double[] values =
        Arrays.stream(raster.values()).map(value -> Double.isNaN(value) ? fill : value).toArray();
    for (int i = 0; i < values.length; i++) {
      if (!(values[i] >= 0 && values[i] < Double.POSITIVE_INFINITY)) {
        throw new InputException(
                keys.get(FILE).path()
                    + " has "
                    + (Double.isNaN(values[i]) ? "no value" : NumberText.number(values[i]))
                    + " at "
                    + NumberText.place(grid, i)
                    + (Double.isNaN(values[i])
                        ? "; state fill"
                            + raster.notes().stream()
                                .map(note -> " (" + note + ")")
                                .collect(Collectors.joining())
                        : "; every value must be finite and at least 0"))
            .under(FILE.name());
      }
    }
    return new Raster(grid, values, true);
  }

  private static Raster listed(Arguments keys) {
    for (Parameter<?> key : List.of(FILE, FILL)) {
      if (keys.find(key).isPresent()) {
        throw InputException.at(key.name(), "cannot be combined with values; remove one");
      }
    }
    int[] shape = keys.get(VALUES).shape();
    int dimension = keys.context().axes().space();
    if (shape.length != dimension) {
      throw InputException.at(
          VALUES.name(),
          "must be lists nested "
              + dimension
              + " deep, one for each axis of the domain; got "
              + shape.length);
    }
    return new Raster(
        Grid.spaced(
            perAxis(keys, MIN, axis -> 0),
            perAxis(keys, SPACING, axis -> 1),
            IntStream.range(0, dimension).map(axis -> shape[dimension - 1 - axis]).toArray()),
        keys.get(VALUES).values(),
        true);
  }

  private static double[] perAxis(
      Arguments keys, Parameter<double[]> key, IntToDoubleFunction own) {
    int dimension = keys.context().axes().space();
    double[] given =
        keys.find(key).orElseGet(() -> IntStream.range(0, dimension).mapToDouble(own).toArray());
    if (given.length != 1 && given.length != dimension) {
      throw InputException.at(
          key.name(),
          "must be one number, or one per axis (" + dimension + "); got " + given.length);
    }
    return IntStream.range(0, dimension)
        .mapToDouble(axis -> given[Math.min(axis, given.length - 1)])
        .toArray();
  }
}
