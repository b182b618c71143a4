package dev.roughcast.schemes.gaussian.nearestneighbour;

import dev.roughcast.numerics.geometry.EarlierNeighbours;
import dev.roughcast.numerics.geometry.Places;
import dev.roughcast.numerics.kernel.PairEvaluator;
import dev.roughcast.numerics.kriging.GreedyKriging;
import dev.roughcast.numerics.linear.SymmetricMatrix;
import dev.roughcast.numerics.linear.Vectors;
import dev.roughcast.schemes.gaussian.NotPositiveDefinite;
import dev.roughcast.schemes.gaussian.WeightedSum;
import dev.roughcast.support.text.NumberText;
import java.util.Arrays;
import java.util.List;

/**
 * Places in a fixed random order, each drawn given a few earlier ones: Vecchia (J. R. Stat. Soc. B
 * 50, 1988); on the effect of the order, see Guinness (Technometrics 60, 2018). Immutable.
 */
final class Vecchia {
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

  private final int[][] parents;
  private final double[][] weights;
  private final double[] deviations;
  private final double[] overlooked;

  /**
   * Regresses the last places on this many neighbours, and early ones, which weigh most, on more.
   * The nugget is left out, since it would hide each place from its neighbours.
   *
   * @param places those of the sequence, or only its first ones
   * @param length the length of the whole sequence
   */
  Vecchia(Places places, PairEvaluator covariance, int neighbours, int length) {
    parents = new int[places.size()][];
    weights = new double[places.size()][];
    deviations = new double[places.size()];
    overlooked = new double[places.size()];
    SymmetricMatrix matrix = covariance.continuousAmong(places);
    EarlierNeighbours tree = new EarlierNeighbours(places, covariance.metric());
    for (int i = 0; i < places.size(); i++) {
      int most = (int) (neighbours * Math.min(MOST_EXTRA, Math.pow(length / (i + 1.0), 0.25)));
      int[] near = tree.before(i, CANDIDATES * most);
      GreedyKriging kriging = GreedyKriging.of(matrix, i, near, most);
      if (kriging.variance() < -NEGATIVE * matrix.at(i, i)) {
        throw new NotPositiveDefinite("around " + NumberText.place(places.sites(), i));
      }
      parents[i] = Arrays.stream(kriging.chosen()).map(c -> near[c]).toArray();
      weights[i] = kriging.weights();
      deviations[i] = Math.sqrt(Math.max(0, kriging.variance()));
      overlooked[i] = kriging.overlooked();
    }
  }

  int size() {
    return deviations.length;
  }

  /** Returns the standard deviation that a place has, given its neighbours. */
  double deviation(int place) {
    return deviations[place];
  }

  /** Returns the largest covariance with a near place that a place's neighbours do not explain. */
  double overlooked(int place) {
    return overlooked[place];
  }

  /** Turns independent standard normal numbers into the field. */
  void correlate(double[] values) {
    for (int i = 0; i < values.length; i++) {
      double sum = deviations[i] * values[i];
      int[] from = parents[i];
      double[] by = weights[i];
      for (int j = 0; j < from.length; j++) {
        sum += by[j] * values[from[j]];
      }
      values[i] = sum;
    }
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
    int width = sums.size();
    double[][] rows = new double[first][width];
    boolean[] reached = new boolean[first];
    for (int column = 0; column < width; column++) {
      WeightedSum sum = sums.get(column);
      for (int j = 0; j < sum.places().length; j++) {
        rows[sum.places()[j]][column] += sum.weights()[j];
        reached[sum.places()[j]] = true;
      }
    }
    for (int i = first - 1; i >= 0; i--) {
      if (reached[i]) {
        for (int j = 0; j < parents[i].length; j++) {
          Vectors.addScaled(rows[parents[i][j]], rows[i], weights[i][j], width);
          reached[parents[i][j]] = true;
        }
        for (int column = 0; column < width; column++) {
          rows[i][column] *= deviations[i] * deviations[i];
        }
      }
    }
    for (int i = 0; i < first; i++) {
      for (int j = 0; j < parents[i].length; j++) {
        Vectors.addScaled(rows[i], rows[parents[i][j]], weights[i][j], width);
      }
    }
    return rows;
  }
}
