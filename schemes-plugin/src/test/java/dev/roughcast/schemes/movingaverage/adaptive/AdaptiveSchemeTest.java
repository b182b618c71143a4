package dev.roughcast.schemes.movingaverage.adaptive;

import static dev.roughcast.schemes.Models.ROUGHCAST;
import static dev.roughcast.schemes.Models.error;
import static dev.roughcast.schemes.Models.exponential;
import static dev.roughcast.schemes.Models.figure;
import static dev.roughcast.schemes.Models.formula;
import static dev.roughcast.schemes.Models.gaussian;
import static dev.roughcast.schemes.Models.logVariance;
import static dev.roughcast.schemes.Models.matern;
import static dev.roughcast.schemes.Models.movingAverage;
import static dev.roughcast.schemes.Models.plan;
import static dev.roughcast.schemes.Models.powerExponential;
import static dev.roughcast.schemes.Models.sites;
import static dev.roughcast.testkit.Statistics.assertMean;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.roughcast.api.Spec;
import dev.roughcast.api.domain.Sites;
import dev.roughcast.api.kernel.Covariance;
import dev.roughcast.api.model.RandomMeasure;
import dev.roughcast.api.plan.Plan;
import dev.roughcast.api.plan.RandomStream;
import dev.roughcast.api.plan.Sampler;
import dev.roughcast.engine.Simulation;
import dev.roughcast.schemes.GaussianLaw;
import dev.roughcast.testkit.ExactLaw;
import dev.roughcast.testkit.SchemeContract;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.apache.commons.math3.special.Gamma;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Tag("study")
class AdaptiveSchemeTest extends SchemeContract {
  AdaptiveSchemeTest() {
    super(Spec.of("adaptive").with("cell-error", 0.003));
  }

  @Override
  protected List<Spec> models() {
    return List.of(movingAverage(powerExponential(-0.3, 0.1)));
  }

  /**
   * Normal noise that does not say so, whose linear sampler shows the weights that any other noise
   * gets.
   */
  private static final class Unannounced implements RandomMeasure {
    @Override
    public void draw(RandomStream random, double volume, double[] cells, int count) {
      random.gaussians(cells, count);
      for (int i = 0; i < count; i++) {
        cells[i] *= Math.sqrt(volume);
      }
    }

    @Override
    public OptionalDouble cumulant(int order) {
      return OptionalDouble.of(order == 2 ? 1 : 0);
    }
  }

  @ParameterizedTest
  @CsvSource({"1, 0.05, 9", "1, 0.3, 45", "2, 0.4, 4", "3, 1.0, 2"})
  void aSingularKernelAtSitesHasTheMaternCovariance(int dimension, double smoothness, int count) {
    Map<String, Object> turned =
        Map.of("ratios", Collections.nCopies(Math.max(1, dimension - 1), 0.2), "angles", 30);
    UnaryOperator<Spec> stretched = own -> dimension == 1 ? own : own.with("anisotropy", turned);
    Sites places = sites(count, dimension);
    Plan plan =
        plan(
            movingAverage(stretched.apply(matern(smoothness, 0.8).with("variance", 1)))
                .with("scheme", "adaptive")
                .with("tolerance", dimension == 3 ? 0.05 : 0.01),
            places);
    double truth = GaussianLaw.gap(plan, stretched.apply(matern(smoothness, 0.8)), places);
    assertThat(error(plan)).isBetween(truth * (1 - 1e-6), Math.max(1.3 * truth, 0.01));
  }

  @Test
  void theKernelErrorIsTheVarianceThatTheMeansLose() {
    Sites places = sites(3, 1);
    Plan plan =
        plan(
            movingAverage(powerExponential(-0.3, 0.5).with("variance", 1))
                .with("noise", new Unannounced()),
            places);
    ExactLaw law = new ExactLaw(plan);
    double lost =
        IntStream.range(0, 3).mapToDouble(i -> 1 - law.covariance(i, i)).max().orElseThrow();
    assertThat(plan.scheme().type()).isEqualTo("adaptive");
    assertThat(figure(plan, "kernelError")).isCloseTo(Math.sqrt(lost), withinPercentage(15));
    assertThat(figure(plan, "relativeKernelError")).isBetween(Math.sqrt(lost), 0.05);
  }

  @Test
  void theRoughModulatedFieldRunsAtSites() {
    Spec model =
        movingAverage(matern(0.4, 1).with("variance", 1))
            .with("volatility", logVariance(gaussian(exponential(1).with("variance", 0.5))));
    Simulation simulation =
        ROUGHCAST.plan(model, Sites.of(new double[] {0, 0.3}, new double[] {0, 0.4}));
    assertThat(simulation.warnings()).isEmpty();
    Sampler sampler = simulation.sampler(3);
    double[][] values =
        LongStream.range(0, 3000)
            .mapToObj(index -> sampler.draw(index).field().clone())
            .toArray(double[][]::new);
    double correlation =
        ROUGHCAST.create(Covariance.KIND, matern(0.4, 1), 2).value(new double[] {0.3, 0.4});
    assertMean(
        Math.exp(0.25),
        Arrays.stream(values).mapToDouble(pair -> pair[0] * pair[0]).toArray(),
        "variance");
    assertMean(
        Math.exp(0.25) * correlation,
        Arrays.stream(values).mapToDouble(pair -> pair[0] * pair[1]).toArray(),
        "covariance");
  }

  @Test
  void aSingularKernelTakesGammaNoiseWithAVolatilityAndADensity() {
    Spec model =
        movingAverage(powerExponential(-0.3, 1))
            .with("noise", Spec.of("gamma").with("control-density", "1 + (x < 0)"))
            .with("volatility", formula("1 + 3 * (x > 0)"));
    Simulation simulation = ROUGHCAST.plan(model, Sites.of(new double[] {0, 40}));
    assertThat(simulation.warnings()).isEmpty();
    Sampler sampler = simulation.sampler(3);
    // By Campbell's formula, each side adds Gamma(0.7) times its sigma and its density.
    assertMean(
        6 * Gamma.gamma(0.7),
        LongStream.range(0, 4000).mapToDouble(index -> sampler.draw(index).field()[0]).toArray(),
        "mean");
  }
}
