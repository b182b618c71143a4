package dev.roughcast.schemes.movingaverage.modulation;

import dev.roughcast.numerics.quadrature.SpatialFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** A fixed rule for a function's mean over a cell. */
@FunctionalInterface
public interface CellRule {
  /** Returns the mean. */
  double mean(NoiseCell cell, SpatialFunction f);

  /** Returns the two-point Gauss rule on so many panels per axis, for a function that is smooth. */
  static CellRule gauss(int panels) {
    int along = 2 * panels;
    double[] nodes =
        IntStream.range(0, along)
            .mapToDouble(n -> ((n | 1) + ((n & 1) == 0 ? -1 : 1) / Math.sqrt(3)) / panels - 1)
            .toArray();
    return (cell, f) -> {
      int rows = cell.dimension() > 1 ? along : 1;
      int layers = cell.dimension() > 2 ? along : 1;
      double sum = 0;
      for (int k = 0; k < layers; k++) {
        for (int j = 0; j < rows; j++) {
          for (int i = 0; i < along; i++) {
            sum += cell.at(f, nodes[i], nodes[j], nodes[k]);
          }
        }
      }
      return sum / along / rows / layers;
    };
  }

  /**
   * Returns a rule for a function with a jump: a Korobov lattice of about 200 or 20 points. Their
   * number is even, so none is at the centre, where a kernel may be singular. No two share a
   * coordinate, so a jump along an axis, which lies the same way in a whole row of cells, is not
   * overlooked in all of them.
   */
  static CellRule lattice(boolean fine) {
    int count = fine ? 202 : 22;
    int step = fine ? 57 : 9;
    IntToDoubleFunction centred = n -> (2.0 * (n % count) + 1) / count - 1;
    return (cell, f) -> {
      double sum = 0;
      for (int n = 0; n < count; n++) {
        sum +=
            cell.at(
                f,
                centred.applyAsDouble(n),
                centred.applyAsDouble(n * step),
                centred.applyAsDouble(n * step * step));
      }
      return sum / count;
    };
  }
}
