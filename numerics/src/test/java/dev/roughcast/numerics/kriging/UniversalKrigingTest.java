package dev.roughcast.numerics.kriging;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.roughcast.api.error.InputException;
import dev.roughcast.numerics.linear.SymmetricMatrix;
import dev.roughcast.numerics.linear.Vectors;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.junit.jupiter.api.Test;

class UniversalKrigingTest {
  private static final int N = 30;
  private static final double[] X = new SplittableRandom(1).doubles(N + 1).toArray();
  private static final SymmetricMatrix COVARIANCE = (a, b) -> Math.exp(-3 * Math.abs(X[a] - X[b]));
  private static final double[] VALUES = new SplittableRandom(2).doubles(N).toArray();

  private static double[] term(DoubleUnaryOperator formula) {
    return Arrays.stream(X, 0, N).map(formula).toArray();
  }

  private static Kriging kriging(double[]... drift) {
    return new Kriging(COVARIANCE, term(x -> 0.1), UnknownMean.withDrift(drift));
  }

  @Test
  void solvesTheSystemWithLagrangeMultipliers() {
    RealMatrix system = new Array2DRowRealMatrix(N + 3, N + 3);
    RealVector right = new ArrayRealVector(N + 3);
    for (int a = 0; a < N; a++) {
      for (int b = 0; b < N; b++) {
        system.setEntry(a, b, COVARIANCE.at(a, b) + (a == b ? 0.1 : 0));
      }
      right.setEntry(a, COVARIANCE.at(a, N));
      for (int power = 0; power < 3; power++) {
        system.setEntry(a, N + power, Math.pow(X[a], power));
        system.setEntry(N + power, a, Math.pow(X[a], power));
        right.setEntry(N + power, Math.pow(X[N], power));
      }
    }
    RealMatrix inverse = MatrixUtils.inverse(system);
    RealVector solution = inverse.operate(right);
    Kriging kriging = kriging(term(x -> x), term(x -> x * x));
    Kriging.Predictor predictor = kriging.predictor(i -> COVARIANCE.at(i, N), X[N], X[N] * X[N]);
    assertThat(predictor.weights())
        .containsExactly(solution.getSubVector(0, N).toArray(), within(1e-11));
    assertThat(predictor.variance(1)).isCloseTo(1 - solution.dotProduct(right), within(1e-11));
    assertThat(kriging.surface(VALUES).at(i -> COVARIANCE.at(i, N), X[N], X[N] * X[N]))
        .isCloseTo(Vectors.dot(predictor.weights(), VALUES), within(1e-11));
    for (int j = 0; j < 3; j++) {
      assertThat(kriging.trend().standardErrors()[j])
          .isCloseTo(Math.sqrt(-inverse.getEntry(N + j, N + j)), within(1e-10));
    }
  }

  @Test
  void keepsItsDigitsFarFromTheOrigin() {
    double near = kriging(term(x -> x)).surface(VALUES).at(i -> COVARIANCE.at(i, N), X[N]);
    double far =
        kriging(term(x -> 5e6 + x)).surface(VALUES).at(i -> COVARIANCE.at(i, N), 5e6 + X[N]);
    assertThat(far).isCloseTo(near, within(1e-8));
  }

  @Test
  void namesATermThatTheOthersDetermine() {
    assertThatThrownBy(() -> kriging(term(x -> x), term(x -> 2 - 3 * x)))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("term 2 of the drift");
    assertThatThrownBy(() -> kriging(term(x -> 0))).hasMessageContaining("term 1 of the drift");
  }
}
