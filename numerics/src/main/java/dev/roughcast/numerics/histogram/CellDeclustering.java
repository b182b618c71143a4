package dev.roughcast.numerics.histogram;

import dev.roughcast.api.domain.Axes;
import dev.roughcast.numerics.geometry.PlaceCells;
import dev.roughcast.numerics.geometry.Places;
import dev.roughcast.numerics.quadrature.Kronecker;
import java.util.Arrays;

/**
 * Weights that undo clustered sampling. Space is cut into cells, each cell with data counts the
 * same, and its data share its weight.
 */
public final class CellDeclustering {
  /**
   * Where the cells' edges fall is arbitrary, so the weights are averaged over this many origins.
   * More are smoother and slower.
   */
  private static final int ORIGINS = 16;

  private CellDeclustering() {}

  /**
   * Returns a weight for each place. Their mean is 1.
   *
   * @param sides of a cell, one for each axis of the places
   */
  public static double[] weights(Places places, double[] sides) {
    return weights(places, new PlaceCells(Axes.flat(sides.length), sides));
  }

  /** Does the same with cells on any axes. */
  public static double[] weights(Places places, PlaceCells cells) {
    double[] weights = new double[places.size()];
    for (int origin = 1; origin <= ORIGINS; origin++) {
      int own = origin;
      int[] cell = cells.number(places, axis -> Kronecker.fraction(own, axis));
      int[] counts = new int[Arrays.stream(cell).max().orElse(-1) + 1];
      Arrays.stream(cell).forEach(number -> counts[number]++);
      for (int i = 0; i < weights.length; i++) {
        weights[i] += (double) weights.length / counts.length / counts[cell[i]] / ORIGINS;
      }
    }
    return weights;
  }
}
