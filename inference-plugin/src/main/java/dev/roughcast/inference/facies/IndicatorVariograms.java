package dev.roughcast.inference.facies;

import dev.roughcast.api.Arguments;
import dev.roughcast.api.Parameter;
import dev.roughcast.api.estimate.Estimate;
import dev.roughcast.inference.data.Names;
import dev.roughcast.inference.variogram.EmpiricalVariogram;
import dev.roughcast.inference.variogram.VariogramCurve;
import dev.roughcast.inference.variogram.Variograms;
import dev.roughcast.numerics.truncation.ClassNames;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** The variogram of each class's indicator, which is 1 in the class and 0 outside it. */
record IndicatorVariograms(ClassData data, List<EmpiricalVariogram> each) {
  static final Parameter<String> SHOW =
      Parameter.text(
              "show",
              "the class whose variogram is plotted; left out, all if there is room, or else the"
                  + " commonest")
          .optional();

  /** A model's semivariance of one class at a distance, in the directions of a class of pairs. */
  interface Semivariance {
    double of(int own, EmpiricalVariogram.Bin bin, double distance);
  }

  /**
   * Measures the directions that the keys state, or else all pairs together or enough for an
   * anisotropy.
   */
  static IndicatorVariograms measure(ClassData data, Arguments keys, boolean directional) {
    keys.find(SHOW).ifPresent(name -> Names.position(SHOW, name, data.names()));
    Variograms variograms = new Variograms(data.field(), keys, directional);
    return new IndicatorVariograms(
        data,
        IntStream.range(0, data.names().size())
            .mapToObj(own -> variograms.of(data.indicator(own)))
            .toList());
  }

  /** Adds the tables and the chart, with any model beside the data. */
  Estimate report(
      Optional<Semivariance> model,
      Optional<double[]> declustered,
      Arguments keys,
      Estimate estimate) {
    List<String> names = data.names();
    int dimension = data.field().domain().dimension();
    List<VariogramCurve> curves =
        IntStream.range(0, names.size())
            .mapToObj(
                own ->
                    new VariogramCurve(
                        ClassNames.coded(names) ? "class " + names.get(own) : names.get(own),
                        Map.of("class", names.get(own)),
                        "semivariance",
                        each.get(own),
                        1,
                        model.map(all -> (bin, distance) -> all.of(own, bin, distance))))
            .toList();
    VariogramCurve.tabulate(curves, dimension, estimate);
    long[] counts = data.counts();
    double[] shares = data.shares();
    for (int own = 0; own < names.size(); own++) {
      List<Object> cells =
          new ArrayList<>(
              List.of(names.get(own), counts[own], shares[own], shares[own] * (1 - shares[own])));
      if (declustered.isPresent()) {
        cells.add(declustered.get()[own]);
      }
      estimate.row(
          "classes",
          List.of("class", "data", "proportion", "sill", "declustered"),
          cells.toArray());
    }
    Optional<Integer> shown = keys.find(SHOW).map(name -> Names.position(SHOW, name, names));
    if (shown.isEmpty() && !VariogramCurve.fitOneChart(curves)) {
      shown =
          IntStream.range(0, names.size())
              .boxed()
              .max(Comparator.comparingLong(own -> counts[own]));
      estimate.note(
          "The plot has no room for every variogram, and shows the commonest class. To choose"
              + " another, name it with --show.");
    }
    return estimate.chart(
        VariogramCurve.chart(
            "Indicator variograms",
            data.labels().distance(),
            "semivariance of the indicator",
            shown.map(own -> List.of(curves.get(own))).orElse(curves),
            dimension));
  }
}
