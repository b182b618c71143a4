package dev.roughcast.schemes.gaussian.nearestneighbour;

import dev.roughcast.api.plan.Workers;
import dev.roughcast.numerics.geometry.EarlierNeighbours;
import dev.roughcast.numerics.geometry.Places;
import dev.roughcast.numerics.kernel.PairEvaluator;
import dev.roughcast.numerics.kriging.GreedyKriging;
import dev.roughcast.numerics.linear.SymmetricMatrix;
import dev.roughcast.numerics.vecchia.Regression;
import dev.roughcast.numerics.vecchia.VecchiaFactor;
import dev.roughcast.schemes.gaussian.NotPositiveDefinite;
import dev.roughcast.schemes.gaussian.WeightedSum;
import dev.roughcast.support.text.NumberText;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;

/**
 * Places in a fixed random order, each drawn given a few earlier ones that are chosen for what they
 * tell of it. Immutable.
 */
final class SimulationSequence {
  /** Rounding in a regression stays far below this share of a variance. */
  private static final double NEGATIVE = 1e-3;

  /**
   * A place has more neighbours the earlier it comes, by the fourth root of the sequence's length
   * over its position, but at most this many times as many. Later places inherit its error, and a
   * faster rise would cost time.
   */
  private static final double MOST_EXTRA = 6;

  /** The neighbours are chosen from this many times as many of the nearest earlier places. */
  private static final int CANDIDATES = 2;

  private final VecchiaFactor factor;
  private final double[] overlooked;

  /**
   * Regresses the last places on this many neighbours, and early ones, which weigh most, on more.
   * The nugget is left out, since it would hide each place from its neighbours.
   *
   * @param places those of the sequence, or only its first ones
   * @param length the length of the whole sequence
   */
  SimulationSequence(Places places, PairEvaluator covariance, int neighbours, int length) {
    double[] missed = new double[places.size()];
    SymmetricMatrix matrix = covariance.continuousAmong(places);
    EarlierNeighbours tree = new EarlierNeighbours(places, covariance.metric());
    IntFunction<Regression> regress =
        i -> {
          int most = (int) (neighbours * Math.min(MOST_EXTRA, Math.pow(length / (i + 1.0), 0.25)));
          int[] near = tree.before(i, CANDIDATES * most);
          GreedyKriging kriging = GreedyKriging.of(matrix, i, near, most);
          if (kriging.variance() < -NEGATIVE * matrix.at(i, i)) {
            throw new NotPositiveDefinite("around " + NumberText.place(places.sites(), i));
          }
          missed[i] = kriging.overlooked();
          return new Regression(
              Arrays.stream(kriging.chosen()).map(c -> near[c]).toArray(),
              kriging.weights(),
              kriging.variance());
        };
    factor = VecchiaFactor.of(places.size(), () -> regress, Workers.SERIAL);
    overlooked = missed;
  }

  int size() {
    return factor.size();
  }

  /** Returns the standard deviation that a place has, given its neighbours. */
  double deviation(int place) {
    return factor.deviation(place);
  }

  /** Returns the largest covariance with a near place that a place's neighbours do not explain. */
  double overlooked(int place) {
    return overlooked[place];
  }

  /** Turns independent standard normal numbers into the field. */
  void correlate(double[] values) {
    factor.correlate(values);
  }

  /**
   * Returns how many sums {@link #covariance} is best given: enough to vectorise, in about 32 MB.
   */
  int batch() {
    return Math.max(8, Math.min(64, (1 << 22) / size()));
  }

  /**
   * Returns the exact covariance of what is drawn, between each of the first places and some sums
   * of those places.
   */
  double[][] covariance(int first, List<WeightedSum> sums) {
    double[][] rows = new double[first][sums.size()];
    for (int column = 0; column < sums.size(); column++) {
      WeightedSum sum = sums.get(column);
      for (int j = 0; j < sum.places().length; j++) {
        rows[sum.places()[j]][column] += sum.weights()[j];
      }
    }
    return factor.covarianceTimes(rows);
  }
}
