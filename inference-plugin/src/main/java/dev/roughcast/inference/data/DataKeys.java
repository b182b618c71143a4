package dev.roughcast.inference.data;

import dev.roughcast.api.Arguments;
import dev.roughcast.api.Parameter;
import dev.roughcast.api.data.DataFile;
import dev.roughcast.api.data.Raster;
import dev.roughcast.api.data.Table;
import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.domain.Sites;
import dev.roughcast.api.error.InputException;
import dev.roughcast.api.estimate.Estimate;
import dev.roughcast.numerics.geometry.Places;
import dev.roughcast.support.table.Columns;
import dev.roughcast.support.table.TableRaster;
import dev.roughcast.support.text.NumberText;
import dev.roughcast.support.text.UserText;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The keys that say where an estimator's data are, and how they are read. */
public final class DataKeys {
  /** The data. */
  public static final Parameter<DataFile> FILE = Parameter.file("file", "the data");

  private static final Parameter<Boolean> TAKE_LOG =
      Parameter.flag("take-log", "whether to use the logarithms of the values").orElse(false);

  private static final Parameter<String> VALUE =
      Parameter.text(
              "value",
              "the column of the values; left out, the one called value, or the only other one")
          .optional();
  private static final Parameter<double[]> SPACING =
      Parameter.numbers(
              "spacing",
              "a raster's step, one number or one per axis; left out, the file's own, or 1")
          .above(0)
          .optional();
  private static final Parameter<String> LAYOUT =
      Parameter.choice(
              "layout",
              "for text without a header: a matrix, or rows of x, y and value",
              "matrix",
              "rows")
          .optional();
  private static final Parameter<String> DETREND =
      Parameter.choice(
              "detrend",
              "takes a raster's row and column effects off first",
              "none",
              "median-polish")
          .orElse("none");

  private final Arguments keys;
  private final Estimate estimate;
  private final Map<String, Object> columnNames = new LinkedHashMap<>();
  private Optional<String> crs = Optional.empty();

  /** Prepares to read; what the user should know of the reading goes to the estimate. */
  public DataKeys(Arguments keys, Estimate estimate) {
    this.keys = keys;
    this.estimate = estimate;
  }

  /** Returns an estimator's own parameters, followed by those that read a field. */
  public static Parameter<?>[] forField(Parameter<?>... own) {
    return Stream.of(
            List.of(FILE),
            List.of(own),
            Columns.AXES,
            List.of(VALUE, SPACING, LAYOUT, TAKE_LOG, DETREND))
        .flatMap(List::stream)
        .toArray(Parameter<?>[]::new);
  }

  /** Returns an estimator's own parameters, followed by those that read a pattern. */
  public static Parameter<?>[] forPattern(Parameter<?>... own) {
    return Stream.of(List.of(FILE), List.of(own), Columns.AXES.subList(0, 2))
        .flatMap(List::stream)
        .toArray(Parameter<?>[]::new);
  }

  /** Returns whether a trend is to be taken off. */
  public boolean detrends() {
    return !keys.get(DETREND).equals("none");
  }

  /** Returns the trend at each place, which is 0 unless one is to be taken off. */
  public double[] trend(Observed data) {
    return detrends() ? new MedianPolish(data).trend() : new double[data.values().length];
  }

  /** Takes any trend off. */
  public Observed detrended(Observed data) {
    return detrends() ? data.less(trend(data)) : data;
  }

  /** Reads a field with at least two values. */
  public Observed field() {
    return fieldOrPattern()
        .orElseThrow(
            () ->
                new InputException(
                    keys.get(FILE).path()
                        + " has places but no values; name their column with --value, or for a"
                        + " point pattern use analyze k"));
  }

  /** Reads a field, or returns nothing for a table of places alone. */
  public Optional<Observed> fieldOrPattern() {
    DataFile file = keys.get(FILE);
    return (file.tabular() ? fromTable(Columns.of(file)) : Optional.of(spaced(file.raster())))
        .map(this::checked);
  }

  private Observed checked(Observed data) {
    double[] values = data.values();
    boolean log = keys.get(TAKE_LOG);
    for (int i = 0; i < values.length; i++) {
      if (Math.abs(values[i]) > 1e70 || (log && values[i] <= 0)) {
        throw new InputException(
            keys.get(FILE).path()
                + " has "
                + NumberText.number(values[i])
                + " at "
                + NumberText.place(data.domain(), i)
                + (Math.abs(values[i]) > 1e70
                    ? "; values must lie within 1e70 of 0"
                    : "; take-log needs values above 0"));
      }
      values[i] = log ? Math.log(values[i]) : values[i];
    }
    if (data.present().limit(2).count() < 2) {
      throw new InputException(
          keys.get(FILE).path()
              + " has fewer than 2 values that are not missing; check the column or the variable");
    }
    return data;
  }

  private Observed spaced(Raster raster) {
    Grid own = raster.grid();
    int dimension = own.dimension() == 2 && own.points(1) == 1 ? 1 : own.dimension();
    double[] given =
        keys.find(SPACING)
            .orElseGet(() -> IntStream.range(0, dimension).mapToDouble(own::spacing).toArray());
    if (given.length != 1 && given.length != dimension) {
      throw InputException.at(
          SPACING.name(),
          "must be one number, or one per axis (" + dimension + "); got " + given.length);
    }
    raster.notes().forEach(estimate::note);
    crs = raster.crs().filter(stated -> keys.find(SPACING).isEmpty());
    if (keys.find(SPACING).isPresent() && raster.placed()) {
      estimate.note("The stated spacing replaces the file's own, and the first pixel is put at 0.");
    }
    return new Observed(
        Grid.spaced(
            IntStream.range(0, dimension)
                .mapToDouble(axis -> keys.find(SPACING).isPresent() ? 0 : own.coordinate(axis, 0))
                .toArray(),
            IntStream.range(0, dimension)
                .mapToDouble(axis -> given[Math.min(axis, given.length - 1)])
                .toArray(),
            IntStream.range(0, dimension).map(own::points).toArray()),
        raster.values());
  }

  private Optional<Observed> fromTable(Columns columns) {
    Table table = columns.table();
    boolean named =
        Stream.concat(Columns.AXES.stream(), Stream.of(VALUE))
            .anyMatch(key -> keys.find(key).isPresent());
    int width = table.columns().size();
    boolean profile =
        table.columns().stream().filter(name -> !name.isEmpty()).count() == 1
            && width <= 2
            && !named
            && !columns.has("x");
    if (keys.find(LAYOUT)
        .map("matrix"::equals)
        .orElse(profile || (!named && TableRaster.isMatrix(table)))) {
      if (keys.find(LAYOUT).isEmpty()
          && !profile
          && width > 1
          && width <= 4
          && table.rows() > 2 * width) {
        throw new InputException(
            columns.file()
                + " has "
                + width
                + " columns and no header, so it may be a narrow matrix or rows of x, y and value;"
                + " say which with --layout matrix or --layout rows"
                + (width == 2 ? ", or for one column with decimal commas, --decimal comma" : ""));
      }
      return Optional.of(spaced(TableRaster.matrix(table)));
    }
    int[] axes = axes(columns, 3);
    int[] others =
        IntStream.range(0, width)
            .filter(
                i ->
                    Arrays.stream(axes).noneMatch(axis -> axis == i)
                        && !table.columns().get(i).matches("|sample"))
            .toArray();
    if (keys.find(VALUE).isEmpty() && others.length == 0) {
      return Optional.empty();
    }
    int value =
        keys.find(VALUE).isEmpty() && others.length == 1
            ? others[0]
            : columns.find(VALUE.name(), keys.find(VALUE).orElse(VALUE.name()));
    double[] values = table.numbers(value);
    Arrays.stream(axes).forEach(columns::complete);
    estimate.with("column", UserText.printable(table.columns().get(value)));
    for (int axis = 0; axis < axes.length; axis++) {
      columnNames.put(Columns.AXES.get(axis).name(), table.columns().get(axes[axis]));
    }
    columnNames.put(VALUE.name(), table.columns().get(value));
    int[] rows = firstSample(columns);
    if (rows.length < table.rows()) {
      columnNames.clear();
    }
    Optional<Raster> raster = onGrid(columns, axes, value);
    if (raster.isPresent()) {
      return Optional.of(spaced(raster.get()));
    }
    if (keys.find(SPACING).isPresent()) {
      throw InputException.at(
          SPACING.name(), "applies to a raster, and these places are scattered; remove it");
    }
    return Optional.of(
        new Observed(
            sites(columns, axes, rows),
            Arrays.stream(rows).mapToDouble(row -> values[row]).toArray()));
  }

  private static Optional<Raster> onGrid(Columns columns, int[] axes, int value) {
    try {
      return Optional.of(TableRaster.listed(columns, axes, value));
    } catch (InputException scattered) {
      return Optional.empty();
    }
  }

  /**
   * A column called z is the value, and no coordinate, unless it is named or the value has another.
   */
  private int[] axes(Columns columns, int most) {
    boolean bare = TableRaster.isMatrix(columns.table());
    boolean valued =
        keys.find(VALUE).map(name -> !name.equalsIgnoreCase("z")).orElse(columns.has("value"));
    int count =
        most == 3 && (keys.find(Columns.AXES.get(2)).isPresent() || (columns.has("z") && valued))
            ? 3
            : most == 2 || bare || columns.has("y") || keys.find(Columns.AXES.get(1)).isPresent()
                ? 2
                : 1;
    return IntStream.range(0, count)
        .map(
            axis ->
                bare && keys.find(Columns.AXES.get(axis)).isEmpty()
                    ? columns.find(Columns.AXES.get(axis).name(), String.valueOf(axis + 1))
                    : columns.axis(keys, axis))
        .toArray();
  }

  private static Sites sites(Columns columns, int[] axes, int[] rows) {
    return Sites.of(
        Arrays.stream(axes)
            .mapToObj(columns::complete)
            .map(all -> Arrays.stream(rows).mapToDouble(row -> all[row]).toArray())
            .toArray(double[][]::new));
  }

  /** Reads the places of a pattern in the plane. */
  public Places pattern() {
    Columns columns = Columns.of(keys.get(FILE));
    int[] axes = axes(columns, 2);
    if (columns.has("z")
        && Arrays.stream(axes)
            .noneMatch(axis -> columns.table().columns().get(axis).equalsIgnoreCase("z"))) {
      estimate.warn(
          "the column z is not used: a pattern is measured in the plane, so one in 3-D is"
              + " flattened");
    }
    return Places.of(sites(columns, axes, firstSample(columns)));
  }

  private int[] firstSample(Columns columns) {
    int[] rows = TableRaster.firstSample(columns);
    if (rows.length < columns.table().rows()) {
      estimate.note("The file holds several samples; this is the first.");
    }
    return rows;
  }

  /** Returns the writer of a scenario for the data that have been read. */
  public FitScenario scenario() {
    boolean asListed = !detrends() && keys.find(SPACING).isEmpty();
    return new FitScenario(
        keys.get(FILE), asListed ? columnNames : Map.of(), keys.get(TAKE_LOG), crs);
  }
}
