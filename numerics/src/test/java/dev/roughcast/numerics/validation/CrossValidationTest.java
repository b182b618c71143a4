package dev.roughcast.numerics.validation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.roughcast.api.domain.Sites;
import dev.roughcast.api.kernel.Covariance;
import dev.roughcast.api.plan.Workers;
import dev.roughcast.numerics.geometry.Places;
import dev.roughcast.numerics.kernel.PairEvaluator;
import dev.roughcast.numerics.kriging.Kriging;
import dev.roughcast.numerics.kriging.UnknownMean;
import dev.roughcast.numerics.linear.SymmetricMatrix;
import dev.roughcast.numerics.linear.Vectors;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.junit.jupiter.api.Test;

class CrossValidationTest {
  private static final int N = 70;
  private static final Covariance EXPONENTIAL =
      lag -> 2 * Math.exp(-4 * Math.hypot(lag[0], lag[1]));

  private static double[] uniform(int seed) {
    return new SplittableRandom(seed).doubles(N).toArray();
  }

  private static KrigingProblem problem(Covariance covariance, double[] errors, UnknownMean mean) {
    return new KrigingProblem(
        new PairEvaluator(covariance, 2),
        Places.of(Sites.of(uniform(1), uniform(2))),
        uniform(3),
        errors,
        mean);
  }

  @Test
  void equalsKrigingAnewWithoutEachGroup() {
    for (UnknownMean mean :
        List.of(
            UnknownMean.NONE,
            UnknownMean.CONSTANT,
            UnknownMean.withDrift(new double[][] {uniform(1), uniform(5)}))) {
      for (int count : new int[] {2, 9, N}) {
        KrigingProblem problem = problem(EXPONENTIAL, uniform(4), mean);
        int[] groups = IntStream.range(0, N).map(i -> i % count).toArray();
        CrossValidation result = CrossValidation.leaveGroupsOut(problem, groups, Workers.SERIAL);
        SymmetricMatrix all = problem.matrix();
        for (int datum = 0; datum < N; datum++) {
          int left = datum;
          int[] kept = IntStream.range(0, N).filter(i -> groups[i] != groups[left]).toArray();
          KrigingProblem rest = problem.select(kept);
          Kriging.Predictor anew =
              new Kriging(rest.matrix(), new double[kept.length], rest.mean())
                  .predictor(i -> all.at(kept[i], left), mean.driftAt(left));
          assertThat(result.errors()[left])
              .isCloseTo(
                  problem.values()[left] - Vectors.dot(anew.weights(), rest.values()),
                  within(1e-10));
          assertThat(result.variances()[left])
              .isCloseTo(anew.variance(all.at(left, left)), within(1e-10));
        }
      }
    }
  }

  @Test
  void passesOverADatumThatAloneDeterminesATerm() {
    double[] indicator = new double[N];
    indicator[7] = 1;
    CrossValidation result =
        CrossValidation.leaveOneOut(
            problem(EXPONENTIAL, new double[N], UnknownMean.withDrift(new double[][] {indicator})),
            Workers.SERIAL);
    assertThat(result.predicted()).hasSize(N - 1).doesNotContain(7);
    assertThat(result.scores().rmse()).isFinite();
  }

  @Test
  void showsThatASingularCovarianceCannotPredictRoughData() {
    Covariance smooth = lag -> Math.exp(-(lag[0] * lag[0] + lag[1] * lag[1]) / 4);
    CrossValidation result =
        CrossValidation.leaveOneOut(
            problem(smooth, new double[N], UnknownMean.CONSTANT), Workers.SERIAL);
    assertThat(result.predicted()).hasSize(N);
    assertThat(result.scores().meanSquaredZ()).isGreaterThan(1e6);
  }

  @Test
  void scoresByTheirDefinitions() {
    PredictionScores scores = PredictionScores.of(new double[] {1, -3}, new double[] {4, 1});
    assertThat(scores.rmse()).isEqualTo(Math.sqrt(5));
    assertThat(scores.meanError()).isEqualTo(-1);
    assertThat(scores.meanSquaredZ()).isEqualTo((0.25 + 9) / 2);
    assertThat(scores.coverage95()).isEqualTo(0.5);
    assertThat(scores.crps())
        .isCloseTo((integratedScore(1, 2) + integratedScore(-3, 1)) / 2, within(1e-6));
  }

  /**
   * Integrates the squared gap between the predicted distribution function and a step at the value.
   */
  private static double integratedScore(double value, double deviation) {
    NormalDistribution law = new NormalDistribution(null, 0, deviation);
    return IntStream.range(-20_000, 20_000)
            .mapToDouble(i -> (i + 0.5) / 1000)
            .map(x -> Math.pow(law.cumulativeProbability(x) - (x > value ? 1 : 0), 2))
            .sum()
        / 1000;
  }
}
