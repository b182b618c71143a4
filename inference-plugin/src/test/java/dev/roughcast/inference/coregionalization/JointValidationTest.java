package dev.roughcast.inference.coregionalization;

import static dev.roughcast.inference.EstimatorFixtures.ROUGHCAST;
import static dev.roughcast.inference.coregionalization.JointFixtures.cells;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.roughcast.api.Spec;
import dev.roughcast.api.domain.Sites;
import dev.roughcast.api.estimate.Estimate;
import dev.roughcast.api.estimate.Estimator;
import dev.roughcast.api.plan.Sample;
import dev.roughcast.inference.EstimatorFixtures;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class JointValidationTest {
  private static final Spec VALIDATION = Spec.of("cross-validation").with("table", true);
  private static final Map<String, Object> OF_A = Map.of("variable", "A");

  @TempDir Path folder;

  /** Returns rows of x, y, A, B and a group. Some lack A, and the first lack B. */
  private static List<double[]> rows() {
    List<double[]> rows = JointFixtures.rows(JointFixtures.model(), 30, 15, 2);
    return IntStream.range(0, rows.size())
        .mapToObj(
            i ->
                new double[] {
                  rows.get(i)[0],
                  rows.get(i)[1],
                  i > 22 ? Double.NaN : rows.get(i)[2],
                  i < 3 ? Double.NaN : rows.get(i)[3],
                  i % 5
                })
        .toList();
  }

  private Spec conditioned(List<double[]> rows) throws IOException {
    return JointFixtures.model()
        .with(
            "condition",
            Map.of(
                "file",
                JointFixtures.write(
                    Files.createTempFile(folder, "data", ".csv"), "x,y,A,B,g", rows),
                "drift",
                List.of("y")));
  }

  private static Estimate validate(Spec options, Spec model) {
    return ROUGHCAST
        .estimate(Estimator.ANALYSIS, options.with("model", model), Path.of(""))
        .estimate();
  }

  @Test
  void equalsCokrigingWithoutTheDataThatAreLeftOut() throws IOException {
    int datum = 8;
    for (boolean whole : List.of(false, true)) {
      for (boolean grouped : List.of(false, true)) {
        Spec options = VALIDATION.with("leave-out", whole ? "place" : "variable");
        Estimate result =
            validate(grouped ? options.with("group", "g") : options, conditioned(rows()));
        List<double[]> rest = rows();
        IntStream.range(0, rest.size())
            .filter(i -> grouped ? i % 5 == datum % 5 : i == datum)
            .forEach(i -> Arrays.fill(rest.get(i), 2, whole ? 4 : 3, Double.NaN));
        Sample kriged =
            ROUGHCAST
                .plan(
                    conditioned(rest),
                    Sites.of(new double[] {rest.get(datum)[0]}, new double[] {rest.get(datum)[1]}))
                .sampler(1)
                .draw(0);
        assertThat(cells(result, "predictions", "predicted", OF_A)[datum])
            .isCloseTo(kriged.layer("A:kriging-mean")[0], within(1e-8));
        assertThat(Math.pow(cells(result, "predictions", "sd", OF_A)[datum], 2))
            .isCloseTo(kriged.layer("A:kriging-variance")[0], within(1e-8));
      }
    }
  }

  @Test
  void aVariableAloneIsAGaussianModelAlsoInsideNormalScores() throws IOException {
    Spec joint = conditioned(rows());
    Map<Object, Object> condition = new HashMap<>((Map<?, ?>) joint.values().get("condition"));
    condition.put("value", "B");
    Spec single =
        Spec.of("gaussian")
            .with(
                "covariance",
                Spec.of("spherical").with("scale", 10).with("variance", 1e6).with("nugget", 2e5))
            .with("condition", condition);
    Map<String, Object> ofB = Map.of("variable", "B");
    assertThat(cells(validate(VALIDATION, joint), "variables", "rmseAlone", ofB)[0])
        .isCloseTo(EstimatorFixtures.figure(validate(VALIDATION, single), "rmse"), within(1e-6));
    Estimate scores = validate(VALIDATION, Spec.of("normal-score").with("field", joint));
    assertThat(cells(scores, "predictions", "measured", ofB))
        .containsExactly(
            rows().stream().skip(3).mapToDouble(row -> row[3]).toArray(), within(1e-4));
    assertThatThrownBy(() -> validate(VALIDATION.with("leave-out", "place"), single))
        .hasMessageContaining("several variables");
  }

  @Test
  void validatesAFlow() throws IOException {
    Path file =
        JointFixtures.write(
            folder.resolve("flow.csv"),
            "x,y,u,v",
            IntStream.range(0, 25)
                .mapToObj(
                    i -> {
                      double x = i % 5;
                      double y = Math.floor(i / 5.0);
                      return new double[] {
                        x, y, Math.sin(x / 2) * Math.cos(y / 2), -Math.cos(x / 2) * Math.sin(y / 2)
                      };
                    })
                .toList());
    Estimate result =
        validate(
            VALIDATION,
            Spec.of("incompressible")
                .with("covariance", Spec.of("gaussian").with("scale", 3))
                .with("condition", Map.of("file", file)));
    assertThat(cells(result, "variables", "rmse", Map.of())[0])
        .isLessThan(cells(result, "variables", "rmseAlone", Map.of())[0]);
  }

  /** Far copies of B carry the count past the closed form's limit, and tell nothing of A. */
  @Test
  @Tag("study")
  void neighbourhoodsAgreeWithTheClosedFormAndKeepTheScarceVariable() throws IOException {
    List<double[]> rows = new ArrayList<>(JointFixtures.rows(JointFixtures.model(), 200, 40, 3));
    Spec known = JointFixtures.model().with("mean", List.of(0, 0));
    Estimate exact =
        validate(
            VALIDATION,
            known.with(
                "condition",
                Map.of("file", JointFixtures.write(folder.resolve("few.csv"), "x,y,A,B", rows))));
    for (int i = 0; i < 2800; i++) {
      double[] row = rows.get(i % 200);
      rows.add(
          new double[] {row[0] + 60 * (1 + Math.floor(i / 200.0)), row[1], Double.NaN, row[3]});
    }
    Estimate near =
        validate(
            VALIDATION.with("predictions", 2000),
            known.with(
                "condition",
                Map.of("file", JointFixtures.write(folder.resolve("many.csv"), "x,y,A,B", rows))));
    assertThat(near.figures()).containsEntry("exact", false);
    double[] a = cells(exact, "predictions", "zScore", OF_A);
    double[] b = cells(near, "predictions", "zScore", OF_A);
    assertThat(b).hasSameSizeAs(a);
    // The neighbourhood aims at 0.05 deviations at its probes, which fix that to within a factor of
    // 2.
    assertThat(
            Math.sqrt(
                IntStream.range(0, a.length)
                    .mapToDouble(i -> Math.pow(a[i] - b[i], 2))
                    .average()
                    .orElseThrow()))
        .isLessThan(0.1);
  }

  @Test
  void aColumnIsACovariateOfEachVariable() throws IOException {
    Path file = JointFixtures.write(folder.resolve("data.csv"), "x,y,A,B,g", rows());
    Spec model =
        JointFixtures.model().with("condition", Map.of("file", file, "drift", List.of("g")));
    Path other =
        JointFixtures.write(
            folder.resolve("other.csv"),
            "x,y,A,B,g",
            rows().stream()
                .map(row -> new double[] {row[0], row[1], row[2] + 5 * row[4], row[3], row[4]})
                .toList());
    Spec shifted =
        JointFixtures.model().with("condition", Map.of("file", other, "drift", List.of("g")));
    assertThat(cells(validate(VALIDATION, shifted), "variables", "rmse", Map.of()))
        .containsExactly(
            cells(validate(VALIDATION, model), "variables", "rmse", Map.of()), within(1e-6));
  }
}
