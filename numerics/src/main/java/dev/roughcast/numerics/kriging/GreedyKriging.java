package dev.roughcast.numerics.kriging;

import dev.roughcast.numerics.linear.CholeskyFactor;
import dev.roughcast.numerics.linear.SymmetricMatrix;
import java.util.Arrays;

/**
 * The best linear prediction of a field at one place from a few of some candidates. They are chosen
 * one at a time, each for the variance that it removes, which beats taking the nearest (Huan,
 * Guinness, Katzfuss, Owhadi and Schafer, "Sparse Cholesky factorization by greedy conditional
 * selection", 2023).
 *
 * @param chosen positions among the candidates
 * @param weights one for each
 * @param variance what is left unexplained; rounding can take it a little below 0
 * @param overlooked the largest covariance that is left with any candidate
 * @param mostOverlooked the position of that candidate
 */
public record GreedyKriging(
    int[] chosen, double[] weights, double variance, double overlooked, int mostOverlooked) {
  /** A candidate that the chosen ones explain this well would only amplify rounding. */
  private static final double REDUNDANT = 1e-8;

  /**
   * Regresses the value at one place on at most {@code most} of some others. Places are given by
   * their positions in the covariance.
   */
  public static GreedyKriging of(
      SymmetricMatrix covariance, int place, int[] candidates, int most) {
    int count = candidates.length;
    double prior = covariance.at(place, place);
    double[] priors = new double[count];
    double[] cross = new double[count];
    Arrays.setAll(priors, c -> covariance.at(candidates[c], candidates[c]));
    Arrays.setAll(cross, c -> covariance.at(candidates[c], place));
    double[] own = priors.clone();
    double[][] columns = new double[most][];
    int[] chosen = new int[most];
    double[] weights = new double[most];
    double variance = prior;
    int rank = 0;
    for (; rank < most; rank++) {
      int pivot = best(own, priors, cross, prior);
      if (pivot < 0) {
        break;
      }
      double[] column = new double[count];
      for (int c = 0; c < count; c++) {
        column[c] = own[c] > 0 ? covariance.at(candidates[c], candidates[pivot]) : 0;
      }
      for (int j = 0; j < rank; j++) {
        CholeskyFactor.add(column, columns[j], -columns[j][pivot], count);
      }
      double inverse = 1 / Math.sqrt(own[pivot]);
      double weight = cross[pivot] * inverse;
      for (int c = 0; c < count; c++) {
        column[c] *= inverse;
        own[c] -= column[c] * column[c];
        cross[c] -= column[c] * weight;
      }
      own[pivot] = 0;
      variance -= weight * weight;
      columns[rank] = column;
      chosen[rank] = pivot;
      weights[rank] = weight;
    }
    for (int j = rank - 1; j >= 0; j--) {
      for (int later = j + 1; later < rank; later++) {
        weights[j] -= columns[j][chosen[later]] * weights[later];
      }
      weights[j] /= columns[j][chosen[j]];
    }
    double overlooked = 0;
    int mostOverlooked = 0;
    for (int c = 0; c < count; c++) {
      // A candidate with no variance left has no covariance left, and its entry is not kept up.
      if (own[c] > 0 && Math.abs(cross[c]) > overlooked) {
        overlooked = Math.abs(cross[c]);
        mostOverlooked = c;
      }
    }
    return new GreedyKriging(
        Arrays.copyOf(chosen, rank),
        Arrays.copyOf(weights, rank),
        variance,
        overlooked,
        mostOverlooked);
  }

  private static int best(double[] own, double[] priors, double[] cross, double prior) {
    int best = -1;
    double gain = 1e-16 * prior;
    for (int c = 0; c < own.length; c++) {
      if (own[c] > REDUNDANT * priors[c] && cross[c] * cross[c] > gain * own[c]) {
        gain = cross[c] * cross[c] / own[c];
        best = c;
      }
    }
    return best;
  }
}
