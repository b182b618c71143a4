package dev.roughcast.inference.covariance;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntUnaryOperator;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;

/**
 * A Gaussian law with an unknown constant mean, by a library's dense algebra. A row ends in its
 * value.
 */
final class DenseGaussian {
  private final List<double[]> rows;
  private final CholeskyDecomposition factor;

  DenseGaussian(List<double[]> rows, ToDoubleBiFunction<double[], double[]> covariance) {
    this.rows = rows;
    RealMatrix matrix = MatrixUtils.createRealMatrix(rows.size(), rows.size());
    for (int a = 0; a < rows.size(); a++) {
      for (int b = 0; b <= a; b++) {
        matrix.setEntry(a, b, covariance.applyAsDouble(rows.get(a), rows.get(b)));
        matrix.setEntry(b, a, matrix.getEntry(a, b));
      }
    }
    factor = new CholeskyDecomposition(matrix);
  }

  /** Returns the rows with a drawn value added to each. */
  List<double[]> draw(long seed) {
    Random random = new Random(seed);
    double[] values =
        factor
            .getL()
            .operate(DoubleStream.generate(random::nextGaussian).limit(rows.size()).toArray());
    return IntStream.range(0, values.length)
        .mapToObj(
            i ->
                DoubleStream.concat(Arrays.stream(rows.get(i)), DoubleStream.of(values[i]))
                    .toArray())
        .toList();
  }

  private RealVector values() {
    return new ArrayRealVector(rows.stream().mapToDouble(row -> row[row.length - 1]).toArray());
  }

  double logLikelihood() {
    RealVector ones = new ArrayRealVector(rows.size(), 1);
    RealVector weights = factor.getSolver().solve(ones);
    RealVector rest = values().mapSubtract(weights.dotProduct(values()) / weights.dotProduct(ones));
    double half =
        IntStream.range(0, rows.size())
            .mapToDouble(i -> Math.log(factor.getL().getEntry(i, i)))
            .sum();
    return -half
        - (rows.size() * Math.log(2 * Math.PI) + rest.dotProduct(factor.getSolver().solve(rest)))
            / 2;
  }

  /** Returns the error of ordinary kriging with each group left out (Dubrule 1983). */
  double leaveOutRmse(IntUnaryOperator group) {
    RealMatrix inverse = factor.getSolver().getInverse();
    RealVector ones = new ArrayRealVector(rows.size(), 1);
    RealVector weights = inverse.operate(ones);
    RealMatrix precision =
        inverse.subtract(weights.outerProduct(weights.mapDivide(weights.dotProduct(ones))));
    RealVector dual = precision.operate(values());
    double squares = 0;
    for (List<Integer> members :
        IntStream.range(0, rows.size())
            .boxed()
            .collect(Collectors.groupingBy(group::applyAsInt))
            .values()) {
      int[] own = members.stream().mapToInt(i -> i).toArray();
      RealVector errors =
          new LUDecomposition(precision.getSubMatrix(own, own))
              .getSolver()
              .solve(new ArrayRealVector(Arrays.stream(own).mapToDouble(dual::getEntry).toArray()));
      squares += errors.dotProduct(errors);
    }
    return Math.sqrt(squares / rows.size());
  }
}
