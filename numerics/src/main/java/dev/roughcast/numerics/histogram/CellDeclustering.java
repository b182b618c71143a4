package dev.roughcast.numerics.histogram;

import dev.roughcast.numerics.geometry.Places;
import dev.roughcast.numerics.quadrature.Kronecker;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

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

  private record Cell(double x, double y, double z) {}

  private CellDeclustering() {}

  /**
   * Returns a weight for each place. Their mean is 1.
   *
   * @param sides of a cell, one for each axis of the places
   */
  public static double[] weights(Places places, double[] sides) {
    double[] least = new double[sides.length];
    Arrays.setAll(least, axis -> Arrays.stream(places.axis(axis)).min().orElse(0));
    double[] weights = new double[places.size()];
    for (int origin = 1; origin <= ORIGINS; origin++) {
      Map<Cell, int[]> cells = new HashMap<>();
      int[][] counts = new int[places.size()][];
      double[] index = new double[3];
      for (int i = 0; i < weights.length; i++) {
        for (int axis = 0; axis < sides.length; axis++) {
          index[axis] =
              Math.floor(
                  (places.axis(axis)[i] - least[axis]) / sides[axis]
                      + Kronecker.fraction(origin, axis));
        }
        counts[i] =
            cells.computeIfAbsent(new Cell(index[0], index[1], index[2]), cell -> new int[1]);
        counts[i][0]++;
      }
      for (int i = 0; i < weights.length; i++) {
        weights[i] += (double) weights.length / cells.size() / counts[i][0] / ORIGINS;
      }
    }
    return weights;
  }
}
