package dev.roughcast.inference.facies;

import static dev.roughcast.inference.EstimatorFixtures.ROUGHCAST;
import static dev.roughcast.inference.EstimatorFixtures.column;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.roughcast.api.Spec;
import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.error.InputException;
import dev.roughcast.api.estimate.Estimate;
import dev.roughcast.engine.Estimation;
import dev.roughcast.engine.Simulation;
import dev.roughcast.inference.EstimatorFixtures;
import dev.roughcast.numerics.geometry.Places;
import dev.roughcast.numerics.truncation.IntervalPair;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FaciesFitTest {
  private static final List<String> CLASSES = List.of("clay", "sand", "gravel");
  private static final List<?> RULE = List.of("clay", List.of("sand", "gravel"));
  private static final Spec FIT = Spec.of("facies").with("value", "rock");

  @TempDir Path folder;

  private Path write(String text) throws IOException {
    return Files.writeString(folder.resolve("rock.csv"), text);
  }

  private static Spec model(List<?> rule, Spec... covariances) {
    return Spec.of("facies")
        .with("classes", CLASSES)
        .with("proportions", List.of(0.3, 0.4, 0.3))
        .with("rule", rule)
        .with(
            "fields",
            Arrays.stream(covariances)
                .map(own -> Spec.of("gaussian").with("covariance", own))
                .toList());
  }

  /** Writes the classes at the nodes of a grid, with their names. */
  private Path simulate(Spec model, Grid grid, long seed, IntPredicate kept) throws IOException {
    double[] classes = ROUGHCAST.plan(model, grid).sampler(seed).draw(0).field();
    Places places = Places.of(grid);
    return write(
        IntStream.range(0, classes.length)
            .filter(kept)
            .mapToObj(
                i ->
                    places.x()[i]
                        + ","
                        + places.y()[i]
                        + ","
                        + places.z()[i]
                        + ","
                        + CLASSES.get((int) classes[i]))
            .collect(
                Collectors.joining(
                    "\n", grid.dimension() == 3 ? "x,y,z,rock\n" : "x,y,other,rock\n", "\n")));
  }

  @Test
  void indicatorVariogramsCountThePairsThatDiffer() throws IOException {
    for (List<String> names : List.of(List.of("clay", "Sand"), List.of("2", "10"))) {
      Path file =
          write(
              "x,rock\n0,A\n1,A\n2,B\n3,B\n4,B\n5,\n"
                  .replace("A", names.get(0))
                  .replace("B", names.get(1)));
      Estimate estimate =
          EstimatorFixtures.analyze(
              Spec.of("indicator-variogram")
                  .with("value", "rock")
                  .with("max-distance", 2)
                  .with("bins", 2),
              file);
      assertThat(column(estimate, "bins", "semivariance"))
          .containsExactly(new double[] {1 / 8.0, 1 / 3.0, 1 / 8.0, 1 / 3.0}, within(1e-12));
      assertThat(column(estimate, "classes", "proportion")).containsExactly(0.4, 0.6);
    }
  }

  /**
   * Above the median the chance is Sheppard's; independent values give a product, and opposite ones
   * an overlap.
   */
  @Test
  void theChanceOfOneIntervalHasItsClosedForms() {
    IntervalPair half = new IntervalPair(0, Double.POSITIVE_INFINITY);
    for (double correlation : new double[] {-0.9, 0, 0.5, 0.999, 1}) {
      assertThat(half.at(correlation))
          .isCloseTo(0.25 + Math.asin(correlation) / (2 * Math.PI), within(1e-6));
    }
    NormalDistribution normal = new NormalDistribution();
    IntervalPair band = new IntervalPair(-0.4, 1.3);
    assertThat(band.at(0)).isCloseTo(Math.pow(normal.probability(-0.4, 1.3), 2), within(1e-6));
    assertThat(band.at(-1)).isCloseTo(normal.probability(-0.4, 0.4), within(1e-5));
  }

  @Test
  void aSpreadsheetsSpellingsAreOneClassEach() throws IOException {
    List<String> cells =
        List.of(
            "GR\u00c8S FIN",
            "Gr\u00e8s fin",
            "Gr\u00e8s fin",
            "Gre\u0300s  fin\u00a0",
            "sand/silt",
            "sand/silt",
            "\"till, blue\"",
            "\"till, blue\"",
            "\u00a0");
    Path file =
        write(
            IntStream.range(0, cells.size())
                .mapToObj(i -> i + "," + cells.get(i))
                .collect(Collectors.joining("\n", "x,rock\n", "\n")));
    Spec fit = FIT.with("model", "exponential");
    for (Spec spec :
        List.of(fit, fit.with("classes", List.of("Gr\u00e8s fin", "sand/silt", "till, blue")))) {
      Simulation simulation =
          ROUGHCAST.plan(EstimatorFixtures.fit(spec, file).scenario().orElseThrow());
      assertThat(simulation.plan().accuracy().figures())
          .containsEntry("classes", List.of("Gr\u00e8s fin", "sand_silt", "till, blue"))
          .containsEntry("proportions", List.of(0.5, 0.25, 0.25));
    }
  }

  @Test
  void badDataAreRefused() throws IOException {
    Path file = write("x,y,rock\n0,0,a\n1,0,b\n2,1,c\n3,5,a\n");
    Map.of(
            FIT.with("classes", List.of("a", "b")),
            "not among --classes",
            FIT.with("classes", List.of("a", "b", "c", "d")),
            "no datum has",
            FIT.with("rule", List.of("a", "b")),
            "leaves out")
        .forEach(
            (spec, words) ->
                assertThatThrownBy(() -> EstimatorFixtures.fit(spec, file))
                    .isInstanceOf(InputException.class)
                    .hasMessageContaining(words));
  }

  private static void assertUnbiased(SummaryStatistics ratio) {
    double tolerance = 4 * ratio.getStandardDeviation() / Math.sqrt((double) ratio.getN());
    assertThat(tolerance).isLessThan(0.35);
    assertThat(ratio.getMean()).isCloseTo(1, within(tolerance));
  }

  @Test
  @Tag("study")
  void recoversTheScaleOfEachField() throws IOException {
    Spec truth =
        model(
            RULE, Spec.of("exponential").with("scale", 6), Spec.of("exponential").with("scale", 2));
    SummaryStatistics first = new SummaryStatistics();
    SummaryStatistics second = new SummaryStatistics();
    for (int seed = 0; seed < 8; seed++) {
      SplittableRandom random = new SplittableRandom(seed);
      Path file =
          simulate(
              truth, EstimatorFixtures.grid(1, 200, 200), seed, any -> random.nextInt(10) == 0);
      double[] scales =
          column(
              EstimatorFixtures.fit(
                      FIT.with("rule", RULE).with("max-distance", 15).with("model", "exponential"),
                      file)
                  .estimate(),
              "fields",
              "scale");
      first.addValue(scales[0] / 6);
      second.addValue(scales[1] / 2);
    }
    assertUnbiased(first);
    assertUnbiased(second);
  }

  @Test
  @Tag("study")
  void boreholesGiveTheOrderAndBothLengths() throws IOException {
    Spec truth =
        model(
            CLASSES,
            Spec.of("exponential")
                .with("scale", 20)
                .with("anisotropy", Map.of("ratios", List.of(1, 0.1))));
    SummaryStatistics across = new SummaryStatistics();
    SummaryStatistics down = new SummaryStatistics();
    for (int seed = 0; seed < 6; seed++) {
      Path file =
          simulate(
              truth,
              Grid.spaced(new double[3], new double[] {10, 10, 0.5}, new int[] {8, 8, 30}),
              seed,
              any -> true);
      Estimate fit = EstimatorFixtures.fit(FIT.with("model", "exponential"), file).estimate();
      assertThat(fit.figures()).containsEntry("rule", CLASSES.toString());
      double scale = column(fit, "fields", "scale")[0];
      across.addValue(scale / 20);
      down.addValue(
          scale
              * (Double)
                  ((List<?>) ((Map<?, ?>) fit.figures().get("anisotropy")).get("ratios")).get(1)
              / 2);
    }
    assertUnbiased(across);
    assertUnbiased(down);
  }

  @Test
  @Tag("study")
  void theScenarioHonoursTheData() throws IOException {
    Grid grid = EstimatorFixtures.grid(1, 21, 21);
    Spec truth = model(CLASSES, Spec.of("exponential").with("scale", 4));
    double[] classes = ROUGHCAST.plan(truth, grid).sampler(1).draw(0).field();
    IntPredicate kept = i -> i % 4 == 0 || classes[i] == 0;
    Estimation fit =
        EstimatorFixtures.fit(
            FIT.with("classes", CLASSES).with("cell-size", 1), simulate(truth, grid, 1, kept));
    double[] drawn = ROUGHCAST.plan(fit.scenario().orElseThrow()).sampler(2).draw(0).field();
    assertThat(IntStream.range(0, classes.length).filter(kept))
        .allMatch(i -> drawn[i] == classes[i]);
  }

  /** Five data in one cell count as much as each of the three that are alone. */
  @Test
  void declusteringCountsEachCellOnce() throws IOException {
    Path file = write("x,rock\n0,a\n0.001,a\n0.002,a\n0.003,a\n0.004,a\n10,b\n20,b\n30,b\n");
    Estimation fit = EstimatorFixtures.fit(FIT.with("declustering", 5), file);
    assertThat(column(fit.estimate(), "classes", "declustered"))
        .containsExactly(new double[] {0.25, 0.75}, within(1e-12));
    assertThat(String.valueOf(fit.scenario().orElseThrow().get("model")))
        .containsPattern("proportions=.0.2(5|499)");
  }

  @Test
  @Tag("study")
  void closeDataThatTheRuleKeepsApartGetANuggetSoThatTheScenarioRuns() throws IOException {
    Path file =
        write(
            IntStream.range(0, 60)
                .mapToObj(i -> i + "," + CLASSES.get(Math.abs(i / 6 % 4 - 2)))
                .collect(Collectors.joining("\n", "x,rock\n", "\n0.001,clay\n")));
    Estimation fit = EstimatorFixtures.fit(FIT.with("classes", CLASSES), file);
    assertThat(fit.estimate().notes()).anyMatch(note -> note.contains("repaired with a nugget"));
    assertThat(ROUGHCAST.plan(fit.scenario().orElseThrow()).sampler(1).draw(0).field())
        .contains(0, 1, 2);
  }
}
