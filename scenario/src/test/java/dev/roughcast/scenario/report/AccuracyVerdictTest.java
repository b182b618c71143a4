package dev.roughcast.scenario.report;

import static org.assertj.core.api.Assertions.assertThat;

import dev.roughcast.api.Spec;
import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.model.Model;
import dev.roughcast.api.plan.Accuracy;
import dev.roughcast.api.plan.ErrorKind;
import dev.roughcast.api.plan.Memory;
import dev.roughcast.api.plan.Plan;
import dev.roughcast.api.plan.Sampler;
import dev.roughcast.api.plan.Sampling;
import dev.roughcast.api.plan.Tolerance;
import dev.roughcast.engine.Roughcast;
import java.util.HashMap;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The reports come from the engine, so that a change in their shape is noticed here. */
class AccuracyVerdictTest {
  private static final String COVARIANCE = Accuracy.MAX_COVARIANCE_ERROR;
  private static final Accuracy INEXACT = Accuracy.of(false);
  private static final Roughcast ROUGHCAST = Roughcast.load();

  private record Reporting(Accuracy accuracy) implements Plan {
    @Override
    public Spec scheme() {
      return Spec.of("reporting");
    }

    @Override
    public Memory memory() {
      return new Memory(0, 0);
    }

    @Override
    public Sampler sampler(Sampling sampling) {
      return index -> layer -> new double[2];
    }
  }

  private static Map<String, Object> report(Accuracy accuracy) {
    Model model = domain -> new Reporting(accuracy);
    Grid grid = Grid.spaced(new double[1], new double[] {1}, new int[] {2});
    return new HashMap<>(ROUGHCAST.plan(Map.of("model", model, "grid", grid)).explain(1));
  }

  private static String verdict(Accuracy accuracy) {
    return AccuracyVerdict.of(report(accuracy), 0);
  }

  private static String verdict(Accuracy outer, Accuracy inner) {
    Map<String, Object> report = report(outer);
    report.put("nested", Map.of("model.field", report(inner)));
    return AccuracyVerdict.of(report, 0);
  }

  private static Accuracy bounded(String figure, double error, double tolerance) {
    return INEXACT
        .bounded(figure, error, new Tolerance(tolerance, false), "")
        .withKind(figure, ErrorKind.EXACT);
  }

  @Test
  void anExactPlanSaysSoAndPointsToItsWarnings() {
    Accuracy exact = Accuracy.of(true).with(COVARIANCE, 1e-15);
    assertThat(verdict(exact))
        .isEqualTo("The samples follow the model exactly, apart from rounding.\n");
    assertThat(AccuracyVerdict.of(report(exact), 2)).contains("Read the 2 warnings");
  }

  @Test
  void aMetToleranceIsOneSentence() {
    assertThat(verdict(bounded(COVARIANCE, 0.000464, 0.01)))
        .isEqualTo(
            "The covariance of the samples differs from the model's by up to 0.047% of the"
                + " variance, which meets the tolerance of 1%.\n");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          0.0100001 | 0.01   | up to 1.1%, which does not meet the tolerance of 1%
          0.01      | 0.01   | up to 1%, which meets the tolerance of 1%
          0.01221   | 0.0123 | up to 1.23%, which meets the tolerance of 1.23%
          0.07      | 0.05   | up to 7%, which does not meet
          1.201     | 0.05   | up to 130%, which does not meet
          3.01e-9   | 0.05   | up to 3.1e-7%, which meets
          NaN       | 0.05   | not known to meet the tolerance of 5%
          Infinity  | 0.05   | not known to meet the tolerance of 5%
          0         | 0.05   | not known to be exact in other respects
          """)
  void anErrorIsRoundedUpButNotPastAToleranceThatItMeets(double error, double limit, String words) {
    assertThat(verdict(bounded("countError", error, limit))).contains(words);
  }

  @ParameterizedTest
  @CsvSource({
    "relativeKernelError, typical error",
    "noiseError, simulated noise",
    "countError, point counts",
    "markError, sums of marks",
    "chainError, Markov chain",
    "stepsLostToCutoff, misplaced",
    "shareLeftOut, no upper limit",
    "own%sError, the plan calls own%sError"
  })
  void theFigureWithTheToleranceLeads(String figure, String words) {
    Accuracy accuracy =
        INEXACT
            .with(COVARIANCE, 0.5)
            .withKind(COVARIANCE, ErrorKind.EXACT)
            .bounded(figure, 0.02, new Tolerance(0.05, false), "");
    assertThat(verdict(accuracy))
        .contains(words, " 2%", "which meets")
        .doesNotContain("covariance");
  }

  @Test
  void saysHowTheFigureWasFound() {
    Accuracy accuracy = INEXACT.with(COVARIANCE, 0.002);
    assertThat(verdict(accuracy.withKind(COVARIANCE, ErrorKind.BOUND)))
        .contains("up to 0.2%", "upper limit");
    assertThat(verdict(accuracy.withKind(COVARIANCE, ErrorKind.PROBES)))
        .contains("about 0.2%", "not a guarantee");
    assertThat(verdict(accuracy))
        .contains("a reported 0.2%", "does not say how")
        .doesNotContain("tolerance");
  }

  @Test
  void anUnknownErrorIsCalledUnmeasured() {
    assertThat(verdict(INEXACT)).contains("overall error is not measured");
    assertThat(verdict(INEXACT.with(COVARIANCE, Double.NaN))).isEqualTo(verdict(INEXACT));
    assertThat(verdict(INEXACT.with("latentError", 0.004)))
        .contains("0.4%", "measured on that underlying field only");
  }

  @Test
  void addsWhatTheLeadingFigureLeavesOut() {
    Accuracy field = bounded(COVARIANCE, 0.001, 0.01);
    assertThat(verdict(field.with("volatilityError", Double.NaN)))
        .contains("each cell is not measured");
    assertThat(verdict(field.with("volatilityError", 0.2))).contains("local variance", "20%");
    assertThat(verdict(bounded("relativeKernelError", 0.03, 0.05).with("volatilityError", 0.01)))
        .doesNotContain("local variance");
    assertThat(verdict(field.with("dataMisfit", 1.21))).contains("data by up to 1.3.");
    Accuracy pixels = bounded("countError", 0.01, 0.05).with("countErrorFromPixels", 0.01);
    assertThat(verdict(pixels)).contains("pixels alone");
    assertThat(verdict(pixels.with("countErrorFromField", 0.0))).doesNotContain("pixels alone");
    assertThat(verdict(INEXACT.with("shareOnTrust", 0.3))).contains("exact only if", "30%");
    assertThat(verdict(Accuracy.of(true).with("intensityLayerError", 0.01)))
        .contains("layer is approximate");
  }

  @Test
  void aNestedModelSpeaksIfItMissesOrIsTheOnlyOneWithATolerance() {
    Accuracy met = bounded(COVARIANCE, 0.001, 0.01);
    assertThat(verdict(met, met)).isEqualTo(verdict(met));
    assertThat(verdict(met, bounded(COVARIANCE, 0.03, 0.01)))
        .containsSubsequence("which meets", "inner model at model.field", "3%", "does not meet");
    assertThat(verdict(INEXACT, met))
        .containsSubsequence("not measured", "model.field", "which meets");
    assertThat(verdict(met, met.with("volatilityError", Double.NaN)))
        .containsSubsequence("model.field", "not measured");
  }
}
