package dev.roughcast.points.gibbs;

import static dev.roughcast.points.MomentCheck.assertRefused;
import static dev.roughcast.points.MomentCheck.model;

import dev.roughcast.api.Spec;
import dev.roughcast.points.MomentCheck;
import java.util.Arrays;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MarginTest {
  /** Hard rods on a line have the intensity w / (radius (1 + w)), where w exp(w) = beta radius. */
  @Test
  void hardRodsHaveTheIntensityOfAnEndlessLine() {
    Spec rods = model("strauss", "beta", 0.5 * Math.exp(0.5) / 0.4, "gamma", 0, "radius", 0.4);
    MomentCheck.of(rods.with("margin", 1.2), 1, 6000).hasIntensity(u -> 0.5 / (0.4 * 1.5));
  }

  /** The window has a hole. The intensity to match is that in the middle of a wide margin. */
  @ParameterizedTest
  @ValueSource(strings = {"20", "20 + 1e-9 * x"})
  @Tag("study")
  void twoRadiiAreEnough(String beta) {
    Spec strauss = model("strauss", "beta", beta, "gamma", 0.1, "radius", 0.15);
    MomentCheck wide = MomentCheck.of(strauss.with("beta", 20).with("margin", 0.6), 2, 1000);
    double intensity =
        Arrays.stream(wide.each(points -> points.length)).average().orElseThrow()
            / wide.window().volume();
    MomentCheck.of(strauss.with("margin", 0.3), 2, 400).hasIntensity(u -> intensity);
  }

  @Test
  void aCountIsRefused() {
    assertRefused(
        model("strauss", "count", 9, "gamma", 0, "radius", 0.1, "margin", 0.2),
        "model.margin",
        "count");
  }
}
