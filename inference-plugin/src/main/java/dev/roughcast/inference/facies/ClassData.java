package dev.roughcast.inference.facies;

import dev.roughcast.api.Arguments;
import dev.roughcast.api.Parameter;
import dev.roughcast.api.data.DataFile;
import dev.roughcast.api.error.InputException;
import dev.roughcast.api.estimate.Estimate;
import dev.roughcast.inference.covariance.DataExtent;
import dev.roughcast.inference.covariance.FitData;
import dev.roughcast.inference.data.AxesKeys;
import dev.roughcast.inference.data.AxisLabels;
import dev.roughcast.inference.data.ChosenColumn;
import dev.roughcast.inference.data.DataKeys;
import dev.roughcast.inference.data.FieldReader;
import dev.roughcast.inference.data.FitScenario;
import dev.roughcast.inference.data.Names;
import dev.roughcast.inference.data.ObservedField;
import dev.roughcast.inference.data.ObservedPlaces;
import dev.roughcast.inference.variogram.VariogramFit;
import dev.roughcast.numerics.covariate.Drift;
import dev.roughcast.numerics.geometry.PlaceCells;
import dev.roughcast.numerics.geometry.Places;
import dev.roughcast.numerics.histogram.CellDeclustering;
import dev.roughcast.numerics.truncation.ClassNames;
import dev.roughcast.support.table.Layout;
import dev.roughcast.support.text.LayerNames;
import dev.roughcast.support.text.NumberText;
import dev.roughcast.support.text.UserText;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.stream.Collectors;

/**
 * Observed classes.
 *
 * @param field the position of each datum's class among the names
 * @param source how a scenario reads them
 */
record ClassData(List<String> names, ObservedField field, FitScenario source, AxisLabels labels) {
  static final Parameter<String> VALUE =
      Parameter.text(
              "value",
              "the column of the classes, which holds names or numbers; a raster needs none")
          .optional();
  static final Parameter<List<String>> CLASSES =
      Parameter.texts(
              "classes",
              "their names, in the order in which they are to be numbered; left out, those in the"
                  + " data, sorted")
          .optional();

  /** A column with more different values than this holds measurements, and no classes. */
  private static final int MOST_CLASSES = 30;

  /** Reads the data; what the user should know goes to the estimate. */
  static ClassData read(Arguments keys, Estimate estimate) {
    AxesKeys.requireNoTime(keys);
    FitData.adoptSystemOfGrid(keys);
    DataFile file = keys.get(DataKeys.FILE);
    boolean raster = !file.tabular() || Layout.stated(file).equals(Optional.of(Layout.MATRIX));
    if (raster && keys.find(VALUE).isPresent()) {
      throw InputException.at(
          VALUE.name(),
          "names a column, but " + file.path() + " is a raster, which has none; remove it");
    }
    List<String> names = new ArrayList<>();
    FieldReader reader =
        raster
            ? FieldReader.withAxes(keys, estimate)
            : FieldReader.ofColumn(
                keys,
                estimate,
                new ChosenColumn(
                    VALUE.name(),
                    keys.find(VALUE).orElse(VALUE.name()),
                    (columns, column) ->
                        numbered(
                            columns.table().text(column),
                            keys,
                            names,
                            (row, problem) -> columns.problem(row, column, problem))));
    ObservedField read = reader.field();
    ObservedField field =
        raster
            ? read.withPresent(
                numbered(
                    read.present().mapToObj(Double::toString).toList(),
                    keys,
                    names,
                    (pixel, problem) -> new InputException(file.path() + ": " + problem)))
            : read.withoutEmptySites();
    if (!raster && field.values().length < read.values().length) {
      estimate.note(
          "Left out "
              + NumberText.count(read.values().length - field.values().length, "row")
              + " with no class.");
    }
    VariogramFit.check(field.axes(), keys);
    ClassData data = new ClassData(List.copyOf(names), field, reader.scenario(), reader.labels());
    data.requireEachSeen();
    return data;
  }

  /** Returns the class of each cell, or NaN for an empty one, and lists the classes' names. */
  private static double[] numbered(
      List<String> cells,
      Arguments keys,
      List<String> names,
      BiFunction<Integer, String, InputException> refusal) {
    names.addAll(
        keys.find(CLASSES)
            .map(
                given ->
                    Names.listed(given, cells.stream().distinct().toList()).stream()
                        .map(LayerNames::of)
                        .toList())
            .orElseGet(() -> found(cells)));
    Map<String, Double> known = new HashMap<>();
    double[] classes = new double[cells.size()];
    for (int row = 0; row < classes.length; row++) {
      String cell = cells.get(row);
      classes[row] =
          known.computeIfAbsent(
              cell,
              text -> LayerNames.of(text).isEmpty() ? Double.NaN : ClassNames.find(names, text));
      if (classes[row] < 0) {
        throw refusal.apply(
            row,
            "the class "
                + UserText.quote(spelt(cell))
                + " is not among --classes; add it there, or correct it");
      }
    }
    return classes;
  }

  private static List<String> found(List<String> cells) {
    List<String> names = new ArrayList<>();
    Set<String> seen = new HashSet<>();
    // A class is named as most of its cells spell it.
    Map<String, Long> counts =
        cells.stream()
            .collect(Collectors.groupingBy(cell -> cell, TreeMap::new, Collectors.counting()));
    counts.entrySet().stream()
        .sorted(Map.Entry.<String, Long>comparingByValue().reversed())
        .map(cell -> spelt(cell.getKey()))
        .filter(name -> !name.isEmpty())
        .filter(name -> seen.add(name.toLowerCase(Locale.ROOT)))
        .limit(MOST_CLASSES + 1)
        .forEach(names::add);
    if (names.size() > MOST_CLASSES) {
      throw new InputException(
          "the data have over "
              + MOST_CLASSES
              + " different values, so they are no classes; name the classes' column with --value,"
              + " or for measurements use analyze variogram");
    }
    names.sort(
        Comparator.<String>comparingDouble(
                name -> isNumber(name) ? Double.parseDouble(name) : Double.POSITIVE_INFINITY)
            .thenComparing(String.CASE_INSENSITIVE_ORDER));
    return names;
  }

  private static boolean isNumber(String text) {
    return ClassNames.coded(List.of(text)) && Double.isFinite(Double.parseDouble(text));
  }

  /** Writes a code such as 3.0 as 3. */
  private static String spelt(String cell) {
    String text = LayerNames.of(cell);
    return isNumber(text)
        ? BigDecimal.valueOf(Double.parseDouble(text)).stripTrailingZeros().toPlainString()
        : text;
  }

  private void requireEachSeen() {
    long[] counts = counts();
    for (int own = 0; own < counts.length; own++) {
      if (counts[own] == 0) {
        throw InputException.at(
            CLASSES.name(),
            "has "
                + UserText.quote(names.get(own))
                + (ClassNames.find(names, names.get(own)) == own
                    ? ", which no datum has"
                    : " twice")
                + "; remove it");
      }
    }
    if (counts.length < 2) {
      throw new InputException(
          "all data are of the class "
              + UserText.quote(names.get(0))
              + ", so there is nothing to measure; check the column");
    }
  }

  /** Refuses data that no sample could honour. */
  void requireOneClassAtEachPlace() {
    Places.Distinct distinct = field.observed().distinct();
    int[] classes = classes();
    Map<Integer, Integer> first = new HashMap<>();
    for (int i = 0; i < classes.length; i++) {
      int own = classes[i];
      int earlier = first.computeIfAbsent(distinct.index()[i], any -> own);
      if (earlier != own) {
        throw new InputException(
            "the data have both "
                + UserText.quote(names.get(earlier))
                + " and "
                + UserText.quote(names.get(own))
                + " at "
                + NumberText.place(distinct.places().sites(), distinct.index()[i])
                + ", which no sample can honour; keep one of the rows, name a depth with --z, or"
                + " add --condition=false");
      }
    }
  }

  /** Returns the class of each datum. */
  int[] classes() {
    return field.present().mapToInt(own -> (int) own).toArray();
  }

  /** Returns how many data each class has. */
  long[] counts() {
    long[] counts = new long[names.size()];
    field.present().forEach(own -> counts[(int) own]++);
    return counts;
  }

  /** Returns each class's share of the data. */
  double[] shares() {
    double total = (double) field.present().count();
    return Arrays.stream(counts()).mapToDouble(count -> (double) count / total).toArray();
  }

  /** Returns each class's share when the data in a cell of some size count as one. */
  double[] declustered(Parameter<?> key, double[] sides) {
    double[] weights =
        CellDeclustering.weights(field.places(), PlaceCells.of(key, sides, field.axes()));
    int[] classes = classes();
    double[] shares = new double[names.size()];
    for (int i = 0; i < classes.length; i++) {
      shares[classes[i]] += weights[i] / classes.length;
    }
    return shares;
  }

  /** Returns 1 at the data of a class and 0 at the others, in the domain's order. */
  double[] indicator(int own) {
    return field.withPresent(field.present().map(value -> value == own ? 1 : 0).toArray()).values();
  }

  DataExtent extent() {
    return new DataExtent(
        new ObservedPlaces(field.observed().distinct().places(), field.axes()),
        Drift.NONE,
        field.domain().grid());
  }
}
