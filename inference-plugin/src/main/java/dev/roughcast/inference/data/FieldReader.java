package dev.roughcast.inference.data;

import dev.roughcast.api.Arguments;
import dev.roughcast.api.Parameter;
import dev.roughcast.api.data.DataFile;
import dev.roughcast.api.data.Raster;
import dev.roughcast.api.data.Table;
import dev.roughcast.api.domain.Axes;
import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.domain.Sphere;
import dev.roughcast.api.error.InputException;
import dev.roughcast.api.estimate.Estimate;
import dev.roughcast.numerics.covariate.Drift;
import dev.roughcast.numerics.geometry.Geometry;
import dev.roughcast.numerics.geometry.Places;
import dev.roughcast.support.table.Columns;
import dev.roughcast.support.table.CoordinateColumns;
import dev.roughcast.support.table.DepthColumn;
import dev.roughcast.support.table.Layout;
import dev.roughcast.support.table.PerAxis;
import dev.roughcast.support.table.TableRaster;
import dev.roughcast.support.text.NumberText;
import dev.roughcast.support.text.UserText;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Reads a field's values as the {@link DataKeys} say: from a raster, a bare matrix or a table of
 * places.
 */
public final class FieldReader {
  /** The fourth powers of larger values, summed, could overflow. */
  private static final double LARGEST = 1e70;

  /** A raster's last row may pass a pole by this many degrees of rounding. */
  private static final double POLE_ROUNDING = 1e-9;

  private final Arguments keys;
  private final Estimate estimate;
  private final Map<String, Object> columnNames = new LinkedHashMap<>();
  private final Optional<Sphere> sphere;
  private final boolean offersAxes;
  private Optional<String> crs = Optional.empty();
  private Optional<ListedRows> listed = Optional.empty();
  private Optional<ChosenColumn> chosen = Optional.empty();
  private boolean matrix;
  private Optional<int[]> holes = Optional.empty();
  private String valueName = "value";
  private String lengthUnit = AxisLabels.COORDINATES;

  /** Prepares to read; what the user should know of the reading goes to the estimate. */
  public FieldReader(Arguments keys, Estimate estimate) {
    this(keys, estimate, false);
  }

  private FieldReader(Arguments keys, Estimate estimate, boolean offersAxes) {
    this.keys = keys;
    this.estimate = estimate;
    this.offersAxes = offersAxes;
    sphere = offersAxes ? AxesKeys.sphere(keys) : Optional.empty();
  }

  /** Does the same for an estimator that declares the {@link AxesKeys}. */
  public static FieldReader withAxes(Arguments keys, Estimate estimate) {
    return new FieldReader(keys, estimate, true);
  }

  /** Does the same for a column that the estimator chooses, whose places stay scattered. */
  public static FieldReader ofColumn(Arguments keys, Estimate estimate, ChosenColumn column) {
    FieldReader reader = withAxes(keys, estimate);
    reader.chosen = Optional.of(column);
    return reader;
  }

  private boolean takesLog() {
    return keys.find(DataKeys.TAKE_LOG).orElse(false);
  }

  /** Returns whether a trend is to be taken off. */
  public boolean detrends() {
    return !keys.find(DataKeys.DETREND).orElse("none").equals("none");
  }

  /** Returns the trend at each place, which is 0 unless one is to be taken off. */
  public double[] trend(ObservedField data) {
    return detrends() ? new MedianPolish(data).trend() : new double[data.values().length];
  }

  /** Takes any trend off. */
  public ObservedField detrended(ObservedField data) {
    return detrends() ? data.less(trend(data)) : data;
  }

  /** Reads a field with at least two values. */
  public ObservedField field() {
    return fieldOrPattern()
        .orElseThrow(
            () ->
                new InputException(
                    keys.get(DataKeys.FILE).path()
                        + " has places but no values; name their column with --value, or for a"
                        + " point pattern use analyze k"));
  }

  /** Reads a field, or returns nothing for a table of places alone. */
  public Optional<ObservedField> fieldOrPattern() {
    DataFile file = keys.get(DataKeys.FILE);
    if (sphere.isPresent() && keys.find(DataKeys.SPACING).isPresent()) {
      throw InputException.at(
          DataKeys.SPACING.name(),
          "replaces the longitudes and latitudes that --sphere needs; keep one of the two");
    }
    return (file.tabular()
            ? fromTable(Columns.of(file).orLaidOut(Layout.stated(keys)))
            : Optional.of(spaced(raster(file))))
        .map(this::checked);
  }

  private Raster raster(DataFile file) {
    return keys.find(DataKeys.SPACING).isPresent() ? file.rasterAsStored() : file.raster();
  }

  private ObservedField checked(ObservedField data) {
    double[] values = data.values();
    boolean log = takesLog();
    for (int i = 0; i < values.length; i++) {
      boolean huge = Math.abs(values[i]) > LARGEST;
      if (huge || (log && values[i] <= 0)) {
        throw new InputException(
            keys.get(DataKeys.FILE).path()
                + " has "
                + NumberText.number(values[i])
                + " at "
                + NumberText.place(data.domain(), i)
                + (huge
                    ? "; values must lie within 1e70 of 0"
                    : "; take-log needs values above 0"));
      }
      values[i] = log ? Math.log(values[i]) : values[i];
    }
    if (data.present().limit(2).count() < 2) {
      throw new InputException(
          keys.get(DataKeys.FILE).path()
              + " has fewer than 2 values that are not missing; check the column or the variable");
    }
    return data;
  }

  private ObservedField spaced(Raster raster) {
    if (keys.find(CoordinateColumns.TIME).isPresent()) {
      throw InputException.at(
          CoordinateColumns.TIME.name(),
          "names a column, and these data are a raster; remove it, or give a table with a row for"
              + " each place and time");
    }
    if (sphere.isPresent()) {
      return onSphere(raster);
    }
    Grid own = raster.grid();
    int dimension = own.dimension() == 2 && own.points(1) == 1 ? 1 : own.dimension();
    double[] steps =
        keys.find(DataKeys.SPACING)
            .map(given -> PerAxis.of(DataKeys.SPACING, given, dimension))
            .orElseGet(() -> IntStream.range(0, dimension).mapToDouble(own::spacing).toArray());

    raster.notes().forEach(estimate::note);
    crs = raster.crs().filter(stated -> keys.find(DataKeys.SPACING).isEmpty());
    lengthUnit =
        keys.find(DataKeys.SPACING).isPresent() ? "units of --spacing" : AxisLabels.unitOf(raster);
    if (keys.find(DataKeys.SPACING).isPresent() && raster.placed()) {
      estimate.note("The stated spacing replaces the file's own, and the first pixel is put at 0.");
    }
    return new ObservedField(
        Grid.spaced(
            IntStream.range(0, dimension)
                .mapToDouble(
                    axis -> keys.find(DataKeys.SPACING).isPresent() ? 0 : own.coordinate(axis, 0))
                .toArray(),
            steps,
            IntStream.range(0, dimension).map(own::points).toArray()),
        raster.values());
  }

  private ObservedField onSphere(Raster raster) {
    Grid grid = raster.grid();
    crs = raster.crs();
    if (!raster.placed() || grid.dimension() != 2) {
      throw InputException.at(
          AxesKeys.SPHERE.name(),
          "needs a raster with two axes, of longitudes and latitudes, and this one "
              + (raster.placed() ? "is " + grid : "has no coordinates")
              + "; give such a file, or a table of places");
    }
    Places corners = Geometry.of(grid).corners();
    if (Math.max(-corners.y()[0], corners.y()[1]) > 90 + POLE_ROUNDING
        || Math.max(-corners.x()[0], corners.x()[1]) > 360 + POLE_ROUNDING) {
      throw InputException.at(
          AxesKeys.SPHERE.name(),
          "needs degrees, with x the longitude, but this raster runs from "
              + NumberText.place(corners.place(0), 2)
              + " to "
              + NumberText.place(corners.place(1), 2)
              + "; remove it, or state the raster's system with --crs");
    }
    raster.notes().forEach(estimate::note);
    return new ObservedField(grid, raster.values(), new Axes(2, sphere, Axes.Time.NONE));
  }

  private static Optional<Raster> onGrid(Columns columns, int[] axes, int value) {
    try {
      return Optional.of(TableRaster.listed(columns, axes, value));
    } catch (InputException scattered) {
      return Optional.empty();
    }
  }

  /** Returns the writer of a scenario for the data that have been read. */
  public FitScenario scenario() {
    boolean asRead = !detrends() && keys.find(DataKeys.SPACING).isEmpty();
    boolean named = !keys.get(DataKeys.FILE).tabular() || matrix || !columnNames.isEmpty();
    return new FitScenario(
        written(), asRead && named ? Optional.of(columnNames) : Optional.empty(), takesLog());
  }

  /**
   * Returns a drift's terms at the places of a field that was read here, wherever it has values.
   */
  public double[][] terms(Drift drift, ObservedField data) {
    return terms(drift, data, data.places());
  }

  /** Does the same with the data's places written another way, as longitudes can be. */
  public double[][] terms(Drift drift, ObservedField data, Places places) {
    if (drift.size() == 0) {
      return new double[0][];
    }
    return listed
        .map(rows -> rows.terms(drift, data, places))
        .orElseGet(() -> drift.atData(places));
  }

  /** Returns the number of each datum's borehole, if the keys name a column of a table for them. */
  public Optional<int[]> holes() {
    return holes;
  }

  /** A scenario takes a text file for rows of places, unless it is told of a matrix. */
  private Object written() {
    Object file = keys.get(DataKeys.FILE).written();
    if (!matrix) {
      return file;
    }
    Map<Object, Object> own =
        new LinkedHashMap<>(file instanceof Map<?, ?> map ? map : Map.of("path", file));
    own.put(Layout.KEY.name(), Layout.MATRIX.word());
    return own;
  }

  /** Returns the labels for charts of the data that have been read. */
  public AxisLabels labels() {
    String name = takesLog() ? "log " + valueName : valueName;
    return new AxisLabels(
        detrends() ? "detrended " + name : name, sphere.map(AxisLabels::unitOf).orElse(lengthUnit));
  }

  /** Returns a map of the data with their coordinate reference system, if they state one. */
  public Raster located(Raster map) {
    return crs.map(map::withCrs).orElse(map);
  }

  private Optional<ObservedField> fromTable(Columns columns) {
    if (chosen.isPresent() || !isMatrix(columns)) {
      return fromRows(columns);
    }
    matrix = true;
    Raster cells = TableRaster.matrix(columns);
    cells
        .warnings()
        .forEach(clause -> estimate.warn(UserText.printable(columns.file() + ": " + clause)));
    return Optional.of(spaced(cells));
  }

  /**
   * Tells a bare matrix or a profile from rows of places, and refuses to guess for a narrow table.
   */
  private boolean isMatrix(Columns columns) {
    if (columns.layout().isPresent()) {
      return TableRaster.isMatrix(columns);
    }
    if (Stream.concat(Columns.AXES.stream(), Stream.of(DataKeys.VALUE, CoordinateColumns.TIME))
        .anyMatch(key -> keys.find(key).isPresent())) {
      return false;
    }
    Table table = columns.table();
    int width = table.columns().size();
    boolean profile =
        table.columns().stream().filter(name -> !name.isEmpty()).count() == 1
            && width <= 2
            && !columns.has("x");
    return profile || TableRaster.isMatrix(columns);
  }

  private Optional<ObservedField> fromRows(Columns columns) {
    Table table = columns.table();
    AxesHints hints = new AxesHints(columns, offersAxes);
    if (sphere.isEmpty()) {
      hints.requirePlanarColumns(keys);
    }
    PlaceColumns places =
        PlaceColumns.ofField(
            columns,
            keys,
            sphere,
            chosen.map(ChosenColumn::name).or(() -> keys.find(DataKeys.VALUE)));
    hints.warn(places, estimate);
    Axes meaning = places.meaning();
    int[] axes = places.axes();
    OptionalInt found =
        chosen.isPresent()
            ? OptionalInt.of(chosen.get().among(places))
            : valueColumn(places, hints);
    if (found.isEmpty()) {
      return Optional.empty();
    }
    int value = found.getAsInt();
    keys.find(DataKeys.DOWN_HOLE)
        .ifPresent(
            hole -> {
              if (columns.find(DataKeys.DOWN_HOLE.name(), hole) == value) {
                throw columns.twoRoles(value, DataKeys.VALUE.name(), DataKeys.DOWN_HOLE.name());
              }
            });
    double[] values =
        chosen.map(own -> own.read().apply(columns, value)).orElseGet(() -> table.numbers(value));
    IntStream.range(0, axes.length).forEach(places.coordinates()::complete);
    String name = UserText.printable(table.columns().get(value));
    estimate.with("column", name);
    valueName = columns.bare() ? valueName : name;
    if (meaning.plain()) {
      DepthColumn.warning(columns, axes, column -> column == value, depth -> "add --z " + depth)
          .ifPresent(estimate::warn);
    }
    hints
        .unusedTime(places, column -> column == value || places.uses(column))
        .ifPresent(estimate::warn);
    int[] rows = places.firstSample(estimate);
    if (rows.length == table.rows()) {
      for (int axis = 0; axis < axes.length; axis++) {
        columnNames.put(meaning.name(axis), table.columns().get(axes[axis]));
      }
      columnNames.put(DataKeys.VALUE.name(), table.columns().get(value));
    }
    holes =
        keys.find(DataKeys.DOWN_HOLE)
            .map(hole -> columns.groups(columns.find(DataKeys.DOWN_HOLE.name(), hole), rows));
    Optional<ObservedField> gridded =
        holes.isPresent() || meaning.timed() || chosen.isPresent()
            ? Optional.empty()
            : onGrid(columns, axes, value).map(this::spaced);
    if (gridded.isEmpty() && keys.find(DataKeys.SPACING).isPresent()) {
      throw InputException.at(
          DataKeys.SPACING.name(),
          "applies to a raster, and these places are scattered; remove it");
    }
    int[] valued = Arrays.stream(rows).filter(row -> !Double.isNaN(values[row])).toArray();
    if (gridded.isEmpty() && valued.length < rows.length && chosen.isEmpty()) {
      estimate.note(
          "Left out " + NumberText.count(rows.length - valued.length, "row") + " with no value.");
    }
    // A table of one line of a grid is read as a profile, which has no y.
    gridded.ifPresent(
        field ->
            Columns.AXES.stream()
                .skip(field.domain().dimension())
                .map(Parameter::name)
                .forEach(columnNames::remove));
    if (keys.find(DataKeys.SPACING).isEmpty()) {
      lengthUnit = places.unit();
      listed = Optional.of(new ListedRows(places, valued, value));
      crs = table.crs();
    }
    return gridded.or(
        () ->
            Optional.of(
                new ObservedField(
                    places.sites(rows),
                    Arrays.stream(rows).mapToDouble(row -> values[row]).toArray(),
                    meaning)));
  }

  /** Returns the column of the values, or nothing for a table of places alone. */
  private OptionalInt valueColumn(PlaceColumns places, AxesHints hints) {
    Columns columns = places.columns();
    List<String> names = columns.table().columns();
    int[] others =
        IntStream.range(0, names.size())
            .filter(i -> !places.uses(i) && !names.get(i).matches("|sample"))
            .toArray();
    if (keys.find(DataKeys.VALUE).isEmpty() && others.length <= 1) {
      return Arrays.stream(others).findFirst();
    }
    if (keys.find(DataKeys.VALUE).isEmpty() && !columns.has(DataKeys.VALUE.name())) {
      Optional<String> time = hints.unusedTime(places, places::uses);
      if (time.isPresent()) {
        throw new InputException(time.get() + ", or name the values with --value");
      }
    }
    int value =
        columns.find(
            DataKeys.VALUE.name(), keys.find(DataKeys.VALUE).orElse(DataKeys.VALUE.name()));
    for (int axis = 0; axis < places.axes().length; axis++) {
      if (places.axes()[axis] == value) {
        throw columns.twoRoles(value, places.meaning().name(axis), DataKeys.VALUE.name());
      }
    }
    return OptionalInt.of(value);
  }
}
