package dev.roughcast.inference.patternfit;

import static dev.roughcast.inference.EstimatorFixtures.ROUGHCAST;
import static dev.roughcast.inference.EstimatorFixtures.figure;
import static dev.roughcast.inference.EstimatorFixtures.fit;
import static dev.roughcast.inference.patternfit.Patterns.BOX;
import static dev.roughcast.inference.patternfit.Patterns.named;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.roughcast.api.Spec;
import dev.roughcast.api.error.InputException;
import dev.roughcast.api.estimate.Estimate;
import dev.roughcast.engine.Estimation;
import dev.roughcast.testkit.Statistics;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.apache.commons.math3.special.Erf;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class IntensityFitTest {
  private static final Spec FIT = Spec.of("intensity").with("window", BOX);

  /** A triangle of area 1/2 with a square hole of area 1/25, both drawn clockwise. */
  private static final Spec HOLED =
      Spec.of("polygon")
          .with(
              "wkt",
              "POLYGON ((0 0, 0 1, 1 0, 0 0), (0.13 0.13, 0.13 0.33, 0.33 0.33, 0.33 0.13, 0.13"
                  + " 0.13))");

  @TempDir Path folder;

  private Path even(Spec window) throws IOException {
    return new Patterns(folder).draw(Spec.of("poisson").with("intensity", 400), window);
  }

  private static double[] xOf(Path file) throws IOException {
    return Files.readAllLines(file).stream()
        .skip(1)
        .mapToDouble(line -> Double.parseDouble(line.substring(0, line.indexOf(','))))
        .toArray();
  }

  @Test
  void twoClassesInAPolygonWithAHoleGetTheirCountsOverTheirExactAreas() throws IOException {
    Path points = even(HOLED);
    Path east = new Patterns(folder).raster("east", 4, (x, y) -> x > 0.25 ? 1 : 0);
    Estimate estimate =
        fit(FIT.with("window", HOLED).with("covariate", Map.of("east", east)), points).estimate();
    double eastern = Arrays.stream(xOf(points)).filter(x -> x > 0.25).count();
    double western = xOf(points).length - eastern;
    double eastArea = 0.75 * 0.75 / 2 - 0.08 * 0.2;
    double intercept = Math.log(western / (0.46 - eastArea));
    assertThat(named(estimate, "coefficients", "intercept")).isCloseTo(intercept, within(1e-9));
    assertThat(named(estimate, "coefficients", "east"))
        .isCloseTo(Math.log(eastern / eastArea) - intercept, within(1e-9));
    assertThat(named(estimate, "poissonStandardErrors", "east"))
        .isCloseTo(Math.sqrt(1 / eastern + 1 / western), within(1e-5));
    assertThat(figure(estimate, "quadratureError")).isZero();
  }

  @Test
  void theQuadratureErrorCoversTheTrueOneInMapCoordinates() throws IOException {
    Spec far = Spec.of("box").with("min", List.of(5e5, 6e6)).with("max", List.of(5e5 + 1, 6e6 + 1));
    Path points =
        new Patterns(folder)
            .draw(Spec.of("poisson").with("intensity", "2000 * exp(-3 * (x - 500000))"), far);
    Estimate estimate = fit(FIT.with("window", far).with("drift", List.of("x")), points).estimate();
    double mean = Arrays.stream(xOf(points)).map(x -> x - 5e5).average().orElseThrow();
    double exact =
        new BrentSolver(1e-12).solve(100, b -> -1 / Math.expm1(-b) - 1 / b - mean, -9, -1);
    double error =
        Math.abs(named(estimate, "coefficients", "x") - exact)
            / named(estimate, "poissonStandardErrors", "x");
    assertThat(figure(estimate, "quadratureError")).isBetween(error, 0.02);
  }

  @Test
  void aSliverTakesTheNearestValueInTheFitAndItsScenarioButAGapIsRefused() throws IOException {
    Patterns patterns = new Patterns(folder);
    Path points = even(BOX);
    Path sliver = patterns.raster("sliver", 25, (x, y) -> x > 0.96 ? Double.NaN : x);
    Path filled = patterns.raster("filled", 25, (x, y) -> Math.min(x, 0.94));
    Estimation missing = fit(FIT.with("covariate", Map.of("a", sliver)), points);
    Estimation whole = fit(FIT.with("covariate", Map.of("a", filled)), points);
    assertThat(missing.estimate().notes().toString()).contains("no value in 4% of the window");
    assertThat(missing.estimate().figures().get("coefficients"))
        .isEqualTo(whole.estimate().figures().get("coefficients"));
    Function<Estimation, double[]> drawn =
        own -> ROUGHCAST.plan(own.scenario().orElseThrow()).sampler(1).draw(0).points().axes()[0];
    assertThat(drawn.apply(missing)).isEqualTo(drawn.apply(whole));
    Path gap = patterns.raster("gap", 25, (x, y) -> x > 0.76 && y > 0.76 ? Double.NaN : x);
    assertThatThrownBy(() -> fit(FIT.with("covariate", Map.of("a", gap)), points))
        .hasMessageContaining("more than a sliver");
  }

  @ParameterizedTest
  @CsvSource({
    "x; y; 2 * x + 1, is collinear with \"x\" in",
    "x; 3 + 0 * y, is 3 all over the window",
    "y; x > 0.9, the effect of \"x > 0.9\" grows without end",
    "x < 0.9, has no best fit",
    "elev, give it as a raster",
    "log(x - 0.5), must be finite"
  })
  void termsThatDetermineNoFitAreRefused(String terms, String message) throws IOException {
    Path points =
        new Patterns(folder).draw(Spec.of("poisson").with("intensity", "100 * (x < 0.9)"), BOX);
    assertThatThrownBy(() -> fit(FIT.with("drift", List.of(terms.split("; ", -1))), points))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  /**
   * With a constant trend and Thomas clusters, the count's variance in a square has a closed form.
   */
  @ParameterizedTest
  @ValueSource(doubles = {0.002, 0.05})
  void theClusteredErrorMatchesTheClosedForm(double scale) throws IOException {
    Spec truth =
        Spec.of("thomas")
            .with("parent-intensity", 40)
            .with("mean-children", 8)
            .with("scale", scale);
    Estimate estimate = fit(FIT, new Patterns(folder).draw(truth, BOX)).estimate();
    double spread = Math.sqrt(2) * named(estimate, "clustering", "scale");
    double inside =
        Erf.erf(1 / spread / Math.sqrt(2))
            + spread * Math.sqrt(2 / Math.PI) * Math.expm1(-0.5 / spread / spread);
    double variance =
        1 / figure(estimate, "count")
            + inside * inside / named(estimate, "clustering", "parent-intensity");
    assertThat(named(estimate, "standardErrors", "intercept"))
        .isCloseTo(Math.sqrt(variance), withinPercentage(0.1));
  }

  @Test
  @Tag("study")
  void theClusteredErrorsDescribeTheSpreadOfTheEstimates() throws IOException {
    Patterns patterns = new Patterns(folder);
    Map<String, Path> rasters =
        Map.of("a", patterns.raster("a", 20, (x, y) -> Math.sin(7 * x) * y));
    Spec truth =
        Spec.of("thomas")
            .with("parent-intensity", 100)
            .with("mean-children", "5 * exp(a)")
            .with("scale", 0.02);
    List<Estimate> fits =
        patterns.refits(
            Map.of("covariates", rasters, "model", truth, "window", BOX),
            FIT.with("covariate", rasters).with("max-distance", 0.1),
            30);
    double[] scores =
        fits.stream()
            .mapToDouble(
                own -> (named(own, "coefficients", "a") - 1) / named(own, "standardErrors", "a"))
            .toArray();
    Statistics.assertMean(0, scores, "the standardised errors");
    // With the Poisson errors the mean square would be about 6.
    Statistics.assertMean(1, Arrays.stream(scores).map(z -> z * z).toArray(), "their squares");
  }
}
