package dev.roughcast.numerics.linear;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.roughcast.api.domain.Metric;
import dev.roughcast.numerics.geometry.Places;
import dev.roughcast.numerics.geometry.RandomPlaces;
import org.junit.jupiter.api.Test;

class CholeskyFactorTest {
  @Test
  void solvesASystem() {
    CholeskyFactor factor = CholeskyFactor.of((a, b) -> a == b ? 2 : -1, 2);
    assertThat(factor.solve(new double[] {3, 0}))
        .containsExactly(new double[] {2, 1}, within(1e-14));
  }

  @Test
  void aMatrixThatIsNoCovarianceShowsByItsError() {
    assertThat(CholeskyFactor.of((a, b) -> a == b ? 1 : 2, 2).error()).isCloseTo(3, within(1e-14));
  }

  /** The count is no multiple of a panel, and is large enough to have taken the pivoted method. */
  @Test
  void factorsAThousandPlacesWithoutPivots() {
    Places places = RandomPlaces.of(1003, 2);
    SymmetricMatrix matrix =
        (a, b) -> Math.exp(-Math.sqrt(places.between(Metric.EUCLIDEAN::squaredLength, a, b)) / 0.2);
    SymmetricMatrix product =
        CholeskyFactor.unpivoted(matrix, places.size(), 1e-9).orElseThrow().product();
    for (int a : new int[] {0, 15, 16, 500, 1002}) {
      for (int b = 0; b < places.size(); b++) {
        assertThat(product.at(a, b)).isCloseTo(matrix.at(a, b), within(1e-13));
      }
    }
  }

  /** Beyond some hundreds of columns, pivots are prepared several at a time. */
  @Test
  void aSingularMatrixOfHighRankIsStillExact() {
    Places places = RandomPlaces.of(1200, 2);
    SymmetricMatrix matrix =
        (a, b) -> Math.exp(-places.between(Metric.EUCLIDEAN::squaredLength, a, b) / 0.02);
    CholeskyFactor factor =
        PivotedCholesky.factor(matrix, places.size(), CholeskyFactor.NEGLIGIBLE, places.size());
    assertThat(factor.rank()).isBetween(600, 1100);
    assertThat(factor.error()).isLessThanOrEqualTo(CholeskyFactor.NEGLIGIBLE);
    SymmetricMatrix product = factor.product();
    for (int a = 0; a < places.size(); a += 97) {
      for (int b = 0; b < places.size(); b++) {
        assertThat(product.at(a, b)).isCloseTo(matrix.at(a, b), within(factor.error() + 1e-14));
      }
    }
  }
}
