package dev.roughcast.schemes.dense;

import dev.roughcast.numerics.kernel.LagEvaluator;
import dev.roughcast.numerics.plan.Places;
import java.util.Arrays;

/**
 * Places in a fixed random order, each drawn given a few earlier ones: Vecchia (J. R. Stat. Soc. B
 * 50, 1988), with the order of Guinness (Technometrics 60, 2018). Immutable.
 */
final class Sequence {
  private final Places places;
  private final int[][] parents;
  private final double[][] weights;
  private final double[] deviations;

  /**
   * Regresses the last places on this many neighbours, and early ones, which weigh most, on more.
   */
  Sequence(Places places, LagEvaluator covariance, int neighbours) {
    this.places = places;
    parents = new int[places.size()][];
    weights = new double[places.size()][];
    deviations = new double[places.size()];
    EarlierNeighbours tree = new EarlierNeighbours(places, covariance.metric());
    for (int i = 0; i < places.size(); i++) {
      int most = (int) (neighbours * Math.min(6, Math.pow(places.size() / (i + 1.0), 0.25)));
      int[] near = tree.before(i, 2 * most);
      Regression fit =
          Regression.of(
              covariance,
              new double[] {places.x()[i], places.y()[i], places.z()[i]},
              places.select(near),
              most);
      parents[i] = Arrays.stream(fit.chosen()).map(c -> near[c]).toArray();
      weights[i] = fit.weights();
      deviations[i] = Math.sqrt(fit.variance());
    }
  }

  /** Turns independent standard normal numbers into the field. */
  void colour(double[] values) {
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

  /** Returns the exact covariance of what is drawn, between one place and all. */
  double[] covariance(int place) {
    double[] column = new double[places.size()];
    column[place] = 1;
    for (int i = place; i >= 0; i--) {
      for (int j = 0; column[i] != 0 && j < parents[i].length; j++) {
        column[parents[i][j]] += weights[i][j] * column[i];
      }
      column[i] *= deviations[i];
    }
    colour(column);
    return column;
  }
}
