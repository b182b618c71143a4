package dev.roughcast.schemes.gaussian.conditioning;

import dev.roughcast.api.domain.Domain;
import dev.roughcast.api.plan.Workers;
import dev.roughcast.numerics.geometry.Places;
import dev.roughcast.numerics.kernel.PairEvaluator;
import dev.roughcast.numerics.kriging.Kriging;
import dev.roughcast.numerics.linear.SymmetricMatrix;
import dev.roughcast.support.plan.Lazy;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** The exact conditional mean and variance on a domain, each made when it is first asked for. */
final class KrigedMaps {
  /**
   * Each task lists the data anew, so it takes enough places to make that a small part of its work.
   */
  private static final int PLACES_PER_TASK = 1024;

  private final Kriging kriging;
  private final Kriging.Surface prediction;
  private final PairEvaluator covariance;
  private final Places data;
  private final Domain domain;
  private final Lazy<double[]> mean = new Lazy<>();
  private final Lazy<double[]> variance = new Lazy<>();

  KrigedMaps(
      Kriging kriging,
      Kriging.Surface prediction,
      PairEvaluator covariance,
      Places data,
      Domain domain) {
    this.kriging = kriging;
    this.prediction = prediction;
    this.covariance = covariance;
    this.data = data;
    this.domain = domain;
  }

  double[] mean(Workers workers) {
    return mean.get(() -> evaluate(prediction, workers, new double[(int) domain.size()]));
  }

  double[] variance(Workers workers) {
    return variance.get(() -> fill(this::variance, workers, new double[(int) domain.size()]));
  }

  private double variance(IntToDoubleFunction withData, double prior) {
    return kriging.predictor(withData).variance(prior);
  }

  /** Fills an array with the kriging of any values at the data. */
  double[] evaluate(Kriging.Surface surface, Workers workers, double[] values) {
    return fill((withData, prior) -> surface.at(withData), workers, values);
  }

  private interface AtPlace {
    double value(IntToDoubleFunction withData, double prior);
  }

  private double[] fill(AtPlace function, Workers workers, double[] values) {
    workers.run(
        (values.length - 1) / PLACES_PER_TASK + 1,
        (worker, task) -> {
          int from = task * PLACES_PER_TASK;
          int[] places =
              IntStream.range(from, (int) Math.min(values.length, (task + 1L) * PLACES_PER_TASK))
                  .toArray();
          SymmetricMatrix matrix = covariance.among(Places.of(domain, places).followedBy(data));
          for (int i = 0; i < places.length; i++) {
            int place = i;
            values[from + i] =
                function.value(datum -> matrix.at(place, places.length + datum), matrix.at(i, i));
          }
        });
    return values;
  }
}
