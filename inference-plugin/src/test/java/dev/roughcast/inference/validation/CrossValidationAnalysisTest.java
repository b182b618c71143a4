package dev.roughcast.inference.validation;

import static dev.roughcast.inference.EstimatorFixtures.ROUGHCAST;
import static dev.roughcast.inference.EstimatorFixtures.column;
import static dev.roughcast.inference.EstimatorFixtures.figure;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.roughcast.api.Spec;
import dev.roughcast.api.domain.Sites;
import dev.roughcast.api.estimate.Estimate;
import dev.roughcast.api.estimate.Estimator;
import dev.roughcast.api.plan.Sample;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CrossValidationAnalysisTest {
  private static final Spec COVARIANCE =
      Spec.of("exponential").with("scale", 5).with("nugget", 0.1);
  private static final Spec VALIDATION = Spec.of("cross-validation");
  private static final int HOLES = 30;
  private static final int DEPTHS = 6;

  @TempDir Path folder;

  private final SplittableRandom random = new SplittableRandom(1);
  private final double[] xs = random.doubles(HOLES, 0, 20).toArray();
  private final double[] ys = random.doubles(HOLES, 0, 20).toArray();

  private Sites sites(int from, int to) {
    return Sites.of(
        IntStream.range(from, to).mapToDouble(i -> xs[i / DEPTHS]).toArray(),
        IntStream.range(from, to).mapToDouble(i -> ys[i / DEPTHS]).toArray(),
        IntStream.range(from, to).mapToDouble(i -> i % DEPTHS).toArray());
  }

  /** Writes the holes from one on, after a row that has no value and with the last row twice. */
  private Path data(int firstHole) throws IOException {
    double[] field =
        ROUGHCAST
            .plan(Spec.of("gaussian").with("covariance", COVARIANCE), sites(0, HOLES * DEPTHS))
            .sampler(1)
            .draw(0)
            .field();
    List<String> rows =
        IntStream.range(firstHole * DEPTHS, field.length)
            .mapToObj(
                i ->
                    "H"
                        + i / DEPTHS
                        + ","
                        + xs[i / DEPTHS]
                        + ","
                        + ys[i / DEPTHS]
                        + ","
                        + i % DEPTHS
                        + ","
                        + field[i]
                        + ","
                        + Math.exp(field[i]))
            .toList();
    return Files.writeString(
        folder.resolve(firstHole + ".csv"),
        "hole,x,y,z,value,grade\nnone,"
            + xs[0]
            + ","
            + ys[0]
            + ",0,NA,NA\n"
            + rows.get(0)
            + "\n"
            + String.join("\n", rows)
            + "\n");
  }

  private Spec model(Spec covariance, int firstHole) throws IOException {
    return Spec.of("gaussian")
        .with("covariance", covariance)
        .with("mean", "0.01 * y")
        .with("condition", Map.of("file", data(firstHole), "drift", List.of("z")));
  }

  private Estimate validate(Spec options, Spec model) {
    Map<String, Object> scenario = Map.of("model", model, "sites", sites(0, 1));
    return ROUGHCAST
        .estimate(Estimator.ANALYSIS, options.with("scenario", scenario), folder)
        .estimate();
  }

  @Test
  void predictsAHoleAsARunWithoutItDoes() throws IOException {
    Estimate estimate =
        validate(VALIDATION.with("group", "hole").with("table", true), model(COVARIANCE, 0));
    Sample run = ROUGHCAST.plan(model(COVARIANCE, 1), sites(0, DEPTHS)).sampler(1).draw(0);
    assertThat(figure(estimate, "groups")).isEqualTo(HOLES);
    assertThat(Arrays.copyOf(column(estimate, "predictions", "predicted"), DEPTHS))
        .containsExactly(run.layer("kriging-mean"), within(1e-9));
    assertThat(
            Arrays.stream(column(estimate, "predictions", "sd"), 0, DEPTHS)
                .map(sd -> sd * sd)
                .toArray())
        .containsExactly(run.layer("kriging-variance"), within(1e-9));
    assertThat(figure(validate(VALIDATION.with("holes", true), model(COVARIANCE, 0)), "crps"))
        .isEqualTo(figure(estimate, "crps"));
    assertThat(
            figure(
                validate(VALIDATION.with("holes", true).with("folds", HOLES), model(COVARIANCE, 0)),
                "crps"))
        .isEqualTo(figure(estimate, "crps"));
    assertThat(estimate.chart().orElseThrow().map()).isPresent();
  }

  @Test
  void warnsOfAWrongUncertaintyAndOfHolesThatPredictThemselves() throws IOException {
    assertThat(validate(VALIDATION, model(COVARIANCE, 0)).warnings())
        .anyMatch(warning -> warning.contains("add --holes"))
        .noneMatch(warning -> warning.contains("uncertainty"));
    assertThat(validate(VALIDATION, model(Spec.of("exponential").with("scale", 30), 0)).warnings())
        .anyMatch(warning -> warning.contains("understate"));
    assertThat(validate(VALIDATION, model(COVARIANCE.with("nugget", 2), 0)).warnings())
        .anyMatch(warning -> warning.contains("overstate"));
  }

  @Test
  void scoresTransformedDataOnBothScales() throws IOException {
    Spec field = Spec.of("gaussian").with("covariance", COVARIANCE);
    Estimate plain = validate(VALIDATION, field.with("condition", Map.of("file", data(0))));
    Estimate logs =
        validate(
            VALIDATION.with("table", true),
            Spec.of("log-normal")
                .with(
                    "field",
                    field.with(
                        "condition", Map.of("file", data(0), "value", "grade", "take-log", true))));
    assertThat(figure(logs, "crps")).isCloseTo(figure(plain, "crps"), within(1e-10));
    assertThat(column(logs, "predictions", "mean")[7])
        .isCloseTo(
            Math.exp(
                column(logs, "predictions", "predicted")[7]
                    + Math.pow(column(logs, "predictions", "sd")[7], 2) / 2),
            within(1e-6));
    Estimate scores =
        validate(
            VALIDATION.with("table", true),
            Spec.of("normal-score")
                .with("field", field.with("condition", Map.of("file", data(0), "value", "grade"))));
    assertThat(column(scores, "predictions", "measured"))
        .containsExactly(column(logs, "predictions", "measured"), within(1e-8));
    assertThat(Arrays.stream(column(scores, "predictions", "observed")).average().orElseThrow())
        .isCloseTo(0, within(1e-9));
    assertThat(scores.figures()).containsKey("measuredScale");
  }

  @Test
  void refusesWhatCannotBeLeftOut() throws IOException {
    Spec model = model(COVARIANCE, 0);
    assertThatThrownBy(
            () -> validate(VALIDATION, Spec.of("gaussian").with("covariance", COVARIANCE)))
        .hasMessageContaining("no data to predict");
    assertThatThrownBy(() -> validate(VALIDATION.with("blocks", 100), model))
        .hasMessageContaining("smaller --blocks");
    assertThatThrownBy(() -> validate(VALIDATION.with("group", "well"), model))
        .hasMessageContaining("Set group to one of");
    assertThatThrownBy(() -> validate(VALIDATION.with("holes", true).with("folds", 31), model))
        .hasMessageContaining("at most 30");
    assertThatThrownBy(() -> validate(VALIDATION.with("holes", true).with("blocks", 3), model))
        .hasMessageContaining("keep one");
  }

  @Test
  void warnsOfADepthThatAFlatScenarioDoesNotUse() throws IOException {
    Spec flat =
        Spec.of("gaussian")
            .with("covariance", COVARIANCE)
            .with("condition", Map.of("file", data(0)));
    assertThat(ROUGHCAST.plan(flat, Sites.of(new double[1], new double[1])).warnings())
        .anyMatch(warning -> warning.contains("looks like a depth"));
  }
}
