package dev.roughcast.numerics.truncation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.roughcast.api.plan.Sampler;
import dev.roughcast.api.plan.Workers;
import dev.roughcast.numerics.linear.CholeskyFactor;
import dev.roughcast.numerics.linear.SymmetricMatrix;
import dev.roughcast.numerics.random.KeyedStream;
import java.util.Arrays;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PilotChainsTest {
  private static final double OPEN = Double.POSITIVE_INFINITY;

  private static TruncatedGaussian law(SymmetricMatrix matrix, double[] lower, double[] upper) {
    return new TruncatedGaussian(matrix, CholeskyFactor.of(matrix, lower.length), lower, upper);
  }

  /** With 12 values the search for ends looks less than a radian ahead, and can pass a graze. */
  @ParameterizedTest
  @Tag("study")
  @ValueSource(ints = {4, 12})
  void theValuesHaveTheMomentsThatRejectionGives(int size) throws PilotChains.NoRoom {
    SymmetricMatrix matrix = (a, b) -> 4 * Math.exp(-Math.pow((a - b) / (double) size, 2));
    double[] lower = new double[size];
    double[] upper = new double[size];
    Arrays.fill(lower, -1.2);
    Arrays.fill(upper, OPEN);
    lower[0] = -OPEN;
    upper[0] = 0.3;
    upper[1] = 0.6;
    lower[size - 1] = 0.1;
    Sampler chain =
        PilotChains.run(law(matrix, lower, upper), 1, Workers.SERIAL)
            .sampler(8, new KeyedStream(2));
    Sampler free = CholeskyFactor.of(matrix, size).sampler(new KeyedStream(3));
    int count = 3000;
    double[][] drawn = new double[count][];
    Arrays.setAll(drawn, index -> chain.draw(index).field());
    Predicate<double[]> inside =
        z -> IntStream.range(0, size).allMatch(i -> z[i] >= 2 * lower[i] && z[i] <= 2 * upper[i]);
    double[][] kept =
        LongStream.range(0, 60_000)
            .mapToObj(index -> free.draw(index).field().clone())
            .filter(inside)
            .toArray(double[][]::new);
    assertThat(Arrays.stream(drawn).allMatch(inside)).isTrue();
    for (int a : new int[] {0, 1, size - 1}) {
      assertAlike(drawn, kept, z -> z[a]);
      assertAlike(drawn, kept, z -> z[a] * z[a]);
      assertAlike(drawn, kept, z -> z[a] * z[2]);
    }
  }

  private static void assertAlike(double[][] a, double[][] b, ToDoubleFunction<double[]> moment) {
    double[] first = Arrays.stream(a).mapToDouble(moment).toArray();
    double[] second = Arrays.stream(b).mapToDouble(moment).toArray();
    double error =
        Math.sqrt(StatUtils.variance(first) / a.length + StatUtils.variance(second) / b.length);
    assertThat(StatUtils.mean(first)).isCloseTo(StatUtils.mean(second), within(4 * error));
  }

  /** A straight line cannot be low, high and low again. */
  @Test
  @Tag("study")
  void intervalsWithNoRoomAreNamed() {
    double[] places = {0, 1, 2, 9};
    TruncatedGaussian law =
        law(
            (a, b) -> 1 + places[a] * places[b],
            new double[] {-OPEN, 0.2, -OPEN, -50},
            new double[] {0, OPEN, 0, 50});
    assertThatThrownBy(() -> PilotChains.run(law, 1, Workers.SERIAL))
        .isInstanceOfSatisfying(
            PilotChains.NoRoom.class, none -> assertThat(none.values()).containsExactly(0, 1, 2));
  }

  @Test
  void theDiagnosticsMeasureAKnownMemoryAndSeeChainsThatAreStuck() {
    KeyedStream random = new KeyedStream(4);
    double[][][] states = new double[4][200][50];
    for (double[][] chain : states) {
      random.gaussians(chain[0], 50);
      for (int t = 1; t < chain.length; t++) {
        double[] before = chain[t - 1];
        Arrays.setAll(chain[t], i -> 0.6 * before[i] + 0.8 * random.nextGaussian());
      }
    }
    // The standard error is about the root of 1 / 40,000.
    assertThat(new ChainDiagnostics(states).correlations()[2]).isCloseTo(0.36, within(0.025));
    Arrays.stream(states[0]).forEach(state -> state[7] += 3);
    double[] reductions = new ChainDiagnostics(states).scaleReductions();
    assertThat(reductions[7]).isGreaterThan(1.4);
    assertThat(StatUtils.max(reductions, 8, 42)).isLessThan(1.1);
  }
}
