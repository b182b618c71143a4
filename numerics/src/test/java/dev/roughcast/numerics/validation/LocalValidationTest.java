package dev.roughcast.numerics.validation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.roughcast.api.domain.Sites;
import dev.roughcast.api.kernel.Covariance;
import dev.roughcast.api.plan.Workers;
import dev.roughcast.numerics.geometry.Places;
import dev.roughcast.numerics.kernel.PairEvaluator;
import dev.roughcast.numerics.kriging.UnknownMean;
import dev.roughcast.numerics.linear.CholeskyFactor;
import dev.roughcast.numerics.linear.Vectors;
import java.util.Arrays;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.special.Erf;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LocalValidationTest {
  private static final int N = 700;

  /**
   * With this few data the probes' reference is exact kriging, so the stated error can be held to
   * the true one.
   */
  @ParameterizedTest
  @CsvSource({"0, 0", "1, 0", "0.1, 4"})
  void isAsCloseToTheClosedFormAsItSays(double noise, int blocks) {
    SplittableRandom random = new SplittableRandom(1);
    Places places = Places.of(Sites.of(random.doubles(N).toArray(), random.doubles(N).toArray()));
    Covariance exponential = lag -> Math.exp(-6 * Math.sqrt(lag[0] * lag[0] + lag[1] * lag[1]));
    double[] errors = new double[N];
    Arrays.fill(errors, noise);
    double[] values = new double[N];
    KrigingProblem problem =
        new KrigingProblem(
            new PairEvaluator(exponential, 2),
            places,
            values,
            errors,
            UnknownMean.withDrift(new double[][] {places.x()}));
    CholeskyFactor factor = CholeskyFactor.of(problem.matrix(), N);
    Random normal = new Random(2);
    double[] slots = new double[N];
    Arrays.stream(factor.columns())
        .forEach(column -> Vectors.addScaled(slots, column, normal.nextGaussian(), column.length));
    for (int slot = 0; slot < N; slot++) {
      values[factor.items()[slot]] = slots[slot] + 100 * places.x()[factor.items()[slot]];
    }
    int[] groups =
        IntStream.range(0, N)
            .map(
                i ->
                    blocks == 0
                        ? i
                        : blocks * (int) (blocks * places.x()[i]) + (int) (blocks * places.y()[i]))
            .toArray();
    CrossValidation exact = CrossValidation.leaveGroupsOut(problem, groups, Workers.SERIAL);
    CrossValidation local =
        new LocalValidation(problem, groups, Workers.SERIAL).leaveOut(N / 2, share -> {});
    int[] predicted = local.predicted();
    assertThat(predicted.length).isBetween(20, N / 2);
    double gap =
        Math.sqrt(
            Arrays.stream(predicted)
                .mapToDouble(
                    i -> Math.pow(local.errors()[i] - exact.errors()[i], 2) / exact.variances()[i])
                .average()
                .orElseThrow());
    // The stated error is an expectation over 24 probes, and the gap is that of one field.
    assertThat(gap).isLessThan(2 * local.neighbourhood().orElseThrow().error() + 0.01);
    assertThat(
            Arrays.stream(predicted)
                .mapToDouble(i -> local.variances()[i] / exact.variances()[i])
                .average()
                .orElseThrow())
        .isCloseTo(1, within(0.02));
  }

  @Test
  void scoresALogNormalPredictionAsItsClosedFormDoes() {
    DoubleUnaryOperator normal = z -> Erf.erfc(-z / Math.sqrt(2)) / 2;
    for (double deviation : new double[] {0.2, 1.5}) {
      double z = (Math.log(4) - 1) / deviation;
      double mean = Math.exp(1 + deviation * deviation / 2);
      double crps =
          4 * (2 * normal.applyAsDouble(z) - 1)
              - 2
                  * mean
                  * (normal.applyAsDouble(z - deviation)
                      + normal.applyAsDouble(deviation / Math.sqrt(2))
                      - 1);
      TransformedPrediction prediction = TransformedPrediction.of(Math::exp, 1, deviation, 4);
      assertThat(prediction.mean()).isCloseTo(mean, within(1e-6 * mean));
      assertThat(prediction.crps()).isCloseTo(crps, within(0.003 * crps));
    }
  }
}
