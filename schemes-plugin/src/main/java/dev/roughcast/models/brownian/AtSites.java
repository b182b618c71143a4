package dev.roughcast.models.brownian;

import dev.roughcast.api.Context;
import dev.roughcast.api.Spec;
import dev.roughcast.api.domain.Domain;
import dev.roughcast.api.error.InputException;
import dev.roughcast.api.plan.Memory;
import dev.roughcast.api.plan.Plan;
import dev.roughcast.numerics.linear.CholeskyFactor;
import dev.roughcast.schemes.gaussian.GaussianReport;
import dev.roughcast.support.plan.BasicPlan;
import dev.roughcast.support.plan.ErrorFigure;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

/** Draws a field of the Wiener family at any places, by a dense factor of its covariance. */
final class AtSites {
  /** A covariance of two places, each measured from the origin of the field. */
  @FunctionalInterface
  interface Law {
    double covariance(double[] s, double[] t);
  }

  private AtSites() {}

  /** Plans a law whose origin is at these three coordinates. */
  static Plan plan(Law law, Domain domain, double[] origin, Context context) {
    if (domain.size() > GaussianReport.DENSE_LIMIT) {
      throw new InputException(
          "this model takes at most "
              + GaussianReport.DENSE_LIMIT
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
    CholeskyFactor factor =
        CholeskyFactor.of((a, b) -> law.covariance(places[a], places[b]), size, context);
    int widest =
        IntStream.range(0, size)
            .boxed()
            .max(Comparator.comparingDouble(i -> law.covariance(places[i], places[i])))
            .orElseThrow();
    return new BasicPlan(
        Spec.of("cholesky"),
        GaussianReport.exactAt(
            domain,
            widest,
            law.covariance(places[widest], places[widest]),
            ErrorFigure.exact(factor.error())),
        new Memory(factor.bytes(), 24L * size),
        sampling -> factor.sampler(sampling.stream("factor")));
  }
}
