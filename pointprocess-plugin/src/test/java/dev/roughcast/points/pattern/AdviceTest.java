package dev.roughcast.points.pattern;

import static dev.roughcast.points.PatternFixtures.SQUARE;
import static dev.roughcast.points.PatternFixtures.poisson;
import static dev.roughcast.points.PatternFixtures.simulation;
import static org.assertj.core.api.Assertions.assertThat;

import dev.roughcast.api.Spec;
import dev.roughcast.api.error.InputException;
import dev.roughcast.engine.Simulation;
import dev.roughcast.support.plan.ErrorFigure;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Each remedy is followed to the letter, and must leave nothing to warn of. */
class AdviceTest {
  private static final Pattern REMEDY = Pattern.compile("; set ([a-z.-]+) to ([0-9.]+)");
  private static final Spec COVARIANCE = Spec.of("exponential").with("scale", 0.05);
  private static final Spec COARSE =
      Spec.of("log-gaussian-cox").with("covariance", COVARIANCE).with("mean", 6).with("pixels", 4);

  static Stream<Arguments> misses() {
    Spec field = Spec.of("gaussian").with("covariance", COVARIANCE);
    Spec poorField = field.with("scheme", Spec.of("nearest-neighbour").with("neighbours", 1));
    Spec chain = Spec.of("strauss").with("beta", 300).with("gamma", 0.5).with("radius", 0.03);
    return Stream.of(
        Arguments.of(COARSE, "pixels"),
        Arguments.of(COARSE.with("tolerance", 0.02), "pixels"),
        Arguments.of(poisson(500).with("mark-field", field).with("pixels", 8), "mark-pixels"),
        Arguments.of(
            Spec.of("thinned").with("process", COARSE).with("tolerance", 0.02), "process.pixels"),
        Arguments.of(
            Spec.of("cox").with("field", poorField).with("link", "exp(value)").with("pixels", 16),
            "tolerance"),
        Arguments.of(chain.with("steps", 20), "steps"));
  }

  @ParameterizedTest
  @MethodSource("misses")
  @Tag("study")
  void followingItWorks(Spec model, String key) {
    Matcher remedy = REMEDY.matcher(complaint(model));
    assertThat(remedy.find()).as(complaint(model)).isTrue();
    assertThat(remedy.group(1)).isEqualTo(key);
    assertThat(complaint(with(model, key, Double.parseDouble(remedy.group(2))))).isEmpty();
  }

  @Test
  @Tag("study")
  void statedPixelsAreDrawnFromHoweverCoarse() {
    Simulation simulation = simulation(COARSE, SQUARE);
    assertThat(simulation.plan().accuracy().bound().orElseThrow().error())
        .isGreaterThan(ErrorFigure.USELESS);
    assertThat(simulation.sampler(1).draw(0).layer("intensity")).hasSize(16);
  }

  private static String complaint(Spec model) {
    try {
      return String.join("\n", simulation(model, SQUARE).warnings());
    } catch (InputException refusal) {
      return String.valueOf(refusal.getMessage());
    }
  }

  private static Spec with(Spec model, String key, double value) {
    int dot = key.indexOf('.');
    if (dot < 0) {
      return model.with(key, value);
    }
    String outer = key.substring(0, dot);
    return model.with(outer, with((Spec) model.values().get(outer), key.substring(dot + 1), value));
  }
}
