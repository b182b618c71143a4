package dev.roughcast.points.cluster;

import static dev.roughcast.points.MomentCheck.assertRefused;
import static dev.roughcast.points.MomentCheck.distance;
import static dev.roughcast.points.MomentCheck.model;
import static dev.roughcast.points.MomentCheck.normal;
import static org.assertj.core.api.Assertions.assertThat;

import dev.roughcast.api.Spec;
import dev.roughcast.points.MomentCheck;
import dev.roughcast.testkit.PointProcessContract;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.special.Erf;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * With 1,500 patterns a count is checked to about 4%, and the number of close pairs to about 9%.
 */
@Tag("study")
class VaryingClustersTest extends PointProcessContract {
  private static final int PATTERNS = 1500;
  private static final double VARIANCE = 0.05 * 0.05;
  private static final Spec NORMAL = model("formula", "formula", "exp(-r^2 / (2 * 0.05^2))");
  private static final Spec FIELD =
      model("gaussian", "covariance", model("exponential", "scale", 1000, "variance", 0.3));

  VaryingClustersTest() {
    super(thomas("3 * exp(value)", 2).with("parent-field", FIELD).with("lineage", true));
  }

  private static Spec thomas(Object parents, Object children) {
    return model("thomas", "parent-intensity", parents, "mean-children", children, "scale", 0.05);
  }

  /** Returns the mean of exp(slope x) when x is normal. */
  private static double tilted(double slope, double mean, double variance) {
    return Math.exp(slope * mean + slope * slope * variance / 2);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void childrenFollowATrendAsInKppm(int dimension) {
    ToDoubleFunction<double[]> intensity = u -> 10 * Math.exp(2 * u[0]);
    for (double scale : new double[] {0.015, 0.05}) {
      MomentCheck.of(thomas(10, "exp(2 * x)").with("scale", scale), dimension, PATTERNS)
          .hasIntensity(intensity)
          .hasPairs(
              2 * scale,
              (u, v) ->
                  intensity.applyAsDouble(u)
                      * intensity.applyAsDouble(v)
                      * (1 + normal(distance(u, v), 2 * scale * scale, dimension) / 10));
    }
  }

  /** The trend peaks at an edge, where half of the children have a parent outside the window. */
  @Test
  void largeFamiliesReachInFromOutside() {
    ToDoubleFunction<double[]> intensity = u -> 10 * 31 * Math.exp(8 * (u[0] - 1));
    MomentCheck.of(thomas(10, "31 * exp(8 * (x - 1))").with("scale", 0.04), 2, 2 * PATTERNS)
        .hasIntensity(intensity)
        .hasPairs(
            0.08,
            (u, v) ->
                intensity.applyAsDouble(u)
                    * intensity.applyAsDouble(v)
                    * (1 + normal(distance(u, v), 2 * 0.04 * 0.04, 2) / 10));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void parentsFollowAFormulaBeyondTheWindow(int dimension) {
    ToDoubleFunction<double[]> intensity = u -> 3 * 2 * tilted(3, u[0], VARIANCE);
    MomentCheck.of(thomas("2 * exp(3 * x)", 3), dimension, PATTERNS)
        .hasIntensity(intensity)
        .hasPairs(
            0.1,
            (u, v) ->
                intensity.applyAsDouble(u) * intensity.applyAsDouble(v)
                    + 9
                        * 2
                        * tilted(3, (u[0] + v[0]) / 2, VARIANCE / 2)
                        * normal(distance(u, v), 2 * VARIANCE, dimension));
  }

  @Test
  void aRasterGivesItsNearestPixelBeyondItsEdge() {
    Map<String, Object> raster =
        Map.of("values", List.of(List.of(5, 30), List.of(5, 30)), "min", 0.25, "spacing", 0.5);
    MomentCheck check =
        MomentCheck.of(thomas("value", 3).with("parent-raster", raster), 2, PATTERNS)
            .hasIntensity(
                u -> 3 * (5 + 25 * (1 + Erf.erf((u[0] - 0.5) / Math.sqrt(2 * VARIANCE))) / 2));
    assertThat(check.accuracy().notes())
        .anyMatch(note -> note.contains("beyond its edge the nearest one"));
  }

  /** The field's range is so long that each sample has one log-normal level. */
  @Test
  void parentsFollowAField() {
    MomentCheck.of(thomas("10 * exp(value)", 3).with("parent-field", FIELD), 2, 2 * PATTERNS)
        .hasIntensity(u -> 30 * Math.exp(0.15))
        .hasPairs(
            0.3,
            (u, v) ->
                900 * Math.exp(0.6)
                    + 90 * Math.exp(0.15) * normal(distance(u, v), 2 * VARIANCE, 2));
  }

  /** Two points of a cluster are i and j generations from their last common ancestor. */
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void hawkesCentresFollowAFormulaWithAnyKernel(int dimension) {
    double level = 4 / (1 - 0.4 * tilted(2, 0, VARIANCE));
    MomentCheck.of(
            model(
                "hawkes",
                "parent-intensity",
                "4 * exp(2 * x)",
                "mean-children",
                0.4,
                "kernel",
                NORMAL),
            dimension,
            PATTERNS)
        .hasIntensity(u -> level * Math.exp(2 * u[0]))
        .hasPairs(
            0.1,
            (u, v) -> {
              double sum = level * level * Math.exp(2 * (u[0] + v[0]));
              for (int steps = 1; steps < 9; steps++) {
                double along =
                    Math.pow(0.4, steps) * normal(distance(u, v), steps * VARIANCE, dimension);
                for (int i = 0; i <= steps; i++) {
                  sum +=
                      along
                          * level
                          * tilted(
                              2,
                              u[0] + (v[0] - u[0]) * i / steps,
                              VARIANCE * i * (steps - i) / steps);
                }
              }
              return sum;
            });
  }

  /** A kernel to one side shows a step that is taken the wrong way while ancestors are traced. */
  @Test
  void aStationaryHawkesProcessTakesAKernelToOneSide() {
    MomentCheck.of(
            model(
                "hawkes",
                "parent-intensity",
                15,
                "mean-children",
                0.5,
                "kernel",
                model("formula", "formula", "exp(-x / 0.05) * (x > 0)")),
            1,
            PATTERNS)
        .hasIntensity(u -> 30)
        // Hawkes (1971): the covariance density is rate * a (2 b - a) / (2 (b - a)) exp(-(b - a)
        // t), with a = 10 and b = 20.
        .hasPairs(0.1, (u, v) -> 900 + 30 * 15 * Math.exp(-10 * distance(u, v)));
  }

  /**
   * The weights' first two moments are beta lambda^-(alpha + 1), and that times (alpha + 1) /
   * lambda.
   */
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void shotNoiseParentsAndWeightsVary(int dimension) {
    double level = 8 * Math.pow(0.25, -0.5);
    ToDoubleFunction<double[]> intensity = u -> level * tilted(1.5, u[0], VARIANCE);
    MomentCheck.of(
            model(
                "shot-noise-cox",
                "alpha",
                -0.5,
                "beta",
                "8 * exp(2 * x)",
                "lambda",
                "0.25 * exp(x)",
                "kernel",
                NORMAL),
            dimension,
            PATTERNS)
        .hasIntensity(intensity)
        .hasPairs(
            0.1,
            (u, v) ->
                intensity.applyAsDouble(u) * intensity.applyAsDouble(v)
                    + 2
                        * level
                        * tilted(0.5, (u[0] + v[0]) / 2, VARIANCE / 2)
                        * normal(distance(u, v), 2 * VARIANCE, dimension));
  }

  /**
   * The kernel spreads the clusters' centres out by a tenth along x, and its height is of no
   * account.
   */
  @ParameterizedTest
  @CsvSource({"1, 1500", "2, 150"})
  void theKernelChangesWithTheParent(int dimension, int patterns) {
    Spec kernel =
        model(
            "formula",
            "formula",
            "(2 + tx - x) * exp(-((x - 0.1 * sx)^2"
                + (dimension > 1 ? " + y^2" : "")
                + ") / (2 * 0.05^2))",
            "radius",
            0.35);
    MomentCheck.of(
            model("shot-noise-cox", "beta", 5.5, "lambda", 0.5, "kernel", kernel),
            dimension,
            patterns)
        .hasIntensity(u -> 20)
        .hasPairs(0.1, (u, v) -> 400 + 20 * 4 * normal(distance(u, v), 2 * VARIANCE, dimension));
  }

  @Test
  void badRatesAreRefusedByTheirKeys() {
    assertRefused(
        thomas("20 * x", 3), "model.parent-intensity", "parents lie outside the window too");
    assertRefused(thomas(-1, 3), "model.parent-intensity", "at least 0");
    assertRefused(
        thomas("value", 3), "model.parent-intensity", "needs parent-raster or parent-field");
    assertRefused(
        thomas(5, 3).with("parent-field", FIELD), "model.parent-intensity", "would do nothing");
    assertRefused(
        thomas("value - 9", 3).with("parent-field", FIELD),
        "model.parent-intensity",
        "where the field is");
    assertRefused(
        thomas("value", 3).with("parent-raster", Map.of("values", List.of(List.of(1)))),
        "model.parent-raster",
        "do not cover");
    assertRefused(thomas(5, "x - 0.5"), "model.mean-children", "at least 0");
    assertRefused(
        model("shot-noise-cox", "beta", 5, "lambda", "x + 0.01", "kernel", NORMAL),
        "model.lambda",
        "must be above 0");
    assertRefused(
        model(
            "shot-noise-cox",
            "beta",
            5,
            "lambda",
            1,
            "kernel",
            model("formula", "formula", "(r < sx) * (sx > 0.5)", "radius", 0.1)),
        "model.kernel",
        "is 0 at nearly every lag");
  }
}
