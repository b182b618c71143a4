package dev.roughcast.runner;

import static org.assertj.core.api.Assertions.assertThat;

import dev.roughcast.api.Spec;
import dev.roughcast.api.estimate.Estimator;
import dev.roughcast.scenario.file.ScenarioFile;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.SplittableRandom;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** What the commands say of the slips that a new user makes, and of results that may surprise. */
class SlipsAndNotesTest extends RasterFolder {
  private static final String GRID = "grid: {min: [0, 0], max: [40, 30], points: [5, 4]}";

  @BeforeEach
  void writeData() throws IOException {
    SplittableRandom random = new SplittableRandom(1);
    StringBuilder rows = new StringBuilder("x,y,v,use\n");
    for (int i = 0; i < 40; i++) {
      rows.append(random.nextDouble(10, 30))
          .append(',')
          .append(random.nextDouble(30))
          .append(',')
          .append(random.nextDouble(1, 2))
          .append(i % 2 == 0 ? ",Ah\n" : ",W\n");
    }
    cli.write("d.csv", rows.toString());
  }

  private static String field(String condition) {
    return "{type: gaussian, covariance: {type: exponential, scale: 9}, condition: {file: d.csv, "
        + condition
        + "}}";
  }

  private void scenario(String model) throws IOException {
    cli.write("s.yaml", "model: " + model + "\n" + GRID);
  }

  private String refuse(String command) throws IOException {
    return cli.refuse(command.split(" ", -1));
  }

  private String said(String command) {
    Cli.Result result = cli.run(command.split(" ", -1));
    assertThat(result.exit()).as(result.err()).isZero();
    return result.out().replaceAll("\\s+", " ");
  }

  @Test
  void anEstimatorRefusesAColumnInTwoRoles() throws IOException {
    assertThat(refuse("fit covariance @d.csv --value v --y x")).contains("both x and y");
    assertThat(refuse("analyze k @d.csv --x y")).contains("both x and y");
    assertThat(refuse("analyze variogram @d.csv --value x")).contains("both x and value");
    assertThat(refuse("analyze variogram @d.csv --value v --down-hole v"))
        .contains("both value and down-hole");
    assertThat(refuse("fit covariance @d.csv --value v --take-log --drift v"))
        .contains("the values themselves");
  }

  @Test
  void aConditionRefusesAColumnInTwoRoles() throws IOException {
    scenario(field("value: v, y: x"));
    assertThat(refuse("explain @s.yaml")).contains("both x and y");
    scenario(field("value: y"));
    assertThat(refuse("explain @s.yaml")).contains("both y and value");
    scenario(field("value: v, drift: [sqrt(v)]"));
    assertThat(refuse("analyze cross-validation @s.yaml")).contains("the values themselves");
  }

  @Test
  void aMisspeltCovariateGetsAGuess() throws IOException {
    String fit = "fit covariance @d.csv --value v --covariate dist=@dist.asc";
    assertThat(refuse(fit + " --drift sqrt(dsit)")).containsIgnoringCase("did you mean");
    assertThat(refuse(fit)).contains("is in no formula");
  }

  @Test
  void aDriftOfClassesIsToldOfIndicators() throws IOException {
    assertThat(refuse("fit covariance @d.csv --value v --drift use"))
        .contains("names of classes", "1 in that class");
  }

  /**
   * The values have a variance near 1/12, so this nugget makes the errors about 0.76 of those
   * stated.
   */
  @Test
  @Tag("study")
  void aFitAndItsCrossValidationAgree() {
    String fit =
        cli.run(
                "fit",
                "covariance",
                "@d.csv",
                "--value",
                "v",
                "--condition",
                "-o",
                "@f.yaml",
                "--model",
                "{type: exponential, scale: 1, variance: 0.001, nugget: 0.15}")
            .out()
            .replaceAll("\\s+", " ");
    assertThat(fit).contains("too few data to be sure of").doesNotContain("about right");
    assertThat(said("analyze cross-validation @f.yaml")).contains("too few data to be sure of");
  }

  @Test
  void slantingHolesAreSentToGroup() throws IOException {
    cli.write(
        "d.csv",
        """
        x,y,z,v
        0,0,0,1
        0,0,1,2
        1,0,2,1
        9,0,0,3
        9,1,1,2
        9,2,2,4
        """);
    cli.write("s.yaml", "model: " + field("value: v") + "\nsites: {points: [[0, 0, 5]]}");
    Spec analysis =
        Spec.of("cross-validation")
            .with("scenario", ScenarioFile.read(folder.resolve("s.yaml")).tree())
            .with("holes", true);
    assertThat(ROUGHCAST.estimate(Estimator.ANALYSIS, analysis, folder).estimate().warnings())
        .anyMatch(warning -> warning.contains("--group"));
  }

  @Test
  void aKrigingMapSaysItsScaleAndItsCopies() throws IOException {
    scenario("{type: normal-score, field: " + field("value: v") + "}");
    assertThat(said("run @s.yaml --samples 3 -o kriging-mean=@k.nc"))
        .contains("is that of the normal scores", "the same map 3 times")
        .doesNotContain("log-normal");
    assertThat(new String(cli.bytes("k.nc"), StandardCharsets.ISO_8859_1))
        .contains("of the normal scores");
    scenario(field("value: v"));
    assertThat(said("run @s.yaml -o kriging-mean=@k.nc"))
        .doesNotContain("is that of", "the same map");
  }

  @Test
  void theUnderlyingFieldsErrorIsGivenOnce() throws IOException {
    scenario("{type: log-normal, field: " + field("value: v, take-log: true") + "}");
    String text = said("run @s.yaml --no-output --set grid.points=[201,136]");
    assertThat(text)
        .contains("exact function of an underlying field", "the tolerance of")
        .containsOnlyOnce("about ")
        .doesNotContain("whose error");
  }

  @Test
  void cellSupportIsNamedWhenItRemovesTheKrigingMaps() throws IOException {
    scenario("{type: log-normal, field: " + field("value: v, take-log: true") + "}");
    assertThat(refuse("run @s.yaml --set grid.support=cell -o kriging-mean=@k.tif"))
        .contains("grid.support: cell");
  }

  @Test
  void aFittedGridIsMaskedByItsCovariateUnlessThatIsAnIndicator() throws IOException {
    String fit =
        "fit covariance @d.csv --value v --model exponential --covariate dist=@dist.asc --drift"
            + " dist --cell-size 7 -o @f.yaml";
    said(fit);
    assertThat(Files.readString(folder.resolve("f.yaml"))).contains("mask: dist.asc");
    assertThat(plan(Files.readString(folder.resolve("f.yaml"))).warnings())
        .noneMatch(warning -> warning.contains("is missing at"));
    cli.write(
        "dist.asc",
        """
        ncols 2
        nrows 2
        xllcorner 0
        yllcorner 0
        cellsize 20
        0 1
        1 0
        """);
    said(fit);
    assertThat(Files.readString(folder.resolve("f.yaml"))).doesNotContain("mask");
  }

  @Test
  void aPlaceOnAnEdgeTakesTheNorthernAndEasternPixel() throws IOException {
    assertThat(
            sample(
                """
                covariates: {dist: dist.asc}
                sites: {points: [[20, 10]]}
                model:
                  type: transform
                  formula: dist
                  field: {type: gaussian, covariance: {type: exponential, scale: 9}}
                """))
        .containsExactly(7);
  }
}
