package dev.roughcast.inference.coregionalization;

import dev.roughcast.api.Arguments;
import dev.roughcast.api.Parameter;
import dev.roughcast.api.error.InputException;
import dev.roughcast.api.estimate.Estimate;
import dev.roughcast.api.kernel.CrossCovariance;
import dev.roughcast.inference.data.Names;
import dev.roughcast.inference.data.ObservedField;
import dev.roughcast.inference.variogram.VariogramCurve;
import dev.roughcast.inference.variogram.Variograms;
import dev.roughcast.numerics.geometry.Places;
import dev.roughcast.support.text.NumberText;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** The direct and cross-variograms of several variables, with their table and their chart. */
record CrossVariograms(VariableData data, List<PairVariogram> pairs) {
  static final Parameter<List<String>> SHOW =
      Parameter.texts(
              "show",
              "the variable, or the pair of them, whose variogram is plotted; left out, all if"
                  + " there is room")
          .optional();

  /**
   * Measures the directions that the keys state, or else all pairs together or enough for an
   * anisotropy.
   */
  static CrossVariograms measure(VariableData data, Arguments keys, boolean directional) {
    Places places = data.extent().places();
    Variograms variograms =
        new Variograms(
            new ObservedField(places.sites(), new double[places.size()], data.extent().axes()),
            keys,
            directional);
    List<PairVariogram> pairs = new ArrayList<>();
    for (int gap = 0; gap < data.count(); gap++) {
      for (int first = 0; first + gap < data.count(); first++) {
        pairs.add(PairVariogram.measure(data, first, first + gap, variograms));
      }
    }
    CrossVariograms all = new CrossVariograms(data, pairs);
    for (PairVariogram pair : pairs) {
      try {
        var unused = pair.variogram().bins();
      } catch (InputException empty) {
        throw empty.withProblem(empty.problem() + " (for " + all.label(pair) + ")");
      }
    }
    return all;
  }

  private String label(PairVariogram pair) {
    String first = data.names().get(pair.first());
    return pair.first() == pair.second()
        ? first
        : first + " and " + data.names().get(pair.second());
  }

  /** Returns the product of a pair's standard deviations. */
  double unit(PairVariogram pair) {
    return data.deviation(pair.first()) * data.deviation(pair.second());
  }

  /** Adds the tables and the chart, with any model beside the data. */
  Estimate report(Optional<CrossCovariance> model, Arguments keys, Estimate estimate) {
    int dimension = data.extent().dimension();
    List<VariogramCurve> curves = pairs.stream().map(pair -> curve(pair, model)).toList();
    VariogramCurve.tabulate(curves, dimension, estimate);
    for (PairVariogram pair : pairs) {
      estimate.row(
          "variograms",
          List.of("first", "second", "places", "correlation"),
          data.names().get(pair.first()),
          data.names().get(pair.second()),
          (long) pair.shared(),
          pair.correlation());
      if (pair.byCovariance()) {
        estimate.note(
            label(pair)
                + " share "
                + NumberText.count(pair.shared(), "place")
                + ", which is too few for a cross-variogram, so their cross-covariance is used. It"
                + " takes each datum of one with each of the other, and falls with the distance"
                + " where a cross-variogram would rise.");
      }
    }
    String drift = data.extent().drift().size() > 0 ? " less their drift" : "";
    return estimate.chart(
        VariogramCurve.chart(
            "Direct and cross-variograms",
            data.labels().distance(),
            "semivariance of the standardised " + data.labels().value() + drift,
            shown(curves, keys, estimate),
            dimension));
  }

  /** Returns the positions of the two variables that the keys ask to see. */
  static Optional<int[]> asked(VariableData data, Arguments keys) {
    return keys.find(SHOW)
        .map(given -> Names.listed(given, data.names()))
        .map(
            names -> {
              if (names.isEmpty() || names.size() > 2) {
                throw InputException.at(
                    SHOW.name(), "must name one variable, or two; got " + names.size());
              }
              int[] each =
                  names.stream()
                      .mapToInt(name -> Names.position(SHOW, name, data.names()))
                      .sorted()
                      .toArray();
              return new int[] {each[0], each[each.length - 1]};
            });
  }

  private List<VariogramCurve> shown(
      List<VariogramCurve> curves, Arguments keys, Estimate estimate) {
    Optional<int[]> asked = asked(data, keys);
    if (asked.isPresent()) {
      return those(
          curves, pair -> pair.first() == asked.get()[0] && pair.second() == asked.get()[1]);
    }
    if (VariogramCurve.fitOneChart(curves)) {
      return curves;
    }
    List<VariogramCurve> ofFirst = those(curves, pair -> pair.first() == 0);
    List<VariogramCurve> shown =
        VariogramCurve.fitOneChart(ofFirst)
            ? ofFirst
            : those(curves, pair -> pair.first() == 0 && pair.second() == 1);
    estimate.note(
        "The plot has no room for every variogram. To choose one, name its variable or its pair"
            + " with --show.");
    return shown;
  }

  private List<VariogramCurve> those(List<VariogramCurve> curves, Predicate<PairVariogram> test) {
    return IntStream.range(0, pairs.size())
        .filter(n -> test.test(pairs.get(n)))
        .mapToObj(curves::get)
        .toList();
  }

  private VariogramCurve curve(PairVariogram pair, Optional<CrossCovariance> model) {
    Map<String, Object> names = new LinkedHashMap<>();
    names.put("first", data.names().get(pair.first()));
    names.put("second", data.names().get(pair.second()));
    int dimension = data.extent().dimension();
    return new VariogramCurve(
        label(pair) + (pair.byCovariance() ? " (covariance)" : ""),
        names,
        pair.byCovariance() ? "covariance" : "semivariance",
        pair.variogram(),
        unit(pair),
        model
            .map(all -> all.between(pair.first(), pair.second()))
            .map(
                own -> {
                  double sill = own.value(new double[dimension]);
                  return (bin, distance) ->
                      pair.byCovariance()
                          ? sill - bin.of(own, distance, dimension)
                          : bin.of(own, distance, dimension);
                }));
  }
}
