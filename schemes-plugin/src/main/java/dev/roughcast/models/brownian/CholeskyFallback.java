package dev.roughcast.models.brownian;

import dev.roughcast.api.Context;
import dev.roughcast.api.Spec;
import dev.roughcast.api.domain.Domain;
import dev.roughcast.api.error.InputException;
import dev.roughcast.api.plan.Memory;
import dev.roughcast.api.plan.Plan;
import dev.roughcast.numerics.linear.CholeskyFactor;
import dev.roughcast.schemes.gaussian.DenseLimit;
import dev.roughcast.schemes.gaussian.GaussianReport;
import dev.roughcast.support.plan.BasicPlan;
import dev.roughcast.support.plan.ErrorFigure;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

/** Draws a field of the Wiener family at any places, by a dense factor of its covariance. */
final class CholeskyFallback {
  /** A covariance of two places, each measured from the origin of the field. */
  @FunctionalInterface
  interface PlaceCovariance {
    double between(double[] s, double[] t);
  }

  private CholeskyFallback() {}

  /** Plans a field whose origin is at these three coordinates. */
  static Plan plan(PlaceCovariance covariance, Domain domain, double[] origin, Context context) {
    if (domain.size() > DenseLimit.PLACES) {
      throw new InputException(
          "this model takes at most "
              + DenseLimit.PLACES
              + " places unless they form a grid of moderate proportions; got "
              + domain.size());
    }
    int size = (int) domain.size();
    double[][] places = new double[size][domain.dimension()];
    for (int i = 0; i < size; i++) {
      double[] place = places[i];
      domain.locate(i, place);
      Arrays.setAll(place, axis -> place[axis] - origin[axis]);
    }
    DenseLimit.requireMemory(size, context);
    CholeskyFactor factor =
        CholeskyFactor.of((a, b) -> covariance.between(places[a], places[b]), size);
    int mostVariable =
        IntStream.range(0, size)
            .boxed()
            .max(Comparator.comparingDouble(i -> covariance.between(places[i], places[i])))
            .orElseThrow();
    return new BasicPlan(
        Spec.of("cholesky"),
        GaussianReport.exactAt(
            domain,
            mostVariable,
            covariance.between(places[mostVariable], places[mostVariable]),
            ErrorFigure.exact(factor.error())),
        new Memory(factor.bytes(), 24L * size),
        sampling -> factor.sampler(sampling.stream("factor")));
  }
}
