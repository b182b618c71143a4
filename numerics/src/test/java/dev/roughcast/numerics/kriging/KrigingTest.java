package dev.roughcast.numerics.kriging;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.roughcast.api.domain.Metric;
import dev.roughcast.numerics.geometry.Places;
import dev.roughcast.numerics.geometry.RandomPlaces;
import dev.roughcast.numerics.linear.SymmetricMatrix;
import dev.roughcast.numerics.linear.Vectors;
import java.util.Arrays;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.LUDecomposition;
import org.junit.jupiter.api.Test;

class KrigingTest {
  @Test
  void simpleKrigingShrinksANoisyDatum() {
    Kriging kriging = new Kriging((a, b) -> 3, new double[] {1}, false);
    assertThat(kriging.surface(new double[] {8}).at(i -> 3)).isCloseTo(6, within(1e-14));
    assertThat(kriging.predictor(i -> 3).variance(3)).isCloseTo(0.75, within(1e-14));
  }

  @Test
  void ordinaryKrigingSolvesTheSystemWithALagrangeMultiplier() {
    int n = 12;
    Places places = RandomPlaces.of(n + 1, 2);
    SymmetricMatrix covariance =
        (a, b) -> Math.exp(-Math.sqrt(places.between(Metric.EUCLIDEAN::squaredLength, a, b)));
    double[][] system = new double[n + 1][n + 1];
    double[] right = new double[n + 1];
    for (int a = 0; a < n; a++) {
      for (int b = 0; b < n; b++) {
        system[a][b] = covariance.at(a, b);
      }
      system[a][n] = 1;
      system[n][a] = 1;
      right[a] = covariance.at(a, n);
    }
    right[n] = 1;
    double[] solution =
        new LUDecomposition(new Array2DRowRealMatrix(system))
            .getSolver()
            .solve(new ArrayRealVector(right))
            .toArray();
    Kriging kriging = new Kriging(covariance, new double[n], true);
    Kriging.Predictor predictor = kriging.predictor(i -> right[i]);
    double[] values = Arrays.copyOf(places.x(), n);
    assertThat(predictor.weights()).containsExactly(Arrays.copyOf(solution, n), within(1e-12));
    assertThat(predictor.variance(1)).isCloseTo(1 - Vectors.dot(solution, right), within(1e-12));
    assertThat(kriging.surface(values).at(i -> right[i]))
        .isCloseTo(Vectors.dot(values, solution), within(1e-12));
  }
}
