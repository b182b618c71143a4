package dev.roughcast.schemes.gaussian.conditioning;

import static dev.roughcast.schemes.Models.ROUGHCAST;
import static dev.roughcast.schemes.Models.error;
import static dev.roughcast.schemes.Models.exponential;
import static dev.roughcast.schemes.Models.gaussian;
import static dev.roughcast.schemes.Models.grid;
import static dev.roughcast.schemes.Models.plan;
import static dev.roughcast.schemes.Models.sites;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.roughcast.api.Spec;
import dev.roughcast.api.plan.Plan;
import dev.roughcast.api.plan.Sample;
import dev.roughcast.engine.run.SeededSampling;
import dev.roughcast.testkit.ExactLaw;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DriftAndCellsTest {
  private static final Path MEUSE = Path.of("src/test/resources/meuse-river.csv");
  private static final Path GSTAT = Path.of("src/test/resources/meuse_drift.csv");
  private static final Spec SPHERICAL =
      Spec.of("spherical").with("scale", 870).with("variance", 0.15).with("nugget", 0.08);

  @TempDir Path folder;

  private static double[] reference(String column) throws IOException {
    List<String> lines = Files.readAllLines(GSTAT);
    int index = List.of(lines.get(0).split(",", -1)).indexOf(column);
    return lines.stream()
        .skip(1)
        .mapToDouble(line -> Double.parseDouble(line.split(",", -1)[index]))
        .toArray();
  }

  private static Spec meuse(Map<String, Object> more) {
    Map<String, Object> keys = new HashMap<>(Map.of("file", MEUSE, "value", "log_zinc"));
    keys.putAll(more);
    return gaussian(SPHERICAL).with("condition", keys);
  }

  private static Plan cells(Spec model, List<Double> min, double side, List<Integer> points) {
    return ROUGHCAST
        .plan(
            Map.of(
                "model",
                model,
                "grid",
                Map.of(
                    "min",
                    min,
                    "spacing",
                    Collections.nCopies(min.size(), side),
                    "points",
                    points,
                    "support",
                    "cell")))
        .plan();
  }

  private static Sample maps(Plan plan) {
    return plan.sampler(new SeededSampling(1)).draw(0);
  }

  /**
   * The samples' own law is checked too, since it must carry the uncertainty of the coefficients.
   */
  @ParameterizedTest
  @CsvSource({"external, sqrt(dist)", "linear, x y"})
  void aDriftGivesTheKrigingOfGstat(String name, String terms) throws IOException {
    Plan plan =
        ROUGHCAST
            .plan(
                Map.of(
                    "model",
                    meuse(Map.of("drift", List.of(terms.split(" ", -1)))),
                    "sites",
                    Map.of("file", GSTAT)))
            .plan();
    double[] mean = reference(name + "_mean");
    double[] variance = reference(name + "_variance");
    assertThat(maps(plan).layer("kriging-mean")).containsExactly(mean, within(1e-8));
    assertThat(maps(plan).layer("kriging-variance")).containsExactly(variance, within(1e-8));
    ExactLaw law = new ExactLaw(plan);
    for (int site = 0; site < mean.length; site++) {
      assertThat(law.mean(site)).isCloseTo(mean[site], within(1e-8));
      assertThat(law.covariance(site, site)).isCloseTo(variance[site], within(1e-8));
    }
    assertThat(plan.accuracy().figures())
        .containsEntry("kriging", "universal")
        .containsKeys("driftCoefficients", "driftStandardErrors");
  }

  @Test
  void samplesOnAGridCarryTheDriftsUncertainty() throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("few.csv"),
            "x,y,v\n0.3,0.2,1\n1.1,0.9,2\n0.2,1.4,0\n1.6,0.1,3\n1,1,2\n");
    Plan plan =
        plan(
            gaussian(exponential(0.7))
                .with("scheme", "circulant")
                .with("condition", Map.of("file", file, "drift", List.of("x", "y"))),
            grid(0.5, 10, 5));
    ExactLaw law = new ExactLaw(plan);
    double[] variance = maps(plan).layer("kriging-variance");
    assertThat(variance[9]).isGreaterThan(5);
    assertThat(error(plan)).isLessThan(0.01);
    for (int node = 0; node < variance.length; node++) {
      assertThat(law.covariance(node, node)).isCloseTo(variance[node], within(error(plan) + 1e-9));
    }
  }

  @Test
  void refusesADriftThatCannotBeEstimatedOrMapped() {
    assertThatThrownBy(() -> plan(meuse(Map.of("drift", "x", "kriging", "simple")), sites(2, 2)))
        .hasMessageContainingAll("condition.kriging", "remove");
    assertThatThrownBy(() -> plan(meuse(Map.of("drift", List.of("x", "2 * x"))), sites(2, 2)))
        .hasMessageContaining("term 2 of the drift");
    assertThatThrownBy(() -> plan(meuse(Map.of("drift", "dist")), sites(2, 2)))
        .hasMessageContainingAll("condition.drift", "covariates: {dist");
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 5, 11})
  void aCellGivesTheBlockKrigingOfGstat(int row) throws IOException {
    Sample maps =
        maps(
            cells(
                meuse(Map.of()),
                List.of(reference("x")[row], reference("y")[row]),
                200,
                List.of(2, 2)));
    assertThat(maps.layer("kriging-mean")[0])
        .isCloseTo(reference("block_mean")[row], withinPercentage(0.01));
    assertThat(maps.layer("kriging-variance")[0])
        .isCloseTo(reference("block_variance")[row], withinPercentage(0.2));
  }

  @Test
  void cellsOnALineHaveTheClosedFormAndNoNugget() {
    Plan plan =
        cells(
            gaussian(exponential(1).with("nugget", 5)).with("mean", "x^2"),
            List.of(0.0),
            2,
            List.of(6));
    ExactLaw law = new ExactLaw(plan);
    assertThat(
            law.largestGap(
                (a, b) ->
                    a.equals(b)
                        ? (1 + Math.exp(-2)) / 2
                        : Math.pow(Math.sinh(1), 2) * Math.exp(-2 * Math.abs(a - b))))
        .isLessThan(2e-6);
    assertThat(law.mean(1)).isCloseTo(4 + 1 / 3.0, within(1e-12));
  }

  @ParameterizedTest
  @ValueSource(strings = {"exact", "vecchia"})
  void samplesOfCellsHaveTheBlockKrigingVariance(String method) {
    List<Double> corner = List.of(179_500.0, 330_500.0);
    Sample exact = maps(cells(meuse(Map.of("drift", "x")), corner, 300, List.of(4, 3)));
    Plan plan = cells(meuse(Map.of("drift", "x", "method", method)), corner, 300, List.of(4, 3));
    ExactLaw law = new ExactLaw(plan);
    for (int cell = 0; cell < 12; cell++) {
      double variance = exact.layer("kriging-variance")[cell];
      assertThat(law.mean(cell))
          .isCloseTo(exact.layer("kriging-mean")[cell], within(0.05 * Math.sqrt(variance)));
      assertThat(law.covariance(cell, cell)).isCloseTo(variance, withinPercentage(2));
    }
  }

  @Test
  void aRasterWithGapsIsData() throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("gaps.asc"),
            """
            ncols 3
            nrows 2
            xllcenter 0
            yllcenter 0
            cellsize 1
            NODATA_value -9
            4 -9 6
            1 2 -9
            """);
    Plan plan =
        plan(
            gaussian(exponential(2).with("variance", 4)).with("condition", Map.of("file", file)),
            grid(1, 3, 2));
    double[] field = maps(plan).field();
    assertThat(new double[] {field[0], field[1], field[3], field[5]})
        .containsExactly(new double[] {1, 2, 4, 6}, within(1e-9));
    assertThat(maps(plan).layer("kriging-variance")[4]).isGreaterThan(0.5);
    assertThatThrownBy(
            () ->
                plan(
                    gaussian(exponential(2)).with("condition", Map.of("file", file, "value", "v")),
                    grid(1, 3, 2)))
        .hasMessageContainingAll("condition.value", "is a raster");
  }
}
