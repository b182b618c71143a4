package dev.roughcast.inference.data;

import dev.roughcast.api.Arguments;
import dev.roughcast.api.domain.Sites;
import dev.roughcast.api.estimate.Estimate;
import dev.roughcast.numerics.geometry.Places;
import dev.roughcast.support.crs.Crs;
import dev.roughcast.support.crs.Unit;
import dev.roughcast.support.table.Columns;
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
 */
public record PlaceColumns(Columns columns, int[] axes) {
  /**
   * A column called z is the value, and no coordinate, unless it is named or the value has another.
   */
  static PlaceColumns ofField(Columns columns, Arguments keys) {
    boolean valued =
        keys.find(DataKeys.VALUE)
            .map(name -> !name.equalsIgnoreCase("z"))
            .orElse(columns.has("value"));
    if (keys.find(Columns.AXES.get(2)).isPresent() || (columns.has("z") && valued)) {
      return of(columns, keys, 3);
    }
    boolean plane =
        columns.bare() || columns.has("y") || keys.find(Columns.AXES.get(1)).isPresent();
    return of(columns, keys, plane ? 2 : 1);
  }

  /** Finds the two coordinates of a point pattern in the file that the keys name. */
  public static PlaceColumns ofPattern(Arguments keys) {
    return of(Columns.of(keys.get(DataKeys.FILE)), keys, 2);
  }

  private static PlaceColumns of(Columns columns, Arguments keys, int dimension) {
    Columns rows = new Columns(columns.table(), columns.file(), Optional.of(Layout.ROWS));
    return new PlaceColumns(
        rows, IntStream.range(0, dimension).map(axis -> rows.axis(keys, axis)).toArray());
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
        ? Columns.AXES.get(axis).name()
        : UserText.printable(columns.table().columns().get(axes[axis]));
  }

  /** Returns what lengths are measured in. For a table with no system this names its columns. */
  public String unit() {
    Optional<Unit> stated = columns.table().crs().map(Crs::new).flatMap(Crs::unit);
    if (stated.isPresent()) {
      return stated.get().plural();
    }
    return IntStream.range(0, axes.length)
        .mapToObj(this::name)
        .collect(Collectors.joining(", ", "units of ", ""));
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
        Arrays.stream(axes)
            .mapToObj(columns::complete)
            .map(all -> Arrays.stream(rows).mapToDouble(row -> all[row]).toArray())
            .toArray(double[][]::new));
  }
}
