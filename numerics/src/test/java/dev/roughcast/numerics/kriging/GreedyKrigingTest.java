package dev.roughcast.numerics.kriging;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.roughcast.api.domain.Metric;
import dev.roughcast.numerics.geometry.Places;
import dev.roughcast.numerics.geometry.RandomPlaces;
import dev.roughcast.numerics.linear.SymmetricMatrix;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class GreedyKrigingTest {
  /** On a line the exponential is Markov, so the nearest place on each side screens the rest. */
  @Test
  void passesOverScreenedCandidates() {
    double[] x = {1, 1.1, 1.2, -2, 0};
    GreedyKriging kriging =
        GreedyKriging.of((a, b) -> Math.exp(-Math.abs(x[a] - x[b])), 4, new int[] {0, 1, 2, 3}, 4);
    assertThat(kriging.chosen()).containsExactly(0, 3);
    assertThat(kriging.weights())
        .containsExactly(
            new double[] {Math.sinh(2) / Math.sinh(3), Math.sinh(1) / Math.sinh(3)}, within(1e-13));
    assertThat(kriging.variance())
        .isCloseTo(2 * Math.sinh(1) * Math.sinh(2) / Math.sinh(3), within(1e-13));
  }

  @Test
  void aRegressionOverlooksWhatItsResidualSharesWithACandidate() {
    Places places = RandomPlaces.of(30, 2);
    SymmetricMatrix matrix =
        (a, b) -> Math.exp(-Math.sqrt(places.between(Metric.EUCLIDEAN::squaredLength, a, b)));
    GreedyKriging fit = GreedyKriging.of(matrix, 29, IntStream.range(0, 29).toArray(), 5);
    double[] left =
        IntStream.range(0, 29)
            .mapToDouble(
                c ->
                    Math.abs(
                        matrix.at(29, c)
                            - IntStream.range(0, 5)
                                .mapToDouble(j -> fit.weights()[j] * matrix.at(fit.chosen()[j], c))
                                .sum()))
            .toArray();
    assertThat(fit.overlooked())
        .isCloseTo(Arrays.stream(left).max().orElseThrow(), within(1e-12))
        .isCloseTo(left[fit.mostOverlooked()], within(1e-12));
  }
}
