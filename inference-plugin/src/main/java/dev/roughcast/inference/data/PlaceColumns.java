package dev.roughcast.inference.data;

import dev.roughcast.api.Arguments;
import dev.roughcast.api.domain.Axes;
import dev.roughcast.api.domain.Sites;
import dev.roughcast.api.domain.Sphere;
import dev.roughcast.api.error.InputException;
import dev.roughcast.api.estimate.Estimate;
import dev.roughcast.numerics.geometry.Places;
import dev.roughcast.support.crs.Crs;
import dev.roughcast.support.crs.Unit;
import dev.roughcast.support.table.Columns;
import dev.roughcast.support.table.CoordinateColumns;
import dev.roughcast.support.table.Layout;
import dev.roughcast.support.table.TableRaster;
import dev.roughcast.support.text.UserText;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The columns of a table that hold the coordinates.
 *
 * @param axes the position of each axis's column
 * @param coordinates reads and checks them
 */
public record PlaceColumns(Columns columns, int[] axes, CoordinateColumns coordinates) {
  /**
   * A column called z is the value, and no coordinate, unless it is named or the value has another.
   */
  private static int space(Columns columns, Arguments keys, Optional<String> value) {
    boolean valued = value.map(name -> !name.equalsIgnoreCase("z")).orElse(columns.has("value"));
    if (keys.find(Columns.AXES.get(2)).isPresent() || (columns.has("z") && valued)) {
      return 3;
    }
    boolean plane =
        columns.bare() || columns.has("y") || keys.find(Columns.AXES.get(1)).isPresent();
    return plane ? 2 : 1;
  }

  static PlaceColumns ofField(
      Columns columns, Arguments keys, Optional<Sphere> sphere, Optional<String> value) {
    if (sphere.isPresent() && keys.find(Columns.AXES.get(2)).isPresent()) {
      throw InputException.at(
          "z",
          "does not apply on the sphere, whose places are a longitude and a latitude; remove it,"
              + " and use a height as a --drift");
    }
    Axes.Time time =
        keys.find(CoordinateColumns.TIME)
            .map(name -> columns.find(CoordinateColumns.TIME.name(), name))
            .map(column -> CoordinateColumns.timesIn(columns, column))
            .orElse(Axes.Time.NONE);
    return of(
        columns,
        keys,
        new Axes(sphere.isPresent() ? 2 : space(columns, keys, value), sphere, time));
  }

  /**
   * Finds the coordinates of a table with no values, for an estimator with the {@link AxesKeys}.
   */
  public static PlaceColumns ofPlaces(Arguments keys) {
    Columns columns = Columns.of(keys.get(DataKeys.FILE));
    Optional<Sphere> sphere = AxesKeys.sphere(keys);
    return sphere.isPresent() || keys.find(CoordinateColumns.TIME).isPresent()
        ? ofField(columns, keys, sphere, keys.find(DataKeys.VALUE))
        : ofPattern(keys);
  }

  /** Returns what the coordinates mean. */
  public Axes meaning() {
    return coordinates.axes();
  }

  /** Finds the two coordinates of a point pattern in the file that the keys name. */
  public static PlaceColumns ofPattern(Arguments keys) {
    return of(Columns.of(keys.get(DataKeys.FILE)), keys, Axes.flat(2));
  }

  private static PlaceColumns of(Columns columns, Arguments keys, Axes meaning) {
    Columns rows = new Columns(columns.table(), columns.file(), Optional.of(Layout.ROWS));
    CoordinateColumns coordinates = new CoordinateColumns(rows, keys, meaning);
    int[] axes = coordinates.all();
    for (int axis = 1; axis < axes.length; axis++) {
      for (int earlier = 0; earlier < axis; earlier++) {
        if (axes[earlier] == axes[axis]) {
          throw rows.twoRoles(axes[axis], meaning.name(earlier), meaning.name(axis));
        }
      }
    }
    return new PlaceColumns(rows, axes, coordinates);
  }

  /** Reads the points of a pattern; what the user should know goes to the estimate. */
  public Places pattern(Estimate estimate) {
    if (columns.has("z")
        && Arrays.stream(axes)
            .noneMatch(axis -> columns.table().columns().get(axis).equalsIgnoreCase("z"))) {
      estimate.warn(
          "the column z is not used: a pattern is measured in the plane, so one in 3-D is"
              + " flattened");
    }
    return Places.of(sites(firstSample(estimate)));
  }

  /** Returns the name of an axis's column, or x, y or z if the table has no header. */
  public String name(int axis) {
    return columns.bare()
        ? meaning().name(axis)
        : UserText.printable(columns.table().columns().get(axes[axis]));
  }

  /** Returns what lengths are measured in. For a table with no system this names its columns. */
  public String unit() {
    Optional<Unit> stated = columns.table().crs().map(Crs::new).flatMap(Crs::unit);
    if (stated.isPresent()) {
      return stated.get().plural();
    }
    return IntStream.range(0, meaning().space())
        .mapToObj(this::name)
        .collect(Collectors.joining(", ", "units of ", ""));
  }

  /** Returns whether a column holds a coordinate. */
  boolean uses(int column) {
    return Arrays.stream(axes).anyMatch(axis -> axis == column);
  }

  int[] firstSample(Estimate estimate) {
    int[] rows = TableRaster.firstSample(columns);
    if (rows.length < columns.table().rows()) {
      estimate.note("The file holds several samples; this is the first.");
    }
    return rows;
  }

  Sites sites(int[] rows) {
    return Sites.of(
        IntStream.range(0, axes.length)
            .mapToObj(coordinates::complete)
            .map(all -> Arrays.stream(rows).mapToDouble(row -> all[row]).toArray())
            .toArray(double[][]::new));
  }
}
