package dev.roughcast.inference.covariance;

import static dev.roughcast.inference.EstimatorFixtures.ROUGHCAST;
import static dev.roughcast.inference.EstimatorFixtures.fit;
import static dev.roughcast.inference.EstimatorFixtures.simulate;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.roughcast.api.Spec;
import dev.roughcast.api.domain.Sites;
import dev.roughcast.api.estimate.Estimate;
import dev.roughcast.api.estimate.Estimator;
import dev.roughcast.engine.Estimation;
import dev.roughcast.numerics.geometry.Places;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("study")
class VaryingVarianceTest {
  private static final Spec FIT =
      Spec.of("covariance").with("model", "exponential").with("varying-variance", true);

  @TempDir Path folder;

  /** Another model than the one that is fitted, with the same change of the local roughness. */
  private Path data(String variance) {
    SplittableRandom random = new SplittableRandom(1);
    Spec covariance =
        Spec.of("varying-matern")
            .with("smoothness", 0.5)
            .with("scale", 0.1)
            .with("variance", variance);
    return simulate(
        Spec.of("gaussian").with("covariance", covariance).with("mean", 50),
        Sites.of(random.doubles(600).toArray(), random.doubles(600, 0, 0.6).toArray()),
        1,
        folder.resolve("data.csv"));
  }

  @Test
  void findsTheVolatilityAndWritesAScenarioThatValidatesAsTheFitSaid() {
    Estimation fit = fit(FIT.with("condition", true), data("exp(4 * x)"));
    Map<String, Object> scenario = new LinkedHashMap<>(fit.scenario().orElseThrow());
    scenario.remove("grid");
    scenario.put("sites", Sites.of(new double[] {0.15, 0.85}, new double[] {0.3, 0.3}));
    double[] sigma = ROUGHCAST.plan(scenario).sampler(1).draw(0).layer("volatility");
    // Each end rests on about 60 data, so the logarithm of the ratio has a standard error of 0.13.
    assertThat(Math.log(sigma[1] / sigma[0])).isCloseTo(1.4, within(0.4));
    Estimate again =
        ROUGHCAST
            .estimate(
                Estimator.ANALYSIS, Spec.of("cross-validation").with("scenario", scenario), folder)
            .estimate();
    assertThat((double) again.figures().getOrDefault("crps", 0.0))
        .isCloseTo(
            (Double) ((Map<?, ?>) fit.estimate().figures().get("crossValidation")).get("crps"),
            within(1e-8));
  }

  @Test
  void onASphereFindsAVolatilityThatPeaksAtTheDateLine() throws IOException {
    SplittableRandom random = new SplittableRandom(1);
    Sites sites =
        Sites.of(random.doubles(600, -180, 180).toArray(), random.doubles(600, -30, 30).toArray());
    Spec field = Spec.of("gaussian").with("covariance", Spec.of("exponential").with("scale", 1500));
    Spec truth =
        Spec.of("modulated")
            .with("field", field)
            .with(
                "volatility", Spec.of("formula").with("formula", "exp(-0.7 * cos(x * pi / 180))"));
    double[] values =
        ROUGHCAST
            .plan(Map.of("model", truth, "sphere", Map.of("radius", 6371), "sites", sites))
            .sampler(1)
            .draw(0)
            .field();
    Places places = Places.of(sites);
    Path file = folder.resolve("globe.csv");
    Files.writeString(
        file,
        IntStream.range(0, values.length)
            .mapToObj(i -> places.x()[i] + "," + places.y()[i] + "," + values[i] + "\n")
            .collect(Collectors.joining("", "lon,lat,value\n", "")));
    Estimation fit = fit(FIT.with("sphere", true).with("condition", true), file);
    Map<String, Object> scenario = new LinkedHashMap<>(fit.scenario().orElseThrow());
    scenario.remove("grid");
    scenario.remove("mask");
    scenario.put("sites", Sites.of(new double[] {0, 179, -179}, new double[3]));
    double[] sigma = ROUGHCAST.plan(scenario).sampler(1).draw(0).layer("volatility");
    // Each side rests on about 60 data, so the logarithm of the ratio has a standard error of 0.13.
    assertThat(Math.log(sigma[1] / sigma[0])).isCloseTo(1.4, within(0.4));
    assertThat(sigma[2] / sigma[1]).isCloseTo(1, within(0.1));
  }

  @Test
  void keepsTheMeanWithoutACondition() {
    Estimation fit = fit(FIT.with("cell-size", 0.04), data("exp(4 * x)"));
    // The field's variance is under 55, and the box holds some ten independent patches.
    assertThat(
            Arrays.stream(ROUGHCAST.plan(fit.scenario().orElseThrow()).sampler(1).draw(0).field())
                .average()
                .orElseThrow())
        .isCloseTo(50, within(7.0));
  }

  @Test
  void staysStationaryForStationaryData() {
    Estimation fit = fit(FIT, data("1"));
    assertThat(fit.estimate().warnings())
        .anyMatch(warning -> warning.contains("so the scenario is stationary"));
    assertThat(fit.scenario().orElseThrow().toString()).doesNotContain("moving-average");
    assertThatThrownBy(() -> fit(FIT.with("model", "spherical"), data("1")))
        .hasMessageContaining("matern or exponential");
  }
}
