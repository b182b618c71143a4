package dev.roughcast.support.table;

import dev.roughcast.api.Arguments;
import dev.roughcast.api.Parameter;
import dev.roughcast.api.domain.Axes;
import dev.roughcast.api.error.InputException;
import dev.roughcast.support.text.Dates;
import dev.roughcast.support.text.NumberText;
import dev.roughcast.support.text.UserText;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;

/**
 * Finds and reads the columns of a table's places, whose coordinates may be longitudes, latitudes
 * and times.
 *
 * @param keys those that may name the columns
 */
public record CoordinateColumns(Columns columns, Arguments keys, Axes axes) {
  /** The key that names the column of the times. */
  public static final Parameter<String> TIME =
      Parameter.text("t", "the column of the times, as numbers or as dates such as 1987-06-03")
          .optional();

  private static final List<List<String>> GEOGRAPHIC =
      List.of(List.of("lon", "long", "longitude"), List.of("lat", "latitude"));
  private static final List<String> TIMES = List.of("t", "time", "date");

  /** Returns the places of a table in the coordinates of the keys' own scenario. */
  public static CoordinateColumns of(Columns columns, Arguments keys) {
    return new CoordinateColumns(columns, keys, keys.context().axes());
  }

  /** Returns whether a table has columns called as longitudes and latitudes are. */
  public static boolean looksGeographic(Columns columns) {
    return GEOGRAPHIC.stream().allMatch(names -> names.stream().anyMatch(columns::has));
  }

  /**
   * Returns the name of a column that is called as a longitude is, for axis 0, or as a latitude.
   */
  public static Optional<String> geographicName(Columns columns, int axis) {
    return GEOGRAPHIC.get(axis).stream().filter(columns::has).findFirst();
  }

  /** Returns whether a column holds dates or numbers, by its first filled cell. */
  public static Axes.Time timesIn(Columns columns, int column) {
    String first =
        columns.table().text(column).stream()
            .filter(cell -> !cell.isEmpty())
            .findFirst()
            .orElse("0");
    return first.matches("[-+]?[\\d.]+([eE][-+]?\\d+)?") ? Axes.Time.NUMBERS : Axes.Time.DATES;
  }

  /** Returns the position of a coordinate's column. */
  public int column(int axis) {
    if (axes.isTime(axis)) {
      return columns.find(
          TIME.name(),
          keys.find(TIME)
              .or(() -> TIMES.stream().filter(columns::has).findFirst())
              .orElse(TIME.name()));
    }
    if (axes.sphere().isEmpty()) {
      return columns.axis(keys, axis);
    }
    Parameter<String> key = Columns.AXES.get(axis);
    return keys.find(key)
        .or(() -> geographicName(columns, axis))
        .map(name -> columns.find(key.name(), name))
        .orElseGet(() -> columns.axis(keys, axis));
  }

  /** Returns the positions of all the coordinates' columns. */
  public int[] all() {
    if (axes.timed() && axes.space() == Columns.AXES.size()) {
      throw new InputException(
          "data and sites can have a time beside one or two axes of space, or on the sphere, but"
              + " not in a volume; leave out z or the time");
    }
    if (!axes.timed() && keys.find(TIME).isPresent()) {
      throw InputException.at(
          TIME.name(), "names a time, but the scenario has none; add time to it, or remove this");
    }
    return IntStream.range(0, axes.dimension()).map(this::column).toArray();
  }

  /** Returns a coordinate of every row, with NaN where it is missing. */
  public double[] values(int axis) {
    int column = column(axis);
    if (axes.isTime(axis)) {
      return times(column);
    }
    double[] values = columns.table().numbers(column);
    for (int row = 0; axes.sphere().isPresent() && row < values.length; row++) {
      if (Math.abs(values[row]) > (axis == 0 ? 360 : 90)) {
        throw columns.problem(row, column, notDegrees(axis, values[row]));
      }
    }
    if (axes.sphere().isPresent() && axis == 1 && calledAs(0, 1) && calledAs(1, 0)) {
      throw InputException.at(
          "x",
          "must name the longitudes and y the latitudes, and they are swapped; exchange them, or"
              + " correct the header of "
              + columns.file());
    }
    return values;
  }

  /** Returns whether an axis's column has a name of a longitude, for 0, or of a latitude. */
  private boolean calledAs(int axis, int meaning) {
    String name = columns.table().columns().get(column(axis));
    return GEOGRAPHIC.get(meaning).stream().anyMatch(name::equalsIgnoreCase);
  }

  /** Returns a coordinate of every row, of which none may be missing. */
  public double[] complete(int axis) {
    double[] values = values(axis);
    for (int row = 0; row < values.length; row++) {
      if (Double.isNaN(values[row])) {
        throw columns.problem(
            row, column(axis), "the value is missing; fill it in or remove the row");
      }
    }
    return values;
  }

  private static String notDegrees(int axis, double value) {
    String problem =
        NumberText.number(value)
            + (axis == 0
                ? " is no longitude, which lies within 360 of 0"
                : " is no latitude, which lies from -90 to 90");
    return problem
        + (Math.abs(value) <= 360
            ? "; if the columns are swapped, name the longitudes with x and the latitudes with y"
            : "; on the sphere places are in degrees, so state the file's crs if it is projected");
  }

  private double[] times(int column) {
    boolean dated = axes.time() == Axes.Time.DATES;
    if (!dated && timesIn(columns, column) == Axes.Time.NUMBERS) {
      return columns.table().numbers(column);
    }
    List<String> cells = columns.table().text(column);
    double[] days = new double[cells.size()];
    for (int row = 0; row < days.length; row++) {
      String cell = cells.get(row);
      OptionalDouble date = cell.isEmpty() ? OptionalDouble.of(Double.NaN) : Dates.parse(cell);
      if (!cell.isEmpty() && (!dated || date.isEmpty())) {
        throw columns.problem(
            row,
            column,
            UserText.quote(cell)
                + (dated
                    ? " is no date; " + Dates.FORM
                    : " is no number, and the scenario's times are numbers; write dates in both, or"
                        + " numbers in both"));
      }
      days[row] = date.orElseThrow();
    }
    return days;
  }
}
