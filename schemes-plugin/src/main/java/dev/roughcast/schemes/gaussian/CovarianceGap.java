package dev.roughcast.schemes.gaussian;

import dev.roughcast.numerics.linear.SymmetricMatrix;
import java.util.List;

/**
 * The covariance of what a plan draws, less the model's. Kriging can magnify it, so a conditioned
 * field needs more of it than its largest entry.
 */
@FunctionalInterface
public interface CovarianceGap {
  /** Returns the gap between each sum of one list, by row, and each of another. */
  double[][] between(List<WeightedSum> rows, List<WeightedSum> columns);

  /** Returns the gap of a plan that can compute it for any pair of places. */
  static CovarianceGap of(SymmetricMatrix entries) {
    return (rows, columns) -> {
      double[][] gaps = new double[rows.size()][columns.size()];
      for (int row = 0; row < gaps.length; row++) {
        WeightedSum first = rows.get(row);
        for (int column = 0; column < columns.size(); column++) {
          WeightedSum second = columns.get(column);
          gaps[row][column] = first.over(a -> second.over(b -> entries.at(a, b)));
        }
      }
      return gaps;
    };
  }
}
