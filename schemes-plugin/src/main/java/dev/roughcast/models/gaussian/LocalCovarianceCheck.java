package dev.roughcast.models.gaussian;

import dev.roughcast.api.Context;
import dev.roughcast.api.domain.Domain;
import dev.roughcast.api.domain.Metric;
import dev.roughcast.api.error.InputException;
import dev.roughcast.api.kernel.Covariance;
import dev.roughcast.numerics.geometry.OrderStatistics;
import dev.roughcast.numerics.geometry.Places;
import dev.roughcast.numerics.kernel.PairEvaluator;
import dev.roughcast.numerics.linear.CholeskyFactor;
import dev.roughcast.numerics.linear.SymmetricMatrix;
import dev.roughcast.schemes.gaussian.LargestVariance;
import dev.roughcast.schemes.gaussian.NotPositiveDefinite;
import dev.roughcast.support.text.NumberText;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * Refuses a function of both places that is no covariance on a domain. Its variance is checked at
 * every place. It must be symmetric and positive semi-definite on groups of the places, from close
 * neighbours to places all over the domain. The schemes refuse what these groups miss.
 */
final class LocalCovarianceCheck {
  /** A group of this many places is factored in a millisecond or two. */
  private static final int GROUP = 150;

  /**
   * The groups lie around this many random places. More would find a local fault more often, and
   * take longer.
   */
  private static final int CENTRES = 8;

  /** Each group around a centre is taken from this many times as many places as the last. */
  private static final int WIDENING = 8;

  private LocalCovarianceCheck() {}

  static void require(Covariance covariance, Domain domain, Context context) {
    context.requireMemory(150.0 * (double) domain.size(), "a list of " + domain.size() + " places");
    PairEvaluator function = new PairEvaluator(covariance, domain.dimension());
    Places places = Places.of(domain);
    double largest = largestVariance(function.variances(places), domain);

    SplittableRandom random = new SplittableRandom(1);
    int[] all = IntStream.range(0, places.size()).toArray();
    SymmetricMatrix squared = squaredDistances(places, function.metric());
    for (int centre : random.ints(CENTRES, 0, places.size()).toArray()) {
      for (long count = GROUP; count / WIDENING < Math.max(GROUP, all.length); count *= WIDENING) {
        int[] near =
            OrderStatistics.highest(
                all, i -> -squared.at(i, centre), (int) Math.min(count, all.length));
        int[] group =
            near.length <= GROUP
                ? near
                : random.ints(GROUP, 0, near.length).map(i -> near[i]).toArray();
        check(
            function,
            places.select(group),
            CovarianceCheck.SLACK * largest,
            NumberText.place(domain, centre));
      }
    }
  }

  private static SymmetricMatrix squaredDistances(Places places, Metric metric) {
    return metric.sphere().isPresent()
        ? places.mapped(metric)::squaredDistance
        : (a, b) -> places.between(metric::squaredLength, a, b);
  }

  private static double largestVariance(double[] variances, Domain domain) {
    for (int i = 0; i < variances.length; i++) {
      if (!(variances[i] >= 0 && variances[i] < 1e200)) {
        throw new InputException(
            "the variance is "
                + NumberText.number(variances[i])
                + " at "
                + NumberText.place(domain, i)
                + "; make it a number from 0 to 1e200 at every place");
      }
    }
    double largest = LargestVariance.of(variances).variance();
    if (!(largest > 1e-200)) {
      throw new InputException(
          "the variance is 0 at every place; make it at least 1e-200 somewhere");
    }
    return largest;
  }

  private static void check(PairEvaluator function, Places group, double slack, String centre) {
    SymmetricMatrix matrix = function.among(group);
    for (int a = 0; a < group.size(); a++) {
      for (int b = 0; b < a; b++) {
        if (!(Math.abs(matrix.at(a, b) - matrix.at(b, a)) <= slack)) {
          throw new InputException(
              String.format(
                  "it is %s for the places %s and %s, and %s for the same two the other way round;"
                      + " a covariance is the same for both, so treat t and s alike in the formula",
                  NumberText.number(matrix.at(a, b)),
                  NumberText.place(group.sites(), a),
                  NumberText.place(group.sites(), b),
                  NumberText.number(matrix.at(b, a))));
        }
      }
    }
    if (CholeskyFactor.unpivoted((a, b) -> matrix.at(a, b) + (a == b ? slack : 0), group.size(), 0)
        .isEmpty()) {
      throw new NotPositiveDefinite("among " + group.size() + " places around " + centre);
    }
  }
}
