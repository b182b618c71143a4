package dev.roughcast.inference.data;

import dev.roughcast.api.Parameter;
import dev.roughcast.api.data.DataFile;
import dev.roughcast.support.table.Columns;
import dev.roughcast.support.table.Layout;
import java.util.List;
import java.util.stream.Stream;

/** The keys that say where an estimator's data are, and how they are read. */
public final class DataKeys {
  /** The data. */
  public static final Parameter<DataFile> FILE =
      Parameter.file("file", "the file that holds the data");

  /** The column that names each row's borehole, for an estimator that declares it. */
  public static final Parameter<String> DOWN_HOLE =
      Parameter.text(
              "down-hole",
              "the column that names each row's borehole; only pairs within one hole are then used")
          .optional();

  /** Whether the logarithms are used. */
  public static final Parameter<Boolean> TAKE_LOG =
      Parameter.flag("take-log", "whether to use the logarithms of the values").orElse(false);

  /** The column of the values. */
  public static final Parameter<String> VALUE =
      Parameter.text(
              "value",
              "the column of the values; left out, the one called value, or the only other one")
          .optional();

  static final Parameter<double[]> SPACING =
      Parameter.numbers(
              "spacing",
              "the distance between a raster's cells, one number or one per axis; left out, the"
                  + " file's own, or 1")
          .above(0)
          .optional();

  static final Parameter<String> DETREND =
      Parameter.choice(
              "detrend",
              "whether to take a trend off a raster first; median-polish removes the typical level"
                  + " of each row and column",
              "none",
              "median-polish")
          .orElse("none");

  private DataKeys() {}

  /** Returns an estimator's own parameters, followed by those that read a field. */
  public static Parameter<?>[] forField(Parameter<?>... own) {
    return Stream.of(
            List.of(FILE),
            List.of(own),
            Columns.AXES,
            List.of(VALUE, SPACING, Layout.KEY, TAKE_LOG, DETREND))
        .flatMap(List::stream)
        .toArray(Parameter<?>[]::new);
  }

  /** Returns the same for an estimator that also works on the sphere and through time. */
  public static Parameter<?>[] forFieldOnAnyAxes(Parameter<?>... own) {
    return Stream.concat(Stream.of(forField(own)), AxesKeys.ALL.stream())
        .toArray(Parameter<?>[]::new);
  }

  /** Returns an estimator's own parameters, followed by those that read the places of a table. */
  public static Parameter<?>[] forColumns(List<List<? extends Parameter<?>>> own) {
    return Stream.of(List.of(List.of(FILE)), own, List.of(Columns.AXES, AxesKeys.ALL))
        .flatMap(List::stream)
        .flatMap(List::stream)
        .toArray(Parameter<?>[]::new);
  }

  /** Returns an estimator's own parameters, followed by those that read a pattern. */
  public static Parameter<?>[] forPattern(Parameter<?>... own) {
    return Stream.of(List.of(FILE), List.of(own), Columns.AXES.subList(0, 2))
        .flatMap(List::stream)
        .toArray(Parameter<?>[]::new);
  }
}
