package dev.roughcast.numerics.validation;

import dev.roughcast.numerics.geometry.Places;
import dev.roughcast.numerics.kernel.PairEvaluator;
import dev.roughcast.numerics.kriging.UnknownMean;
import dev.roughcast.numerics.linear.SymmetricMatrix;
import java.util.Arrays;

/**
 * Measurements, and the Gaussian model by which they are kriged. Do not change the arrays.
 *
 * @param values the measurements, less any known mean
 * @param errors the variance of each one's independent error. Places that coincide share the
 *     covariance's nugget, so repeated measurements that differ need an error
 */
public record KrigingProblem(
    PairEvaluator covariance, Places places, double[] values, double[] errors, UnknownMean mean) {
  /** Returns the number of data. */
  public int size() {
    return values.length;
  }

  /** Returns the problem with some of the data alone, in the given order. */
  public KrigingProblem select(int[] data) {
    return new KrigingProblem(
        covariance,
        places.select(data),
        Arrays.stream(data).mapToDouble(i -> values[i]).toArray(),
        Arrays.stream(data).mapToDouble(i -> errors[i]).toArray(),
        mean.select(data));
  }

  /** Returns the covariance of the measurements, with their errors, for one thread. */
  SymmetricMatrix matrix() {
    SymmetricMatrix field = covariance.among(places);
    return (a, b) -> field.at(a, b) + (a == b ? errors[a] : 0);
  }
}
