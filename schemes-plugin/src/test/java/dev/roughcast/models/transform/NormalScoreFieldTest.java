package dev.roughcast.models.transform;

import static dev.roughcast.schemes.Models.ROUGHCAST;
import static dev.roughcast.schemes.Models.exponential;
import static dev.roughcast.schemes.Models.gaussian;
import static dev.roughcast.schemes.Models.grid;
import static dev.roughcast.schemes.Models.plan;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.roughcast.api.Spec;
import dev.roughcast.api.domain.Sites;
import dev.roughcast.api.plan.Sample;
import dev.roughcast.engine.Simulation;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.Map;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class NormalScoreFieldTest {
  private static final Spec SCORES = gaussian(exponential(1));

  @TempDir Path folder;
  private Map<String, Object> data = Map.of();

  /** Four close data are high, and four lone ones low. */
  @BeforeEach
  void writeData() throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("data.csv"),
            """
            x,zinc,w
            0,900,0
            1,400,1
            2,700,1
            3,500,1
            1000,10,3
            2000,40,3
            3000,20,3
            4000,30,0
            5000,NA,NA
            """);
    data = Map.of("file", file, "value", "zinc");
  }

  private Spec conditioned(Spec field) {
    return Spec.of("normal-score").with("field", field.with("condition", data));
  }

  /**
   * Returns the share of 20,000 independent values that exceed 220, midway between the lows and the
   * highs; its standard error is at most 0.0036.
   */
  private static double shareOfHighs(Spec model) {
    return Arrays.stream(ROUGHCAST.plan(model, grid(50, 20_000)).sampler(1).draw(0).field())
        .map(value -> value > 220 ? 1 : 0)
        .average()
        .orElseThrow();
  }

  @Test
  void samplesHonourTheDataOnTheirOwnScale() {
    Sample sample =
        ROUGHCAST
            .plan(conditioned(SCORES), Sites.of(new double[] {0, 2000, 77}))
            .sampler(1)
            .draw(0);
    assertThat(sample.field()[0]).isCloseTo(900, within(1e-6));
    assertThat(sample.field()[1]).isCloseTo(40, within(1e-6));
    // The normal quantile of 15/16.
    assertThat(sample.layer("kriging-mean")[0]).isCloseTo(1.5341205443525465, within(1e-9));
  }

  @Test
  void theRecordRepeatsTheRun() {
    Simulation first = ROUGHCAST.plan(conditioned(SCORES).with("declustering", 100), grid(0.5, 40));
    Map<String, Object> record = first.newRun().start().runRecord();
    assertThat(record.toString()).doesNotContain("type=auto");
    assertThat(ROUGHCAST.plan(record).sampler(2).draw(0).field())
        .isEqualTo(first.sampler(2).draw(0).field());
  }

  @Test
  void samplesHaveTheWeightedHistogram() {
    Spec model = Spec.of("normal-score").with("field", SCORES).with("histogram", data);
    assertThat(shareOfHighs(model)).isCloseTo(0.5, within(0.015));
    // The score midway between those of 40 and 400, whose middles lie at these probabilities.
    assertThat(shareOfHighs(model.with("declustering", 100)))
        .isCloseTo(shareAboveMiddle(0.7, 0.825), within(0.015));
    Map<String, Object> weighted = new HashMap<>(data);
    weighted.put("weight", "w");
    assertThat(shareOfHighs(model.with("histogram", weighted)))
        .isCloseTo(shareAboveMiddle(7.5 / 12, 9.5 / 12), within(0.015));
  }

  private static double shareAboveMiddle(double low, double high) {
    NormalDistribution normal = new NormalDistribution();
    return 1
        - normal.cumulativeProbability(
            (normal.inverseCumulativeProbability(low) + normal.inverseCumulativeProbability(high))
                / 2);
  }

  @Test
  void theTailsReachTheStatedLimits() {
    Spec model =
        Spec.of("normal-score")
            .with("field", SCORES)
            .with("histogram", data)
            .with("lower", 5)
            .with("upper", 2000);
    DoubleSummaryStatistics values =
        Arrays.stream(ROUGHCAST.plan(model, grid(50, 20_000)).sampler(1).draw(0).field())
            .summaryStatistics();
    assertThat(values.getMin()).isBetween(5.0, 5.1);
    assertThat(values.getMax()).isBetween(1980.0, 2000.0);
    assertThatThrownBy(() -> plan(model.with("upper", 800), grid(1, 9)))
        .hasMessageContaining("model.upper must be at least the greatest value, 900");
  }

  @Test
  void aTrendMayTakeAPartOfTheVariance() {
    Spec field = gaussian(exponential(1).with("variance", 0.4)).with("mean", "(x - 4) * 0.3");
    assertThat(
            ROUGHCAST
                .plan(
                    Spec.of("normal-score").with("field", field).with("histogram", data),
                    grid(1, 9))
                .warnings())
        .isEmpty();
  }

  @Test
  void aFieldOnAnotherScaleIsWarnedOf() {
    Spec raw = gaussian(exponential(500).with("variance", 1e5));
    assertThat(ROUGHCAST.plan(conditioned(raw), grid(1, 9)).warnings())
        .anyMatch(warning -> warning.contains("--transform normal-score"));
    assertThat(
            ROUGHCAST
                .plan(
                    Spec.of("normal-score").with("field", raw).with("histogram", data), grid(1, 9))
                .warnings())
        .anyMatch(warning -> warning.contains("will not have the histogram"));
    assertThatThrownBy(() -> plan(Spec.of("normal-score").with("field", SCORES), grid(1, 9)))
        .hasMessageContaining("model.histogram is missing");
  }

  @Test
  void aModulatedFieldOnAnotherScaleIsWarnedOf() {
    for (double variance : new double[] {1, 1e4}) {
      Spec field =
          Spec.of("moving-average")
              .with(
                  "kernel",
                  Spec.of("matern")
                      .with("smoothness", 0.5)
                      .with("scale", 200)
                      .with("variance", variance))
              .with("volatility", Spec.of("formula").with("formula", "1 + 0.2 * sin(x / 2000)"));
      assertThat(
              ROUGHCAST.plan(conditioned(field), grid(1, 9)).warnings().stream()
                  .anyMatch(warning -> warning.contains("--transform normal-score")))
          .isEqualTo(variance > 1);
    }
  }
}
