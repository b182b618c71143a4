package dev.roughcast.kernels.cross;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.roughcast.api.Spec;
import dev.roughcast.api.kernel.CrossCovariance;
import dev.roughcast.numerics.linear.CovarianceMatrix;
import dev.roughcast.testkit.CrossCovarianceContract;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class CoregionalizationTest extends CrossCovarianceContract {
  private static final Spec SPHERICAL = Spec.of("spherical").with("scale", 0.8);

  CoregionalizationTest() {
    super(
        model(List.of(List.of(0.4, 13), List.of(13, 700)))
            .with("nugget", List.of(List.of(0.45, -5), List.of(-5, 200))),
        Spec.of("coregionalization")
            .with(
                "terms",
                List.of(
                    Map.of(
                        "covariance", SPHERICAL, "matrix", List.of(List.of(1, -1), List.of(-1, 1))),
                    Map.of(
                        "covariance",
                        Spec.of("exponential").with("nugget", 0.2),
                        "matrix",
                        List.of(0, 3)))));
  }

  private static Spec model(Object matrix) {
    return Spec.of("coregionalization")
        .with("terms", List.of(Map.of("covariance", SPHERICAL, "matrix", matrix)));
  }

  private CrossCovariance create(Object matrix) {
    return roughcast().create(CrossCovariance.KIND, model(matrix), 2);
  }

  @Test
  void anInvalidMatrixIsRefusedWithTheNearestValidOne() {
    assertThatThrownBy(() -> create(List.of(List.of(0.4, 20), List.of(20, 700))))
        .hasMessageContainingAll("terms.0.matrix", "[[0.4, 16.73], [16.73, 700]]");
    assertThatThrownBy(() -> create(List.of(List.of(0, 1), List.of(1, 2))))
        .hasMessageContaining("[[0, 0], [0, 2]]");
    assertThatThrownBy(() -> create(List.of(List.of(1, 0.5), List.of(0.4, 1))))
        .hasMessageContainingAll("symmetric", "row 2");
    assertThatThrownBy(() -> create(List.of(List.of(1, 0.5, 0), List.of(0.5, 1, 0))))
        .hasMessageContaining("a row and a column for each");
  }

  @Test
  void theAdvisedMatrixIsValidWhateverTheUnits() {
    SplittableRandom random = new SplittableRandom(1);
    for (int trial = 0; trial < 200; trial++) {
      int size = 2 + trial % 4;
      double[] units = random.doubles(size, -8, 8).map(power -> Math.pow(10, power)).toArray();
      double[] entries = random.doubles((long) size * size, -1.2, 1.2).toArray();
      double[][] given =
          MatrixKeys.filled(
              size,
              (a, b) ->
                  units[Math.min(a, b)]
                      * units[Math.max(a, b)]
                      * (a == b ? 1 : entries[Math.min(a, b) * size + Math.max(a, b)]));
      double[][] advised =
          MatrixKeys.rounded(new CovarianceMatrix(given).nearestValid(), MatrixKeys::valid);
      assertThat(MatrixKeys.valid(advised)).isTrue();
      assertThat(advised[size - 1][size - 1]).isEqualTo(given[size - 1][size - 1]);
      assertThat(advised[0][1]).isNotZero();
    }
  }
}
