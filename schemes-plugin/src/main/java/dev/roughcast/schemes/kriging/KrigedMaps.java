package dev.roughcast.schemes.kriging;

import dev.roughcast.api.domain.Domain;
import dev.roughcast.api.plan.Workers;
import dev.roughcast.numerics.kernel.LagEvaluator;
import dev.roughcast.numerics.plan.Lazy;
import dev.roughcast.numerics.plan.Places;
import dev.roughcast.numerics.quadrature.SpatialFunction;
import java.util.Arrays;

/** The exact conditional mean and variance on a domain, each made when it is first asked for. */
final class KrigedMaps {
  private static final int PLACES_PER_TASK = 1024;

  private final Kriging kriging;
  private final Kriging.Surface prediction;
  private final LagEvaluator covariance;
  private final Places data;
  private final Domain domain;
  private final Lazy<double[]> mean = new Lazy<>();
  private final Lazy<double[]> variance = new Lazy<>();

  KrigedMaps(
      Kriging kriging,
      Kriging.Surface prediction,
      LagEvaluator covariance,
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

  private double variance(SpatialFunction own, double[] place) {
    double[] withData = new double[data.size()];
    Arrays.setAll(
        withData,
        i -> own.at(place[0] - data.x()[i], place[1] - data.y()[i], place[2] - data.z()[i]));
    return Math.max(0, own.at(0, 0, 0) - kriging.explained(new double[][] {withData}).at(0, 0));
  }

  /** Fills an array with the kriging of any values at the data. */
  double[] evaluate(Kriging.Surface surface, Workers workers, double[] values) {
    return fill((own, place) -> surface.at(own, data, place), workers, values);
  }

  private interface AtPlace {
    double value(SpatialFunction covariance, double[] place);
  }

  private double[] fill(AtPlace function, Workers workers, double[] values) {
    workers.run(
        (values.length - 1) / PLACES_PER_TASK + 1,
        (worker, task) -> {
          SpatialFunction own = covariance.forAnotherThread();
          double[] place = new double[3];
          long end = Math.min(values.length, (task + 1L) * PLACES_PER_TASK);
          for (int i = task * PLACES_PER_TASK; i < end; i++) {
            domain.locate(i, place);
            values[i] = function.value(own, place);
          }
        });
    return values;
  }
}
