package dev.roughcast.models.facies;

import dev.roughcast.api.Arguments;
import dev.roughcast.api.Parameter;
import dev.roughcast.api.data.DataFile;
import dev.roughcast.api.data.Raster;
import dev.roughcast.api.domain.Domain;
import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.domain.Sites;
import dev.roughcast.api.error.InputException;
import dev.roughcast.api.model.Model;
import dev.roughcast.api.model.Observations;
import dev.roughcast.numerics.geometry.Places;
import dev.roughcast.numerics.truncation.ClassNames;
import dev.roughcast.schemes.gaussian.conditioning.ConditionKey;
import dev.roughcast.support.table.Columns;
import dev.roughcast.support.table.CoordinateColumns;
import dev.roughcast.support.table.DepthColumn;
import dev.roughcast.support.text.LayerNames;
import dev.roughcast.support.text.NumberText;
import dev.roughcast.support.text.Spelling;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The {@code condition} key of facies: the class that was seen at each of some places.
 *
 * @param origins where each datum is in its file, for a message
 * @param warnings what was left out
 */
record ObservedClasses(
    Places places, int[] classes, IntFunction<String> origins, List<String> warnings) {
  /** So many rows show what is wrong, and keep a message short. */
  private static final int SHOWN = 6;

  private static final Parameter<DataFile> FILE =
      Parameter.file(
          "file",
          "a table with one row per observed class, or a raster in which each pixel that has a"
              + " value is one");
  private static final Parameter<String> VALUE =
      Parameter.text(
              "value",
              "the column of the classes, as names or numbers; left out, the one called value, or"
                  + " the only other one")
          .optional();

  static final Parameter<Long> ITERATIONS =
      Parameter.integer(
              "iterations",
              "the length of each sample's Markov chain; left out, trial chains decide it")
          .atLeast(1)
          .atMost(1e6)
          .optional();

  static final Parameter<Arguments> KEY =
      Parameter.group(
              "condition",
              "observed classes that the samples honour",
              FILE,
              Columns.AXES.get(0),
              Columns.AXES.get(1),
              Columns.AXES.get(2),
              CoordinateColumns.TIME,
              VALUE,
              ITERATIONS)
          .optional();

  /** Reads the rows or the pixels that have a class. */
  static ObservedClasses read(Arguments keys, List<String> names, Domain domain) {
    ObservedClasses data =
        ConditionKey.isRaster(keys.get(FILE))
            ? pixels(keys, names, domain)
            : rows(keys, names, domain);
    if (data.size() == 0) {
      throw InputException.at(
          FILE.name(), "names " + keys.get(FILE).path() + ", in which every class is missing");
    }
    return keys.context().axes().sphere().isEmpty() || domain.size() == 1
        ? data
        : new ObservedClasses(
            data.places.inConventionOf(domain), data.classes, data.origins, data.warnings);
  }

  private static ObservedClasses rows(Arguments keys, List<String> names, Domain domain) {
    Columns columns = Columns.of(keys.get(FILE));
    int[] axes = ConditionKey.axisColumns(keys, columns, domain);
    int column = columns.value(keys, axes);
    List<String> cells = columns.table().text(column);
    int[] rows =
        IntStream.range(0, cells.size())
            .filter(row -> !LayerNames.of(cells.get(row)).isEmpty())
            .toArray();
    Map<String, Integer> known = new HashMap<>();
    int[] classes = new int[rows.length];
    for (int i = 0; i < rows.length; i++) {
      String cell = cells.get(rows[i]);
      classes[i] = known.computeIfAbsent(cell, text -> ClassNames.find(names, text));
      if (classes[i] < 0) {
        throw columns.problem(rows[i], column, unknown(cell, names));
      }
    }
    double[][] coordinates = new double[3][rows.length];
    for (int axis = 0; axis < axes.length; axis++) {
      double[] all = CoordinateColumns.of(columns, keys).values(axis);
      for (int i = 0; i < rows.length; i++) {
        coordinates[axis][i] = all[rows[i]] + 0.0;
        if (!(Math.abs(all[rows[i]]) < ConditionKey.LARGEST)) {
          throw columns.problem(
              rows[i], axes[axis], "a datum needs its coordinate; correct it or remove the row");
        }
      }
    }
    List<String> warnings = new ArrayList<>();
    if (rows.length < cells.size()) {
      warnings.add(
          "left out "
              + NumberText.count(cells.size() - (long) rows.length, "row")
              + " of "
              + columns.file()
              + " with no class");
    }
    DepthColumn.warning(
            columns,
            axes,
            other -> other == column,
            depth -> "give the grid or the sites a third axis, and the condition z: " + depth)
        .ifPresent(warnings::add);
    return new ObservedClasses(
        new Places(axes.length, coordinates[0], coordinates[1], coordinates[2]),
        classes,
        datum -> columns.table().origin(rows[datum]),
        warnings);
  }

  private static ObservedClasses pixels(Arguments keys, List<String> names, Domain domain) {
    DataFile file = keys.get(FILE);
    for (Parameter<String> column :
        Stream.concat(Columns.AXES.stream(), Stream.of(CoordinateColumns.TIME, VALUE)).toList()) {
      if (keys.find(column).isPresent()) {
        throw InputException.at(
            column.name(),
            "names a column, but " + file.path() + " is a raster, which has none; remove it");
      }
    }
    Raster raster = InputException.within(FILE.name(), file::raster);
    Grid grid = raster.grid();
    if (grid.dimension() != domain.dimension()) {
      throw InputException.at(
          FILE.name(),
          "holds a raster of "
              + grid
              + ", but the domain has "
              + NumberText.count(domain.dimension(), "coordinate")
              + "; they must agree");
    }
    double[] all = raster.values();
    int[] pixels = IntStream.range(0, all.length).filter(i -> !Double.isNaN(all[i])).toArray();
    IntFunction<String> origins = datum -> "the pixel at " + NumberText.place(grid, pixels[datum]);
    Map<Double, Integer> known = new HashMap<>();
    int[] classes = new int[pixels.length];
    for (int i = 0; i < pixels.length; i++) {
      double value = all[pixels[i]];
      classes[i] = known.computeIfAbsent(value, own -> ClassNames.find(names, own.toString()));
      if (classes[i] < 0) {
        throw new InputException(
            file.path()
                + ", "
                + origins.apply(i)
                + ": "
                + unknown(NumberText.number(value), names));
      }
    }
    return new ObservedClasses(Places.of(grid, pixels), classes, origins, List.of());
  }

  private static String unknown(String text, List<String> names) {
    return "there is "
        + Spelling.unknown("class", text, names, "The classes are")
        + (ClassNames.coded(names) ? "" : ", or their numbers from 0 to " + (names.size() - 1))
        + "; correct it, or list the data's own names or codes under classes";
  }

  /** Returns the data as maps mark them. */
  Observations observations() {
    return new Observations() {
      @Override
      public Sites places() {
        return places.sites();
      }

      @Override
      public double[] values() {
        return Arrays.stream(classes).asDoubleStream().toArray();
      }

      @Override
      public Model changed(DoubleUnaryOperator change) {
        throw new InputException(
            "the data of facies are classes, which have no scale to change; put this model around"
                + " the field of a class's property instead");
      }
    };
  }

  int size() {
    return classes.length;
  }

  /** Returns some of the data, perhaps at other places. */
  ObservedClasses select(int[] data, Places at) {
    return new ObservedClasses(
        at,
        Arrays.stream(data).map(i -> classes[i]).toArray(),
        datum -> origins.apply(data[datum]),
        warnings);
  }

  /** Returns the rows and the classes of the first few of some data. */
  String cite(int[] data, List<String> names) {
    String first = origins.apply(data[0]);
    // The file's name is given once.
    String file = first.substring(0, first.lastIndexOf(", row") + 1);
    return IntStream.range(0, Math.min(SHOWN, data.length))
            .mapToObj(
                n -> {
                  String own = origins.apply(data[n]);
                  return (n > 0 && own.startsWith(file)
                          ? own.substring(file.length()).strip()
                          : own)
                      + " ("
                      + names.get(classes[data[n]])
                      + ")";
                })
            .collect(Collectors.joining(data.length == 2 ? " and " : ", "))
        + (data.length > SHOWN ? " and " + (data.length - SHOWN) + " more" : "");
  }
}
