package dev.roughcast.inference.patternfit;

import dev.roughcast.api.estimate.Estimate;
import dev.roughcast.numerics.validation.PredictionScores;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Reports the coefficients of a trend: as a table for people, and by name for programs. */
record CoefficientTable(Trend trend, double[] coefficients, double[] errors) {
  private static final List<String> COLUMNS =
      List.of("term", "estimate", "standardError", "lower95", "upper95", "poissonError");

  /** Adds the figures, with the errors that independent points would have if those are given. */
  void addTo(Estimate estimate, Optional<double[]> poisson) {
    List<String> names = names();
    for (int k = 0; k < names.size(); k++) {
      double margin = PredictionScores.Z95 * errors[k];
      List<Object> cells =
          new ArrayList<>(
              List.of(
                  names.get(k),
                  coefficients[k],
                  errors[k],
                  coefficients[k] - margin,
                  coefficients[k] + margin));
      if (poisson.isPresent()) {
        cells.add(poisson.get()[k]);
      }
      estimate.row("terms", COLUMNS, cells.toArray());
    }
    estimate.with("coefficients", byName(coefficients)).with("standardErrors", byName(errors));
    poisson.ifPresent(own -> estimate.with("poissonStandardErrors", byName(own)));
  }

  private List<String> names() {
    return Stream.concat(Stream.of(Trend.INTERCEPT), trend.terms().stream()).toList();
  }

  private Map<String, Double> byName(double[] values) {
    Map<String, Double> named = new LinkedHashMap<>();
    names().forEach(name -> named.put(name, values[named.size()]));
    return named;
  }
}
