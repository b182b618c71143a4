package dev.roughcast.schemes.gaussian.conditioning;

import dev.roughcast.api.Arguments;
import dev.roughcast.api.Parameter;
import dev.roughcast.api.data.DataFile;
import dev.roughcast.api.domain.Domain;
import dev.roughcast.api.domain.Sites;
import dev.roughcast.api.error.InputException;
import dev.roughcast.numerics.geometry.Places;
import dev.roughcast.support.table.Columns;
import dev.roughcast.support.text.NumberText;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoublePredicate;
import java.util.stream.IntStream;

/** The {@code condition} key: a table of measurements, and what is known about them. */
public record ConditionKey(Arguments keys) {
  /** Below this size, the squares of coordinates and values and their sums do not overflow. */
  private static final double LARGEST = 1e100;

  private static final Parameter<DataFile> FILE =
      Parameter.file("file", "a table with one row per measurement");
  private static final Parameter<String> VALUE =
      Parameter.text(
              "value",
              "the column of the measurements; left out, the one called value, or the only other"
                  + " one")
          .optional();
  private static final Parameter<String> ERROR =
      Parameter.text(
              "error-variance",
              "the variance of each measurement's error, or the column that holds it")
          .orElse(0);
  private static final Parameter<String> KRIGING =
      Parameter.choice(
              "kriging",
              "simple takes the mean as known; ordinary adds an unknown constant to it. Left out,"
                  + " simple if the model states a mean",
              "simple",
              "ordinary")
          .optional();
  private static final Parameter<Boolean> TAKE_LOG =
      Parameter.flag(
              "take-log",
              "whether to condition on the logarithms of the values, as inside log-normal")
          .orElse(false);

  /** The key by which a model takes a condition. */
  public static final Parameter<Arguments> PARAMETER =
      Parameter.group(
              "condition",
              "measurements that the samples honour",
              FILE,
              Columns.AXES.get(0),
              Columns.AXES.get(1),
              Columns.AXES.get(2),
              VALUE,
              ERROR,
              KRIGING,
              TAKE_LOG)
          .optional();

  /** Returns whether the kriging is ordinary, which estimates a constant mean, and not simple. */
  public boolean ordinary(boolean meanStated) {
    return keys.find(KRIGING).map("ordinary"::equals).orElse(!meanStated);
  }

  /** Reads the rows that have a value. */
  public Measurements read(Domain domain) {
    Columns columns = Columns.of(keys.get(FILE));
    int[] used = axisColumns(columns, domain);
    int column = valueColumn(columns, used);
    double[] values = columns.table().numbers(column);
    int[] rows =
        IntStream.range(0, values.length).filter(row -> !Double.isNaN(values[row])).toArray();
    if (rows.length == 0) {
      throw InputException.at(
          VALUE.name(), "names a column of " + columns.file() + " in which every value is missing");
    }
    double[][] axes = new double[used.length][];
    Arrays.setAll(
        axes,
        axis ->
            pick(
                columns,
                used[axis],
                rows,
                x -> Math.abs(x) < LARGEST,
                "a measurement needs its coordinate"));
    double[] measured = measured(columns, column, rows);
    List<String> warnings =
        rows.length == values.length
            ? List.of()
            : List.of(
                "left out "
                    + NumberText.count(values.length - rows.length, "row")
                    + " of "
                    + columns.file()
                    + " with no value");
    return new Measurements(Places.of(Sites.of(axes)), measured, errors(columns, rows), warnings)
        .snappedTo(domain)
        .merged();
  }

  private int[] axisColumns(Columns columns, Domain domain) {
    int[] used =
        IntStream.range(0, domain.dimension()).map(axis -> columns.axis(keys, axis)).toArray();
    for (Parameter<String> axis : Columns.AXES.subList(used.length, 3)) {
      if (keys.find(axis).isPresent()) {
        throw InputException.at(axis.name(), "names an axis that the domain lacks; remove it");
      }
    }
    return used;
  }

  private double[] measured(Columns columns, int column, int[] rows) {
    if (keys.get(TAKE_LOG)) {
      return Arrays.stream(
              pick(columns, column, rows, x -> x > 0, "take-log needs a value above 0"))
          .map(Math::log)
          .toArray();
    }
    return pick(
        columns, column, rows, x -> Math.abs(x) < LARGEST, "a value must lie within 1e100 of 0");
  }

  private int valueColumn(Columns columns, int[] used) {
    int[] others =
        Arrays.stream(columns.unlabelled())
            .filter(i -> Arrays.stream(used).noneMatch(u -> u == i))
            .toArray();
    return keys.find(VALUE).isEmpty() && others.length == 1
        ? others[0]
        : columns.find(VALUE.name(), keys.find(VALUE).orElse(VALUE.name()));
  }

  private double[] errors(Columns columns, int[] rows) {
    String given = keys.get(ERROR);
    if (!given.matches("[-+]?[.\\d]*\\d([eE][-+]?\\d+)?")) {
      return pick(
          columns,
          columns.find(ERROR.name(), given),
          rows,
          x -> x >= 0,
          "an error variance must be at least 0");
    }
    double variance =
        given.indexOf('.') == given.lastIndexOf('.') ? Double.parseDouble(given) : Double.NaN;
    if (!(variance >= 0 && variance < 1e200)) {
      throw InputException.at(ERROR.name(), "must be at least 0; got " + given);
    }
    return Arrays.stream(rows).mapToDouble(row -> variance).toArray();
  }

  private static double[] pick(
      Columns columns, int column, int[] rows, DoublePredicate valid, String rule) {
    double[] all = columns.table().numbers(column);
    for (int row : rows) {
      if (!valid.test(all[row])) {
        throw columns.problem(
            row,
            column,
            rule
                + "; got "
                + (Double.isNaN(all[row]) ? "none" : NumberText.number(all[row]))
                + ": correct it or remove the row");
      }
    }
    return Arrays.stream(rows).mapToDouble(row -> all[row]).toArray();
  }
}
