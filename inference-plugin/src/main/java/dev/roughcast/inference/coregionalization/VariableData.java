package dev.roughcast.inference.coregionalization;

import dev.roughcast.api.Arguments;
import dev.roughcast.api.Parameter;
import dev.roughcast.api.data.DataFile;
import dev.roughcast.api.domain.Axes;
import dev.roughcast.api.error.InputException;
import dev.roughcast.api.estimate.Estimate;
import dev.roughcast.inference.covariance.DataExtent;
import dev.roughcast.inference.covariance.FitData;
import dev.roughcast.inference.covariance.FitKeys;
import dev.roughcast.inference.data.AxesKeys;
import dev.roughcast.inference.data.AxisLabels;
import dev.roughcast.inference.data.ChosenColumn;
import dev.roughcast.inference.data.DataKeys;
import dev.roughcast.inference.data.FieldReader;
import dev.roughcast.inference.data.FitScenario;
import dev.roughcast.inference.data.Names;
import dev.roughcast.inference.data.ObservedPlaces;
import dev.roughcast.numerics.covariate.Drift;
import dev.roughcast.numerics.geometry.Places;
import dev.roughcast.support.text.LayerNames;
import dev.roughcast.support.text.UserText;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The data of several variables, as they are fitted.
 *
 * @param extent the places at which any of them is measured
 * @param source how a scenario reads their table
 */
record VariableData(
    List<String> names,
    List<FitData> each,
    DataExtent extent,
    FitScenario source,
    AxisLabels labels) {
  static final Parameter<List<String>> VARIABLES =
      Parameter.texts(
          "variables",
          "the columns of two or more variables, such as Cd,Zn; a cell is empty where its variable"
              + " was not measured");

  /** The keys that say which values are used. */
  static final List<Parameter<?>> KEYS =
      Stream.concat(
              Stream.of(VARIABLES, Drift.KEY, Drift.RASTERS, DataKeys.TAKE_LOG, FitKeys.TRANSFORM),
              FitKeys.OF_SCORES.stream())
          .toList();

  /** Reads the data; what the user should know goes to the estimate. */
  static VariableData read(Arguments keys, Estimate estimate) {
    FitKeys.checkTransform(keys);
    AxesKeys.requireNoTime(keys);
    List<String> names = names(keys);
    for (String name : names) {
      keys.get(DataKeys.FILE).table().columns().stream()
          .filter(column -> LayerNames.same(column, name) && !LayerNames.usable(column))
          .forEach(
              column ->
                  estimate.note(
                      "The variable and the layers of the column "
                          + UserText.quote(column)
                          + " are called "
                          + UserText.quote(name)
                          + "."));
    }
    List<FitData> each = new ArrayList<>();
    List<FieldReader> readers = new ArrayList<>();
    Estimate ofTable = new Estimate();
    for (String name : names) {
      Estimate own = new Estimate();
      FieldReader reader =
          FieldReader.ofColumn(keys, ofTable, ChosenColumn.ofNumbers(VARIABLES.name(), name));
      FitData data;
      try {
        data = FitData.read(reader, keys, own);
      } catch (InputException refusal) {
        throw refusal.key().isEmpty()
            ? refusal.withProblem("for " + UserText.printable(name) + ", " + refusal.problem())
            : refusal;
      }
      own.warnings().forEach(ofTable::warn);
      long values = data.field().present().count();
      if (data.sites().size() < values) {
        estimate.note(
            "The "
                + values
                + " values of "
                + name
                + " lie at "
                + data.sites().size()
                + " places. Cross-variograms and kriging use the mean at each place.");
      }
      readers.add(reader);
      each.add(data);
    }
    ofTable.notes().stream().distinct().forEach(estimate::note);
    ofTable.warnings().stream().distinct().forEach(estimate::warn);
    Axes axes = each.get(0).sites().axes();
    Places all =
        each.stream().map(own -> own.sites().places()).reduce(Places::followedBy).orElseThrow();
    return new VariableData(
        names,
        each,
        new DataExtent(
            new ObservedPlaces(all.distinct(axes.sphere()).places(), axes),
            each.get(0).drift(),
            Optional.empty()),
        readers.get(0).scenario(),
        new AxisLabels(valuesName(keys), readers.get(0).labels().unit()));
  }

  private static List<String> names(Arguments keys) {
    DataFile file = keys.get(DataKeys.FILE);
    if (!file.tabular()) {
      throw new InputException(
          file.path()
              + " is a raster, which holds one variable; give a table with a column for each"
              + " variable");
    }
    List<String> names =
        Names.listed(keys.get(VARIABLES), file.table().columns()).stream()
            .map(LayerNames::of)
            .toList();
    if (names.size() < 2) {
      throw InputException.at(
          VARIABLES.name(),
          "must name at least two columns, such as Cd,Zn; for one, use analyze variogram or fit"
              + " covariance");
    }
    Set<String> seen = new HashSet<>();
    for (String name : names) {
      if (!seen.add(name.toLowerCase(Locale.ROOT))) {
        throw InputException.at(
            VARIABLES.name(), "has " + UserText.quote(name) + " twice; name each column once");
      }
      if (name.equalsIgnoreCase("z")) {
        throw InputException.at(
            VARIABLES.name(), "has z, which is the name of a coordinate; rename that column");
      }
    }
    return names;
  }

  private static String valuesName(Arguments keys) {
    if (FitKeys.scores(keys)) {
      return "normal scores";
    }
    return keys.get(DataKeys.TAKE_LOG) ? "logarithms" : "values";
  }

  int count() {
    return names.size();
  }

  /** Returns a variable's standard deviation about its mean or its drift. */
  double deviation(int variable) {
    return Math.sqrt(each.get(variable).regression().variance());
  }

  /** Returns the distinct places of some variables, one variable after another. */
  Places places(int... variables) {
    return Arrays.stream(variables)
        .mapToObj(
            variable -> {
              Places own = each.get(variable).sites().places();
              return own.ofVariables(IntStream.range(0, own.size()).map(any -> variable).toArray());
            })
        .reduce(Places::followedBy)
        .orElseThrow();
  }

  /** Returns the values at those places, less their mean or their drift. */
  double[] residuals(int... variables) {
    return Arrays.stream(variables)
        .mapToObj(own -> each.get(own).regression().residuals())
        .flatMapToDouble(Arrays::stream)
        .toArray();
  }
}
