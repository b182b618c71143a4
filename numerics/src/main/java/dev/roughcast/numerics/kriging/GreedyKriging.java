package dev.roughcast.numerics.kriging;

import dev.roughcast.numerics.linear.SymmetricMatrix;
import dev.roughcast.numerics.linear.Vectors;
import java.util.Arrays;

/**
 * Simple kriging of one place from a few of some candidates. They are chosen one at a time, each
 * for the variance that it removes, so one that a chosen one screens is passed over however near it
 * is (Huan, Guinness, Katzfuss, Owhadi and Schafer, SIAM/ASA J. Uncertain. Quantif. 13, 2025).
 *
 * @param chosen positions among the candidates, in the order of their choice
 * @param weights the kriging weight of each
 * @param variance the kriging variance; rounding can take it a little below 0
 * @param overlooked the largest size of the covariance between the kriging error and a candidate
 * @param mostOverlooked the position of that candidate
 */
public record GreedyKriging(
    int[] chosen, double[] weights, double variance, double overlooked, int mostOverlooked) {
  /** A candidate with less than this share of its variance left would only amplify rounding. */
  private static final double REDUNDANT = 1e-8;

  /** To remove less than this share of the variance changes nothing in doubles. */
  private static final double LEAST_GAIN = 1e-16;

  /**
   * Kriges one place from at most {@code most} of some others. Places are given by their positions
   * in the covariance.
   */
  public static GreedyKriging of(
      SymmetricMatrix covariance, int place, int[] candidates, int most) {
    Selection selection = new Selection(covariance, place, candidates, most);
    while (selection.rank < most) {
      int next = selection.best();
      if (next < 0) {
        break;
      }
      selection.take(next);
    }
    return selection.result();
  }

  /**
   * A partial Cholesky factor of the candidates' covariance, with the chosen ones as its pivots.
   */
  private static final class Selection {
    private final SymmetricMatrix covariance;
    private final int[] candidates;
    private final double prior;
    private final double[] priors;

    /** Each candidate's variance, given the chosen ones. */
    private final double[] remaining;

    /** Each candidate's covariance with the place, given the chosen ones. */
    private final double[] cross;

    private final double[][] columns;
    private final int[] chosen;

    /** The place's own entry in each column. */
    private final double[] loadings;

    private double variance;
    private int rank;

    Selection(SymmetricMatrix covariance, int place, int[] candidates, int most) {
      this.covariance = covariance;
      this.candidates = candidates;
      prior = covariance.at(place, place);
      priors = new double[candidates.length];
      cross = new double[candidates.length];
      Arrays.setAll(priors, c -> covariance.at(candidates[c], candidates[c]));
      Arrays.setAll(cross, c -> covariance.at(candidates[c], place));
      remaining = priors.clone();
      columns = new double[most][];
      chosen = new int[most];
      loadings = new double[most];
      variance = prior;
    }

    /** Returns the candidate that removes the most variance, or -1 if none is of use. */
    int best() {
      int best = -1;
      double gain = LEAST_GAIN * prior;
      for (int c = 0; c < remaining.length; c++) {
        if (remaining[c] > REDUNDANT * priors[c] && cross[c] * cross[c] > gain * remaining[c]) {
          gain = cross[c] * cross[c] / remaining[c];
          best = c;
        }
      }
      return best;
    }

    void take(int pivot) {
      int count = candidates.length;
      double[] column = new double[count];
      for (int c = 0; c < count; c++) {
        column[c] = remaining[c] > 0 ? covariance.at(candidates[c], candidates[pivot]) : 0;
      }
      for (int j = 0; j < rank; j++) {
        Vectors.addScaled(column, columns[j], -columns[j][pivot], count);
      }
      double inverse = 1 / Math.sqrt(remaining[pivot]);
      double loading = cross[pivot] * inverse;
      for (int c = 0; c < count; c++) {
        column[c] *= inverse;
        remaining[c] -= column[c] * column[c];
        cross[c] -= column[c] * loading;
      }
      remaining[pivot] = 0;
      variance -= loading * loading;
      columns[rank] = column;
      chosen[rank] = pivot;
      loadings[rank] = loading;
      rank++;
    }

    /** Finds the weights by back substitution. */
    private double[] weights() {
      double[] weights = Arrays.copyOf(loadings, rank);
      for (int j = rank - 1; j >= 0; j--) {
        for (int later = j + 1; later < rank; later++) {
          weights[j] -= columns[j][chosen[later]] * weights[later];
        }
        weights[j] /= columns[j][chosen[j]];
      }
      return weights;
    }

    GreedyKriging result() {
      double overlooked = 0;
      int mostOverlooked = 0;
      for (int c = 0; c < candidates.length; c++) {
        // A candidate with no variance left has no covariance left, and its entry is not kept up.
        if (remaining[c] > 0 && Math.abs(cross[c]) > overlooked) {
          overlooked = Math.abs(cross[c]);
          mostOverlooked = c;
        }
      }
      return new GreedyKriging(
          Arrays.copyOf(chosen, rank), weights(), variance, overlooked, mostOverlooked);
    }
  }
}
