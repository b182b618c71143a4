package dev.roughcast.runner;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The keys {@code sphere} and {@code time}, and the columns that go with them. */
class SphereAndTimeKeysTest {
  private static final String SCENARIO =
      """
      model:
        type: gaussian
        covariance: {type: separable, space: {type: exponential, scale: 500}, time: exponential}
      sphere: {}
      time: {min: 1987-06-03, max: 1987-06-05, spacing: 0.5}
      grid: {min: [170, 0], max: [190, 10], points: [3, 2]}
      seed: 1
      """;

  private Cli cli;

  @BeforeEach
  void writeScenario(@TempDir Path folder) throws IOException {
    cli = new Cli(folder);
    cli.write("a.yaml", SCENARIO);
  }

  @Test
  void everyWayToStateTheTimesGivesTheSameRunAndSoDoesItsRecord() throws IOException {
    assertThat(cli.succeed("run", "@a.yaml", "-o", "@a.csv"))
        .contains("3 x 2 on the sphere at 5 times");
    cli.succeed("run", "@a.run.yaml", "-o", "@b.csv");
    cli.succeed(
        "run",
        "@a.yaml",
        "--set",
        "time={min: '1987-06-03T02:00+02:00', points: 5, spacing: 0.5}",
        "-o",
        "@c.csv");
    cli.succeed(
        "run",
        "@a.yaml",
        "--set",
        "time={min: 1987-06-03, max: 1987-06-05, points: 5}",
        "-o",
        "@d.csv");
    assertThat(List.of(cli.bytes("b.csv"), cli.bytes("c.csv"), cli.bytes("d.csv")))
        .containsOnly(cli.bytes("a.csv"));
    assertThat(new String(cli.bytes("a.csv"), StandardCharsets.UTF_8)).contains("1987-06-04T12:00");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "time.max=1987-02-30 | time.max must be a date",
        "time.min=3 | time.max must be a number, since min is",
        "time.spacing=0.75 | 2.66667 steps after min",
        "time.points=5 | give two of max, points and spacing",
        "time.max=1987-06-01 | must be after min",
        "grid.max=[190, 100] | latitudes from 0 to 100",
        "grid={min: [0], max: [1], points: [2]} | must have two axes on a sphere",
        "tile=2 | no sphere and no time",
        "model={type: fractional-brownian, hurst: 0.5} | flat space only"
      })
  void aWrongKeyIsRefused(String change, String message) throws IOException {
    assertThat(cli.refuse("explain", "@a.yaml", "--set", change)).contains(message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "5,175,1987-06-04,1 | if the columns are swapped",
        "500000,6200000,1987-06-04,1 | state the file's crs",
        "175,5,04/06/1987,1 | is no date; write it as 1987-06-03"
      })
  void aWrongRowIsNamed(String row, String message) throws IOException {
    cli.write("data.csv", "lon,lat,date,ozone\n171,1,1987-06-03,0.5\n" + row + "\n");
    assertThat(cli.refuse("explain", "@a.yaml", "--set", "model.condition={file: data.csv}"))
        .contains("data.csv, row 3", message);
  }

  @Test
  void aColumnCalledTMeansNothingUnlessItIsNamed() throws IOException {
    cli.write("sites.csv", "x,y,t\n0,0,1\n0,0,2\n");
    cli.write(
        "b.yaml", "model: {type: gaussian, covariance: exponential}\nsites: {file: sites.csv}");
    assertThat(cli.succeed("run", "@b.yaml", "--no-output")).contains("sd 0,");
  }
}
