package dev.roughcast.runner;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.roughcast.api.plan.Points;
import dev.roughcast.engine.Simulation;
import java.io.IOException;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Rasters and columns in the formulas of every kind of model. */
class CovariatesTest extends RasterFolder {
  private static final double GAP = Double.NaN;
  private static final String DIST = "covariates: {dist: dist.asc}\n";
  private static final String NOISE =
      "{type: gaussian, covariance: {type: exponential, scale: 20}}";
  private static final String TWICE =
      "model: {type: transform, formula: 2 * dist, field: " + NOISE + "}\n";

  @Test
  void aPlaceWithoutTheCovariateIsMissingWithAWarning() throws IOException {
    String scenario = DIST + TWICE + "grid: {min: [5, 5], spacing: [10, 10], points: [5, 1]}\n";
    assertThat(sample(scenario)).isEqualTo(new double[] {GAP, 0, 6, 8, GAP});
    assertThat(plan(scenario).warnings())
        .singleElement()
        .asString()
        .contains("dist is missing at 2 of the 5 places");
    assertThat(plan(scenario + "mask: dist.asc").warnings()).isEmpty();
  }

  @Test
  void aColumnOfTheSitesWinsOverTheRaster() throws IOException {
    cli.write(
        "sites.csv",
        """
        x,y,dist,e
        15,15,50,a
        25,15,NA,b
        900,0,1,c
        """);
    assertThat(sample(DIST + TWICE + "sites: {file: sites.csv}")).containsExactly(100, 14, 2);
    assertThat(sample(TWICE.replace("2 *", "log(e) *") + "sites: {file: sites.csv}"))
        .isEqualTo(new double[] {50, GAP, 1});
  }

  @Test
  void aColumnOfTheDataWinsInTheMean() throws IOException {
    String scenario =
        DIST
            + "model: {type: gaussian, mean: dist, covariance: {type: exponential, scale: 20},"
            + " condition: {file: data.csv, value: v}}\n"
            + "sites: {points: [[25, 15]]}";
    cli.write(
        "data.csv",
        """
        x,y,v,dist
        15,15,10,2
        900,0,NA,NA
        """);
    assertThat(plan(scenario).sampler(1).draw(0).layer("kriging-mean")[0])
        .isCloseTo(7 + (10 - 2) * Math.exp(-0.5), within(1e-9));
    cli.write(
        "data.csv",
        """
        x,y,v
        15,15,10
        """);
    assertThat(plan(scenario).sampler(1).draw(0).layer("kriging-mean")[0])
        .isCloseTo(7 + (10 - 6) * Math.exp(-0.5), within(1e-9));
    cli.write(
        "data.csv",
        """
        x,y,v
        15,15,10
        1,1,3
        """);
    assertThatThrownBy(() -> plan(scenario))
        .hasMessageContainingAll("needs dist at every datum", "row 3");
  }

  @Test
  void aCovarianceHasTheCovariateAtBothItsPlaces() throws IOException {
    String sites = "\nsites: {points: [[15, 15], [35, 5]]}";
    double[] plain = sample("model: " + NOISE + sites);
    assertThat(
            sample(
                DIST
                    + "model: {type: gaussian, covariance: {type: formula, formula: t_dist * s_dist"
                    + " * exp(-r / 20)}}"
                    + sites))
        .containsExactly(new double[] {6 * plain[0], 4 * plain[1]}, within(1e-9));
  }

  /** The 6 pixels of the window sum to 28, so a pattern has 2,800 points, give or take 53. */
  @Test
  void anIntensityFollowsTheRaster() throws IOException {
    Simulation simulation =
        plan(
            DIST
                + "model: {type: poisson, intensity: dist}\nwindow: {min: [10, 0], max: [40, 20]}");
    Points points = simulation.sampler(1).draw(0).points();
    assertThat(simulation.warnings()).isEmpty();
    assertThat(points.count()).isBetween(2800 - 4 * 53, 2800 + 4 * 53);
    assertThat(IntStream.range(0, points.count()))
        .noneMatch(i -> points.axes()[0][i] < 20 && points.axes()[1][i] < 10);
    assertThat(
            plan(DIST
                    + "model: {type: poisson, intensity: dist}\n"
                    + "window: {min: [10, 0], max: [70, 20]}")
                .warnings())
        .singleElement()
        .asString()
        .contains("about 50% of the window");
  }

  @Test
  void slipsAreNamed() throws IOException {
    String like = "\ngrid: {like: dist.asc}";
    assertThat(plan(DIST + "model: " + NOISE + like).warnings())
        .singleElement()
        .asString()
        .contains("no formula or drift uses the covariate dist");
    assertThatThrownBy(() -> plan(DIST + TWICE.replace("dist", "dsit") + like))
        .hasMessageContaining("did you mean \"dist\"");
    assertThatThrownBy(() -> plan("covariates: {x: dist.asc}\nmodel: " + NOISE + like))
        .hasMessageStartingWith("covariates.x: a formula cannot use this name");
  }

  @Test
  void noOutputReplacesACovariate() throws IOException {
    cli.write("s.yaml", DIST + TWICE + "grid: {min: [15, 15], spacing: [10, 10], points: [2, 2]}");
    assertThat(cli.run("run", "@s.yaml", "-o", "@dist.asc").exit()).isEqualTo(2);
    assertThat(folder.resolve("dist.asc")).content().contains("9 10 11 -9");
  }
}
