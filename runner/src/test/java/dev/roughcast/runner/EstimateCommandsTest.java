package dev.roughcast.runner;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** From a user's file to a fit, and back to a simulation. */
class EstimateCommandsTest {
  @TempDir Path folder;
  private Cli cli;

  @BeforeEach
  void simulateData() throws IOException {
    cli = new Cli(folder);
    cli.write("s.yaml", Cli.SMALL);
    cli.succeed("run", "@s.yaml", "-o", "@d.csv", "-o", "@d.npy");
  }

  @Test
  void aFitWritesAScenarioThatRunsAndLiesOverTheVariogram() throws IOException {
    assertThat(
            cli.succeed(
                "fit",
                "covariance",
                "@d.csv",
                "--model",
                "exponential",
                "-o",
                "@fit.yaml",
                "-o",
                "@fit.png",
                "--json"))
        .contains("\"scale\": ");
    assertThat(cli.succeed("run", "@fit.yaml", "--no-output")).contains("21 x 11");
    assertThat(cli.succeed("analyze", "variogram", "@d.csv", "--model", "@fit.yaml"))
        .contains("semivariance", "model");
    assertThat(cli.bytes("fit.png")).startsWith(0x89, 'P');
  }

  @Test
  void aScenarioIsCrossValidatedFromItsOwnFolder() throws IOException {
    cli.write(
        "c.yaml",
        """
        model:
          type: gaussian
          covariance: {type: exponential, scale: 0.2}
          condition: {file: d.csv, value: value}
        grid: {min: [0, 0], max: [1, 1], points: [5, 5]}
        """);
    assertThat(cli.succeed("analyze", "cross-validation", "@c.yaml", "--json"))
        .contains("\"rmse\"", "\"meanError\"", "\"meanSquaredZ\"", "\"crps\"", "\"coverage95\"");
    assertThat(
            cli.succeed(
                "analyze", "cross-validation", "@c.yaml", "-o", "@each.csv", "-o", "@c.png"))
        .doesNotContain("zScore");
    assertThat(new String(cli.bytes("each.csv"), StandardCharsets.UTF_8))
        .startsWith("x,y,observed,predicted,sd,zScore\n")
        .hasLineCount(1 + 21 * 11);
    assertThat(cli.refuse("analyze", "cross-validation", "@c.yaml", "-o", "@d.csv"))
        .contains("d.csv");
    assertThat(
            cli.refuse("analyze", "cross-validation", "@c.yaml", "--set", "model.condition=null"))
        .contains("c.yaml:1: model has no data");
    assertThat(cli.refuse("analyze", "cross-validation", "@c.yaml", "--folds", "1"))
        .contains("--folds must");
    assertThat(cli.refuse("analyze", "cross-validation", "@d.csv")).contains("takes a scenario");
  }

  @Test
  void rowsAndAnArrayGiveOneAnswerWhereverTheOptionsStand() {
    String dimension =
        cli.succeed(
                "analyze", "roughness", "--method=filter", "@d.npy", "--json", "--spacing", "0.05")
            .lines()
            .filter(line -> line.contains("\"dimension\""))
            .findAny()
            .orElseThrow();
    assertThat(cli.succeed("analyze", "roughness", "@d.csv", "--method", "filter", "--json"))
        .contains(dimension);
  }

  @Test
  void aWindowMayHaveNegativeLimits() throws IOException {
    cli.write("p.csv", "x,y\n-0.5,-0.5\n-0.4,-0.5\n0.5,-0.1\n");
    assertThat(cli.succeed("analyze", "k", "@p.csv", "--window", "-1,1,-1,0", "--json"))
        .contains("\"area\": 2.0");
  }

  @Test
  void faultsNameTheOptionThatSettlesThem() throws IOException {
    cli.write("t.csv", "x,y,lead,zinc\n0,0,1,\"1,234\"\n1,0.5,2,\"2,345\"\n3,2,4,7\n");
    assertThat(cli.refuse("analyze", "summary", "@t.csv")).contains("lead", "zinc");
    assertThat(cli.refuse("analyze", "summary", "@t.csv", "--value", "zinc")).contains("--decimal");
    assertThat(cli.succeed("analyze", "summary", "@t.csv", "--value", "zinc", "--decimal", "point"))
        .contains("2345");
    assertThat(cli.refuse("analyze", "variogram", "@d.csv", "--bin", "3"))
        .contains("did you mean \"--bins\"");
    assertThat(cli.refuse("analyze", "variogram", "@d.csv", "--bins", "0"))
        .startsWith("--bins must be");
    assertThat(cli.refuse("analyze", "summary", "@d.csv", "-o", "@a.yaml")).contains("only a fit");
    assertThat(cli.refuse("fit", "vmma", "@gone.npy"))
        .startsWith("DATA names ")
        .endsWith("no such file");
    cli.write("d.odd", "1");
    assertThat(cli.refuse("analyze", "summary", "@d.odd")).startsWith("no format reads");
    assertThat(cli.refuse("analyze", "summary", "@d.csv", "--decimal", "dot"))
        .startsWith("--decimal");
  }
}
