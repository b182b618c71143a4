package dev.roughcast.schemes.dense;

import dev.roughcast.numerics.plan.Places;
import dev.roughcast.numerics.quadrature.SpatialFunction;
import java.util.Arrays;

/**
 * The best linear prediction of a field at one place from a few of some candidates. They are chosen
 * one at a time, each for the variance that it removes, which beats taking the nearest (Huan,
 * Guinness, Katzfuss, Owhadi and Schafer, "Sparse Cholesky factorization by greedy conditional
 * selection", 2023).
 *
 * @param chosen positions among the candidates
 * @param weights one for each
 * @param variance what is left unexplained
 */
public record Regression(int[] chosen, double[] weights, double variance) {
  /** A candidate that the chosen ones explain this well would only amplify rounding. */
  private static final double REDUNDANT = 1e-8;

  /** Regresses the value at a place of three coordinates on at most {@code most} candidates. */
  public static Regression of(
      SpatialFunction covariance, double[] place, Places candidates, int most) {
    int count = candidates.size();
    double prior = covariance.at(0, 0, 0);
    double[] own = new double[count];
    double[] cross = new double[count];
    Arrays.fill(own, prior);
    Arrays.setAll(
        cross,
        c ->
            covariance.at(
                candidates.x()[c] - place[0],
                candidates.y()[c] - place[1],
                candidates.z()[c] - place[2]));
    double[][] columns = new double[most][];
    int[] chosen = new int[most];
    double[] weights = new double[most];
    double variance = prior;
    int rank = 0;
    for (; rank < most; rank++) {
      int pivot = best(own, cross, prior);
      if (pivot < 0) {
        break;
      }
      double[] column = new double[count];
      for (int c = 0; c < count; c++) {
        column[c] = own[c] > 0 ? candidates.between(covariance, c, pivot) : 0;
      }
      for (int j = 0; j < rank; j++) {
        Factor.add(column, columns[j], -columns[j][pivot], count);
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
    return new Regression(
        Arrays.copyOf(chosen, rank), Arrays.copyOf(weights, rank), Math.max(0, variance));
  }

  private static int best(double[] own, double[] cross, double prior) {
    int best = -1;
    double gain = 1e-16 * prior;
    for (int c = 0; c < own.length; c++) {
      if (own[c] > REDUNDANT * prior && cross[c] * cross[c] > gain * own[c]) {
        gain = cross[c] * cross[c] / own[c];
        best = c;
      }
    }
    return best;
  }
}
