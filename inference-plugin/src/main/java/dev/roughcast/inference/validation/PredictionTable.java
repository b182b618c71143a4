package dev.roughcast.inference.validation;

import dev.roughcast.api.domain.Axes;
import dev.roughcast.inference.data.AxesKeys;
import dev.roughcast.numerics.geometry.Places;
import dev.roughcast.numerics.validation.CrossValidation;
import dev.roughcast.numerics.validation.GaussianData;
import dev.roughcast.numerics.validation.PredictionScores;
import dev.roughcast.numerics.validation.TransformedPrediction;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The predictions one by one, and their scores on the measured scale if the field has another. */
record PredictionTable(GaussianData data, CrossValidation result, Axes axes) {
  /** Enough rows to show whether the worst miss stands alone. */
  private static final int WORST = 5;

  /** Returns the rows of the data that miss by the most standard deviations. */
  List<Map<String, Object>> worst() {
    return Arrays.stream(result.predicted())
        .boxed()
        .sorted(Comparator.comparingDouble(i -> -Math.abs(result.z(i))))
        .limit(WORST)
        .map(this::row)
        .toList();
  }

  /** Returns a row for each datum that has a prediction, in the data's order. */
  List<Map<String, Object>> all() {
    return Arrays.stream(result.predicted())
        .mapToObj(
            datum -> {
              Map<String, Object> row = row(datum);
              data.scale()
                  .ifPresent(
                      scale -> {
                        double reach = PredictionScores.Z95 * deviation(datum);
                        row.put("measured", scale.back().applyAsDouble(data.observed(datum)));
                        row.put("mean", transformed(scale, datum).mean());
                        row.put("low95", scale.back().applyAsDouble(centre(datum) - reach));
                        row.put("high95", scale.back().applyAsDouble(centre(datum) + reach));
                      });
              return row;
            })
        .toList();
  }

  private Map<String, Object> row(int datum) {
    Places places = data.problem().places();
    Map<String, Object> row = new LinkedHashMap<>();
    for (int axis = 0; axis < places.dimension(); axis++) {
      double coordinate = places.axis(axis)[datum];
      row.put(axes.name(axis), axes.isTime(axis) ? AxesKeys.written(coordinate, axes) : coordinate);
    }
    row.put("observed", data.observed(datum));
    row.put("predicted", centre(datum));
    row.put("sd", deviation(datum));
    row.put("zScore", result.z(datum));
    return row;
  }

  private double centre(int datum) {
    return data.observed(datum) - result.errors()[datum];
  }

  private double deviation(int datum) {
    return Math.sqrt(result.variances()[datum]);
  }

  private TransformedPrediction transformed(GaussianData.Scale scale, int datum) {
    return TransformedPrediction.of(
        scale.back(),
        centre(datum),
        deviation(datum),
        scale.back().applyAsDouble(data.observed(datum)));
  }

  /** Returns the scores that depend on the scale, on the measured one. */
  Map<String, Object> measuredScores(GaussianData.Scale scale) {
    int[] predicted = result.predicted();
    double squares = 0;
    double sum = 0;
    double crps = 0;
    for (int datum : predicted) {
      TransformedPrediction prediction = transformed(scale, datum);
      double error = scale.back().applyAsDouble(data.observed(datum)) - prediction.mean();
      squares += error * error;
      sum += error;
      crps += prediction.crps();
    }
    Map<String, Object> scores = new LinkedHashMap<>();
    scores.put("rmse", Math.sqrt(squares / predicted.length));
    scores.put("meanError", sum / predicted.length);
    scores.put("crps", crps / predicted.length);
    return scores;
  }
}
