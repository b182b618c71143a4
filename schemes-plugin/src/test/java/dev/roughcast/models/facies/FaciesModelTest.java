package dev.roughcast.models.facies;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.roughcast.api.Spec;
import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.domain.Sites;
import dev.roughcast.api.error.InputException;
import dev.roughcast.api.model.Model;
import dev.roughcast.api.plan.Layers;
import dev.roughcast.api.plan.Plan;
import dev.roughcast.api.plan.Sample;
import dev.roughcast.engine.Simulation;
import dev.roughcast.models.gaussian.PlaceVariances;
import dev.roughcast.schemes.Models;
import dev.roughcast.schemes.Timed;
import dev.roughcast.testkit.ExactLaw;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.assertj.core.data.Offset;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class FaciesModelTest {
  private static final int SAMPLES = 2000;

  /** At most 4 standard errors of a share among the samples. */
  private static final Offset<Double> CHANCE = within(2 / Math.sqrt(SAMPLES));

  private static final Grid GRID = Models.grid(1, 4, 3);

  static Stream<Spec> latentFields() {
    return Stream.of(
        Models.gaussian(Models.exponential(2).with("variance", 9).with("nugget", 9))
            .with("mean", "5 + 3 * x"),
        Models.gaussian(
            Spec.of("varying-matern")
                .with("smoothness", 1)
                .with("scale", 2)
                .with("variance", "0.1 + x^2")),
        Models.movingAverage(Spec.of("gaussian").with("scale", 2).with("variance", 7)),
        Spec.of("gmrf")
            .with("mean", -4)
            .with("stencil", new double[][] {{0, -2, 0}, {-3, 10, -3}, {0, -2, 0}}));
  }

  @ParameterizedTest
  @MethodSource("latentFields")
  void anyGaussianFieldGivesTheProportionsAtEachPlace(Spec latent) {
    Spec model =
        Rocks.facies(latent, Rocks.ROUGH)
            .with("proportions", List.of("0.1 + 0.2 * x", 0.15, "0.75 - 0.2 * x"));
    Simulation simulation = Models.ROUGHCAST.plan(model, GRID);
    double[] clay = Rocks.shares(simulation, SAMPLES, 0);
    double[] sand = Rocks.shares(simulation, SAMPLES, 1);
    for (int i = 0; i < clay.length; i++) {
      assertThat(clay[i]).isCloseTo(0.1 + 0.2 * (i % 4), CHANCE);
      assertThat(sand[i]).isCloseTo(0.15, CHANCE);
    }
  }

  @Test
  void aMarkovFieldIsStandardisedExactly() {
    Spec latent = latentFields().toList().get(3);
    ExactLaw law = new ExactLaw(Models.plan(latent, GRID));
    double[] variances =
        Models.ROUGHCAST
            .create(Model.KIND, latent, 2)
            .capability(PlaceVariances.class)
            .flatMap(own -> own.variances().apply(GRID))
            .orElseThrow();
    for (int i = 0; i < variances.length; i++) {
      assertThat(variances[i]).isCloseTo(law.covariance(i, i), within(1e-12));
    }
  }

  @Test
  void proportionsMayChangeThroughTimeOnTheSphere() {
    Spec latent =
        Models.gaussian(
            Timed.separable(Models.exponential(3000), Models.exponential(2)).with("variance", 5));
    Simulation simulation =
        Models.ROUGHCAST.plan(
            Map.of(
                "model",
                Rocks.facies(latent).with("proportions", List.of("0.2 * t", 0.3, "0.7 - 0.2 * t")),
                "sphere",
                Map.of("radius", 6371),
                "grid",
                Map.of("min", List.of(0, 0), "max", List.of(40, 20), "points", List.of(2, 2)),
                "time",
                Map.of("min", 0, "max", 2, "points", 3)));
    double[] clay = Rocks.shares(simulation, SAMPLES, 0);
    assertThat(clay).hasSize(12);
    for (int i = 0; i < clay.length; i++) {
      int step = i / 4;
      assertThat(clay[i]).isCloseTo(0.2 * step, CHANCE);
    }
  }

  @Test
  void classesThatTheReportKeepsApartAreNeverNeighboursInASmoothField() {
    Spec smooth = Models.gaussian(Spec.of("gaussian").with("scale", 40));
    Simulation simulation = Models.ROUGHCAST.plan(Rocks.facies(smooth), Models.grid(1, 5000));
    assertThat(simulation.plan().accuracy().figures())
        .containsEntry("neverTouch", List.of("clay and gravel"));
    double[] classes = simulation.sampler(1).draw(0).field();
    assertThat(IntStream.range(1, 5000).mapToDouble(i -> classes[i] - classes[i - 1]).distinct())
        .containsExactlyInAnyOrder(-1.0, 0.0, 1.0);
  }

  @Test
  void eachClassTakesItsOwnProperty() {
    Spec model =
        Rocks.facies(Rocks.ROUGH)
            .with(
                "properties",
                List.of(
                    Map.of("class", "gravel", "field", Rocks.ROUGH.with("mean", 1000)),
                    Map.of("class", 1, "value", "2 * x"),
                    Map.of("class", "clay", "value", -9)));
    Sample sample = Models.ROUGHCAST.plan(model, Models.grid(1, 200)).sampler(1).draw(0);
    double[] classes = sample.layer(Layers.CLASS);
    assertThat(classes).contains(0, 1, 2);
    for (int i = 0; i < classes.length; i++) {
      double expected = new double[] {-9, 2 * i, 1000}[(int) classes[i]];
      assertThat(sample.field()[i]).isCloseTo(expected, within(classes[i] == 2 ? 5.0 : 0));
      assertThat(sample.field()[i] - 1000).isNotCloseTo(sample.layer("latent-0")[i], within(1e-9));
    }
  }

  /** Two values are both below 0 with the probability 1/4 + asin(r) / (2 pi). */
  @Test
  void theStatedErrorsBoundThoseOfTheExactLaw() {
    Spec latent =
        Models.gaussian(Models.matern(1.5, 0.3))
            .with("scheme", Spec.of("nearest-neighbour").with("neighbours", 2));
    Sites sites = Models.sites(40, 2);
    ExactLaw law = new ExactLaw(Models.plan(latent, sites));
    ExactLaw truth = new ExactLaw(Models.plan(latent.with("scheme", "cholesky"), sites));
    NormalDistribution normal = new NormalDistribution();
    double one = 0;
    double two = 0;
    for (int a = 0; a < 40; a++) {
      one =
          Math.max(
              one,
              Math.abs(
                  normal.probability(0, 1 / Math.sqrt(law.covariance(a, a)))
                      - normal.probability(0, 1)));
      for (int b = 0; b < a; b++) {
        double drawn =
            law.covariance(a, b) / Math.sqrt(law.covariance(a, a) * law.covariance(b, b));
        two =
            Math.max(
                two,
                Math.abs(Math.asin(drawn) - Math.asin(truth.covariance(a, b))) / (2 * Math.PI));
      }
    }
    Plan plan =
        Models.plan(
            Spec.of("facies")
                .with("proportions", List.of(0.5, 0.5))
                .with("fields", List.of(latent)),
            sites);
    assertThat(Models.figure(plan, "classProbabilityError")).isBetween(one, 0.1);
    assertThat(Models.figure(plan, "pairProbabilityError")).isBetween(two, 10 * two);
  }

  static Stream<Arguments> refusals() {
    Spec one = Rocks.facies(Rocks.ROUGH);
    Spec two = Rocks.facies(Rocks.ROUGH, Rocks.ROUGH);
    return Stream.of(
        Arguments.of(one.with("proportions", List.of(30, 45, 25)), "proportions", "sum is 100"),
        Arguments.of(
            one.with("proportions", List.of(0.5, 0.5)), "proportions", "one entry for each"),
        Arguments.of(
            one.with("proportions", List.of("x", 0, "1 - x")), "proportions.2", "at (2, 0)"),
        Arguments.of(one.with("classes", List.of("a", "b", "A")), "classes", "twice"),
        Arguments.of(one.with("rule", List.of("clay", "sand")), "rule", "leaves out"),
        Arguments.of(one.with("rule", List.of("clay", "snad", "gravel")), "rule", "mean \"sand\""),
        Arguments.of(
            one.with("rule", List.of("clay", List.of("sand", "gravel"))), "rule", "only one"),
        Arguments.of(two.with("rule", Rocks.NAMES), "rule", "never cuts fields.1"),
        Arguments.of(two.with("rule", List.of("clay", List.of())), "rule", "nested lists"),
        Arguments.of(Rocks.facies(Rocks.ROUGH, Rocks.ROUGH, Rocks.ROUGH), "fields", "at most 2"),
        Arguments.of(
            Rocks.facies(Spec.of("log-normal").with("field", Rocks.ROUGH)), "fields.0", "Gaussian"),
        Arguments.of(
            one.with("properties", List.of(Map.of("class", 0, "value", 1))),
            "properties",
            "class: sand"));
  }

  @ParameterizedTest
  @MethodSource("refusals")
  void refusesWhatCannotWork(Spec model, String key, String words) {
    assertThatThrownBy(() -> Models.plan(model, GRID))
        .isInstanceOfSatisfying(
            InputException.class, refusal -> assertThat(refusal.key()).isEqualTo("model." + key))
        .hasMessageContaining(words);
  }

  @Test
  void codesThatTheArraysDoNotHoldAreNoted() {
    Spec model = Rocks.facies(Rocks.ROUGH);
    assertThat(
            Models.plan(model.with("classes", List.of(1, 2, 3)), Models.grid(1, 4))
                .accuracy()
                .notes())
        .anyMatch(note -> note.contains("the code 1 is written as 0"));
    assertThat(
            Models.plan(model.with("classes", List.of(0, 1, 2)), Models.grid(1, 4))
                .accuracy()
                .notes())
        .noneMatch(note -> note.contains("is written as"));
  }

  @Test
  void proportionsByNameAreToldTheirForm() {
    Spec model = Rocks.facies(Rocks.ROUGH).with("proportions", Map.of("clay", 1));
    assertThatThrownBy(() -> Models.plan(model, Models.grid(1, 4)))
        .hasMessageContaining("a list of numbers or formulas");
  }
}
