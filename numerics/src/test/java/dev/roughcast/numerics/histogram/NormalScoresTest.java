package dev.roughcast.numerics.histogram;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.roughcast.api.domain.Sites;
import dev.roughcast.numerics.geometry.Places;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class NormalScoresTest {
  private static final double[] DATA = {30, 10, 100, 20};

  @Test
  void aScoreIsTheQuantileOfTheMiddleOfTheShare() {
    NormalScores scores = NormalScores.of(DATA);
    // The normal quantiles of 1/8 and 3/8.
    assertThat(scores.score(10)).isCloseTo(-1.1503493803760079, within(1e-12));
    assertThat(scores.score(30)).isCloseTo(0.31863936396437514, within(1e-12));
    assertThat(NormalScores.of(DATA, new double[] {1, 3, 1, 1}).score(20))
        .isCloseTo(0.21042839424792484, within(1e-12));
  }

  @Test
  void theWayBackUndoesTheWayThereInTheTailsToo() {
    NormalScores scores = NormalScores.of(DATA).within(2, 500);
    for (double value : new double[] {2.001, 7, 10, 15, 20, 99, 100, 300, 499.9}) {
      assertThat(scores.value(scores.score(value))).isCloseTo(value, within(1e-9));
    }
    assertThat(scores.value(-40)).isEqualTo(2);
    assertThat(scores.value(40)).isEqualTo(500);
    assertThat(scores.score(500)).isInfinite();
    assertThat(scores.value(Double.NaN)).isNaN();
  }

  @Test
  void positiveDataStayPositive() {
    NormalScores scores = NormalScores.of(new double[] {1, 50, 60});
    assertThat(scores.lower()).isZero();
    assertThat(scores.upper()).isEqualTo(70);
    assertThat(scores.value(-8)).isPositive();
    assertThat(NormalScores.of(new double[] {-1, 50, 60}).lower()).isEqualTo(-52);
  }

  @Test
  void aSpikeOfZerosKeepsItsShare() {
    NormalScores scores =
        NormalScores.of(IntStream.range(0, 100).mapToDouble(i -> Math.max(0, i - 49)).toArray());
    assertThat(scores.score(0)).isCloseTo(-0.6744897501960817, within(1e-12));
    assertThat(scores.value(-5)).isZero();
    assertThat(scores.value(-0.02)).isZero();
    assertThat(scores.value(0.02)).isGreaterThan(1);
  }

  @Test
  void equalDataHaveNoScores() {
    assertThatThrownBy(() -> NormalScores.of(new double[] {3, 3}))
        .hasMessageContaining("two different values");
  }

  @Test
  void aClusterWeighsAsMuchAsOneLoneDatum() {
    Places places = Places.of(Sites.of(new double[] {0, 1e-6, 2e-6, 3e-6, 50, 100}));
    assertThat(CellDeclustering.weights(places, new double[] {10}))
        .containsExactly(new double[] {0.5, 0.5, 0.5, 0.5, 2, 2}, within(1e-12));
  }
}
