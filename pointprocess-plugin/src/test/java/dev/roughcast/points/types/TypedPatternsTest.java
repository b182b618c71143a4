package dev.roughcast.points.types;

import static dev.roughcast.points.MomentCheck.assertRefused;
import static dev.roughcast.points.MomentCheck.model;
import static dev.roughcast.points.PatternFixtures.SQUARE;
import static dev.roughcast.points.PatternFixtures.poisson;
import static dev.roughcast.points.PatternFixtures.simulation;
import static org.assertj.core.api.Assertions.assertThat;

import dev.roughcast.api.Spec;
import dev.roughcast.api.plan.Layers;
import dev.roughcast.engine.Simulation;
import dev.roughcast.points.MomentCheck;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TypedPatternsTest {
  private static final Spec FIELD =
      model("gaussian", "covariance", model("exponential", "scale", 1000));

  private static Map<String, Object> type(String name, String key, Object value) {
    return Map.of("name", name, key, value);
  }

  private static Spec labelled(Object... types) {
    return model("labelled", "process", poisson(40), "types", List.of(types));
  }

  private static Spec multitype(Spec first, Spec second) {
    return model(
        "multitype",
        "types",
        List.of(type("oak", "process", first), type("ash", "process", second)));
  }

  /** Two equal processes would share their points if they shared a stream. */
  @Test
  @Tag("study")
  void typesAreIndependent() {
    MomentCheck check = MomentCheck.of(multitype(poisson("40 * x"), poisson("40 * x")), 2, 1000);
    check.hasIntensity(u -> 80 * u[0]).hasPairs(0.05, (u, v) -> 6400 * u[0] * v[0]);
    check.ofType(1).hasIntensity(u -> 40 * u[0]);
  }

  @Test
  void labelsFollowTheirChancesAndTheOthersShareTheRest() {
    MomentCheck check =
        MomentCheck.of(
            labelled(Map.of("name", "a"), type("b", "probability", "0.8 * x"), Map.of("name", "c")),
            2,
            1000);
    check.ofType(1).hasIntensity(u -> 32 * u[0]).hasPairs(0.1, (u, v) -> 1024 * u[0] * v[0]);
    check.ofType(0).hasIntensity(u -> 20 - 16 * u[0]);
    check.ofType(2).hasIntensity(u -> 20 - 16 * u[0]);
  }

  /** The field's range is so long that a sample's chance is 0.1 or 0.9 nearly everywhere. */
  @Test
  @Tag("study")
  void aChanceMayFollowAField() {
    String chance = "0.1 + 0.8 * (value > 0)";
    MomentCheck labels =
        MomentCheck.of(
            labelled(
                Map.of("name", "a", "probability", chance, "probability-field", FIELD),
                Map.of("name", "b")),
            2,
            2000);
    MomentCheck kept =
        MomentCheck.of(
            model("thinned", "process", poisson(40), "keep", chance, "keep-field", FIELD), 2, 2000);
    for (MomentCheck check : List.of(labels.ofType(0), kept)) {
      check.hasIntensity(u -> 20).hasPairs(0.2, (u, v) -> 1600 * 0.41);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  @Tag("study")
  void aBinomialPatternHasItsCountAndDensity(int dimension) {
    MomentCheck even = MomentCheck.of(model("binomial", "count", 10), dimension, 3000);
    double volume = even.window().volume();
    even.hasIntensity(u -> 10 / volume).hasPairs(0.2, (u, v) -> 90 / volume / volume);
    // The integral of x over the square, less its hole and its corner.
    double mass = dimension == 2 ? 0.5 - 0.09 * 0.45 - 0.045 * 0.9 : 0.5;
    MomentCheck sloped =
        MomentCheck.of(model("binomial", "count", 10, "density", "7 * x"), dimension, 3000);
    sloped
        .hasIntensity(u -> 10 * u[0] / mass)
        .hasPairs(0.2, (u, v) -> 90 * u[0] * v[0] / mass / mass);
    assertThat(sloped.each(points -> points.length)).containsOnly(10);
  }

  @Test
  void filesNameTheTypesThroughAThinning(@TempDir Path folder) throws IOException {
    Spec inner =
        model(
            "multitype",
            "types",
            List.of(type("oak, red", "process", poisson(30)), type("ash", "process", poisson(30))));
    Simulation simulation = simulation(model("thinned", "process", inner, "keep", 0.9), SQUARE);
    assertThat(simulation.classesOf(Layers.POINTS)).containsExactly("oak, red", "ash");
    simulation
        .newRun()
        .seed(1)
        .output(folder.resolve("a.csv"))
        .output(folder.resolve("a.geojson"))
        .start();
    assertThat(Files.readString(folder.resolve("a.csv")))
        .startsWith("sample,x,y,type\n")
        .contains(",\"oak, red\"\n", ",ash\n");
    assertThat(Files.readString(folder.resolve("a.geojson")))
        .contains("\"type\":\"oak, red\"}", "\"type\":\"ash\"}");
  }

  @Test
  void badTypesAreRefusedByTheirKeys() {
    assertRefused(
        labelled(type("a", "probability", 0.5), type("b", "probability", 0.4)),
        "model.types",
        "add up to 0.9");
    assertRefused(
        labelled(type("a", "probability", "x"), type("b", "probability", 0.4), Map.of("name", "c")),
        "model.types",
        "at most 1");
    assertRefused(
        labelled(type("a", "probability", "2 * x"), Map.of("name", "b")),
        "model.types.0.probability",
        "from 0 to 1");
    assertRefused(
        labelled(Map.of("name", "a"), Map.of("name", "a")), "model.types.1.name", "is taken");
    assertRefused(
        multitype(poisson(1), labelled(Map.of("name", "a"))),
        "model.types.1.process",
        "has types already");
    assertRefused(
        multitype(poisson(1), poisson(1).with("mark-field", FIELD)),
        "model.types.1.process",
        "the same marks");
    assertRefused(
        model("binomial", "count", 3, "density", "x > 2"), "model.density", "is 0 all over");
  }
}
