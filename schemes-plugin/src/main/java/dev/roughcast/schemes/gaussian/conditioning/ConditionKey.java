package dev.roughcast.schemes.gaussian.conditioning;

import dev.roughcast.api.Arguments;
import dev.roughcast.api.Parameter;
import dev.roughcast.api.data.DataFile;
import dev.roughcast.api.data.Raster;
import dev.roughcast.api.domain.Axes;
import dev.roughcast.api.domain.Domain;
import dev.roughcast.api.domain.Sites;
import dev.roughcast.api.error.InputException;
import dev.roughcast.numerics.covariate.Drift;
import dev.roughcast.numerics.geometry.Places;
import dev.roughcast.support.table.Columns;
import dev.roughcast.support.table.CoordinateColumns;
import dev.roughcast.support.table.DepthColumn;
import dev.roughcast.support.table.Layout;
import dev.roughcast.support.text.NumberText;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoublePredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The {@code condition} key: a table of measurements, and what is known about them.
 *
 * @param value the column of the measurements, if it is named
 * @param error their error's variance, or its column
 */
public record ConditionKey(Arguments keys, DataFile file, Optional<String> value, String error) {
  /** Below this size, the squares of coordinates and values and their sums do not overflow. */
  public static final double LARGEST = 1e100;

  private static final Parameter<DataFile> FILE =
      Parameter.file(
          "file",
          "a table with one row per measurement, or a raster in which each pixel that has a value"
              + " is one");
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
  static final Parameter<String> KRIGING =
      Parameter.choice(
              "kriging",
              "simple takes the mean as known; ordinary adds an unknown constant to it. Left out,"
                  + " simple if the model states a mean and there is no drift",
              "simple",
              "ordinary")
          .optional();
  static final Parameter<Boolean> TAKE_LOG =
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
              CoordinateColumns.TIME,
              VALUE,
              ERROR,
              KRIGING,
              Drift.KEY,
              TAKE_LOG,
              KrigingMethod.KEY)
          .optional();

  /** Takes the keys of {@link #PARAMETER}. */
  public ConditionKey(Arguments keys) {
    this(keys, keys.get(FILE), keys.find(VALUE), keys.get(ERROR));
  }

  /** Returns whether the kriging is ordinary, which estimates a constant mean, and not simple. */
  public boolean ordinary(boolean meanStated) {
    boolean drifts = keys.find(Drift.KEY).filter(formulas -> !formulas.isEmpty()).isPresent();
    boolean ordinary = keys.find(KRIGING).map("ordinary"::equals).orElse(drifts || !meanStated);
    if (drifts && !ordinary) {
      throw InputException.at(
          KRIGING.name(),
          "is simple, which takes the mean as known, but a drift is to be estimated; remove"
              + " kriging, or remove drift and write the trend as the model's mean");
    }
    return ordinary;
  }

  /** Returns how the data are to be kriged. */
  public KrigingMethod method() {
    return KrigingMethod.valueOf(keys.get(KrigingMethod.KEY).toUpperCase(Locale.ROOT));
  }

  /** Reads the rows or the pixels that have a value. */
  public Measurements read(Domain domain) {
    for (Parameter<String> column :
        Stream.concat(Columns.AXES.stream(), Stream.of(VALUE)).toList()) {
      if (isRaster(file) && keys.find(column).isPresent()) {
        throw InputException.at(
            column.name(),
            "names a column, but " + file.path() + " is a raster, which has none; remove it");
      }
    }
    return read(domain, true);
  }

  /** The same, where rows with no value may be expected, as they are among several variables. */
  Measurements read(Domain domain, boolean warnOfGaps) {
    Measurements data = isRaster(file) ? pixels(domain) : rows(domain, warnOfGaps);
    return data.snappedTo(domain).merged(keys.context().axes().sphere());
  }

  /**
   * Text is a raster only if it is said to be a matrix, since any columns may be picked from it by
   * their numbers.
   */
  public static boolean isRaster(DataFile file) {
    return !file.tabular() || Layout.stated(file).equals(Optional.of(Layout.MATRIX));
  }

  private Measurements pixels(Domain domain) {
    Path path = file.path();
    double variance =
        statedError()
            .orElseThrow(
                () ->
                    InputException.at(
                        ERROR.name(),
                        "names a column, but "
                            + path
                            + " is a raster, which has none; give a number"));
    Raster raster = InputException.within(FILE.name(), file::raster);
    if (raster.grid().dimension() != domain.dimension()) {
      throw InputException.at(
          FILE.name(),
          "holds a raster of "
              + raster.grid()
              + ", but the domain has "
              + NumberText.count(domain.dimension(), "coordinate")
              + "; they must agree");
    }
    double[] all = raster.values();
    int[] pixels =
        IntStream.range(0, all.length).filter(pixel -> !Double.isNaN(all[pixel])).toArray();
    KrigingMethod.requireWithinLimit(pixels.length);
    if (pixels.length == 0) {
      throw InputException.at(FILE.name(), "names " + path + ", in which every pixel is missing");
    }
    double[] values = new double[pixels.length];
    for (int i = 0; i < pixels.length; i++) {
      double pixel = all[pixels[i]];
      if (!usable(pixel)) {
        throw InputException.at(
            FILE.name(),
            "has "
                + NumberText.number(pixel)
                + " at "
                + NumberText.place(raster.grid(), pixels[i])
                + ", but "
                + usableRule()
                + "; correct that pixel, or mark it as missing");
      }
      values[i] = keys.get(TAKE_LOG) ? Math.log(pixel) : pixel;
    }
    double[] errors = new double[pixels.length];
    Arrays.fill(errors, variance);
    Places places = inConventionOf(domain, Places.of(raster.grid(), pixels));
    Drift drift = Drift.of(keys);
    List<String> warnings = drift.jumpAmong(places).stream().toList();
    return new Measurements(places, values, errors, warnings, drift, drift.atData(places));
  }

  /**
   * Writes longitudes as the domain does, so that a formula in x has one value at a place. A single
   * site shows no convention.
   */
  private Places inConventionOf(Domain domain, Places places) {
    return keys.context().axes().sphere().isEmpty() || domain.size() == 1
        ? places
        : places.inConventionOf(domain);
  }

  private Measurements rows(Domain domain, boolean warnOfGaps) {
    Columns columns = Columns.of(file);
    int[] used = axisColumns(keys, columns, domain);
    int column = valueColumn(columns, used);
    double[] values = columns.table().numbers(column);
    int[] rows =
        IntStream.range(0, values.length).filter(row -> !Double.isNaN(values[row])).toArray();
    KrigingMethod.requireWithinLimit(rows.length);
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
                CoordinateColumns.of(columns, keys).values(axis),
                rows,
                x -> Math.abs(x) < LARGEST,
                "a measurement needs its coordinate"));
    double[] measured = measured(columns, column, rows);
    List<String> warnings =
        rows.length == values.length || !warnOfGaps
            ? List.of()
            : List.of(
                "left out "
                    + NumberText.count(values.length - rows.length, "row")
                    + " of "
                    + columns.file()
                    + " with no value");
    Places places = inConventionOf(domain, Places.of(Sites.of(axes)));
    Drift drift = Drift.of(keys);
    return new Measurements(
        places,
        measured,
        errors(columns, rows),
        Stream.of(
                warnings.stream(),
                unusedDepth(columns, used, column, drift).stream(),
                drift.jumpAmong(places).stream())
            .flatMap(some -> some)
            .toList(),
        drift,
        drift.atRows(columns, column, rows, places));
  }

  /**
   * Numbers the group of each measurement that {@link #read} has given for some sites, by a column
   * of names or numbers. Merged rows go with the first of them.
   *
   * @param key the key that names the column, to which a problem is laid
   */
  public int[] groups(String key, String name, Measurements data) {
    int[] rows = rowsOf(key, data);
    Columns columns = Columns.of(file);
    return columns.groups(columns.find(key, name), rows);
  }

  /** Returns the names of the same groups, which several variables can share. */
  public List<String> groupNames(String key, String name, Measurements data) {
    int[] rows = rowsOf(key, data);
    Columns columns = Columns.of(file);
    return columns.groupNames(columns.find(key, name), rows);
  }

  private int[] rowsOf(String key, Measurements data) {
    if (isRaster(file)) {
      throw new InputException(
              "the data are a raster, which has no columns; leave out --blocks instead")
          .under(key);
    }
    Columns columns = Columns.of(file);
    int[] axes = axisColumns(keys, columns, data.places().sites());
    double[] values = columns.table().numbers(valueColumn(columns, axes));
    int[] rows =
        IntStream.range(0, values.length).filter(row -> !Double.isNaN(values[row])).toArray();
    Measurements all = rows(data.places().sites(), false);
    Places both = data.places().followedBy(all.places());
    int[] kept = new int[data.size()];
    for (int i = 0, next = 0; next < kept.length; i++) {
      if (both.coincide(next, kept.length + i) && all.errors()[i] == data.errors()[next]) {
        kept[next++] = rows[i];
      }
    }
    return kept;
  }

  /** A column of the drift or of the errors is in use, whatever its name. */
  private Optional<String> unusedDepth(Columns columns, int[] axes, int measured, Drift drift) {
    List<String> names = columns.table().columns();
    return DepthColumn.warning(
        columns,
        axes,
        column ->
            column == measured
                || Stream.concat(drift.covariateNames().stream(), Stream.of(error))
                    .anyMatch(names.get(column)::equalsIgnoreCase),
        depth -> "give the grid or the sites a third axis, and the condition z: " + depth);
  }

  /** Returns the positions of the columns that hold the coordinates of a domain's places. */
  public static int[] axisColumns(Arguments keys, Columns columns, Domain domain) {
    Axes axes =
        keys.context().axes().plain() ? Axes.flat(domain.dimension()) : keys.context().axes();
    int[] used = new CoordinateColumns(columns, keys, axes).all();
    for (Parameter<String> axis : Columns.AXES.subList(axes.space(), 3)) {
      if (keys.find(axis).isPresent()) {
        throw InputException.at(axis.name(), "names an axis that the domain lacks; remove it");
      }
    }
    return used;
  }

  private double[] measured(Columns columns, int column, int[] rows) {
    double[] values = pick(columns, column, rows, this::usable, usableRule());
    return keys.get(TAKE_LOG) ? Arrays.stream(values).map(Math::log).toArray() : values;
  }

  private boolean usable(double datum) {
    return keys.get(TAKE_LOG) ? datum > 0 && Double.isFinite(datum) : Math.abs(datum) < LARGEST;
  }

  private String usableRule() {
    return keys.get(TAKE_LOG)
        ? "take-log needs a value above 0"
        : "a value must lie within 1e100 of 0";
  }

  private int valueColumn(Columns columns, int[] used) {
    int[] others =
        Arrays.stream(columns.unlabelled())
            .filter(i -> Arrays.stream(used).noneMatch(u -> u == i))
            .toArray();
    return value.isEmpty() && others.length == 1
        ? others[0]
        : columns.find(VALUE.name(), value.orElse(VALUE.name()));
  }

  private double[] errors(Columns columns, int[] rows) {
    OptionalDouble stated = statedError();
    return stated.isPresent()
        ? Arrays.stream(rows).mapToDouble(row -> stated.getAsDouble()).toArray()
        : pick(
            columns,
            columns.find(ERROR.name(), error),
            rows,
            x -> x >= 0,
            "an error variance must be at least 0");
  }

  /** Returns the error variance of all the data, unless a column is named. */
  private OptionalDouble statedError() {
    String given = error;
    if (!given.matches("[-+]?[.\\d]*\\d([eE][-+]?\\d+)?")) {
      return OptionalDouble.empty();
    }
    double variance =
        given.indexOf('.') == given.lastIndexOf('.') ? Double.parseDouble(given) : Double.NaN;
    if (!(variance >= 0 && variance < 1e200)) {
      throw InputException.at(ERROR.name(), "must be at least 0; got " + given);
    }
    return OptionalDouble.of(variance);
  }

  private static double[] pick(
      Columns columns, int column, int[] rows, DoublePredicate valid, String rule) {
    return pick(columns, column, columns.table().numbers(column), rows, valid, rule);
  }

  private static double[] pick(
      Columns columns, int column, double[] all, int[] rows, DoublePredicate valid, String rule) {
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
