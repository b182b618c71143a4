package dev.roughcast.runner;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** GeoTIFF and NumPy files in the roles that a scenario gives them. */
class RasterInputsTest {
  private static final Path FIXTURES = Path.of("../formats-plugin/src/test/resources/layouts");
  private static final String VOLATILITY =
      """
      model:
        type: moving-average
        kernel: {type: matern, smoothness: 1, scale: 3}
        volatility: {type: raster, file: world.tif, fill: 1}
      grid: {min: [10, -4], spacing: [2, 2], points: [5, 3]}
      seed: 1
      """;

  @TempDir Path folder;
  private Cli cli;

  @BeforeEach
  void start() throws IOException {
    cli = new Cli(folder);
    cli.write("s.yaml", VOLATILITY);
    for (String name : new String[] {"world.tif", "world.tfw", "rows.npy", "fields.npy"}) {
      Files.copy(FIXTURES.resolve(name), folder.resolve(name));
    }
  }

  @Test
  @Tag("study")
  void aResumedRunNoticesThatAWorldFileHasChanged() throws IOException {
    cli.succeed("run", "@s.yaml", "-o", "@a.zarr");
    cli.write("world.tfw", "3\n0\n0\n-3\n10\n0\n");
    assertThat(cli.refuse("run", "@s.yaml", "-o", "@a.zarr", "--resume"))
        .contains("world.tfw has changed");
  }

  @Test
  void bareColumnsAreAskedAboutAndTheRemedyWorks() throws IOException {
    cli.write("s.yaml", VOLATILITY.replace("world.tif", "rows.npy"));
    assertThat(cli.refuse("explain", "@s.yaml")).contains("layout: rows");
    cli.write("s.yaml", VOLATILITY.replace("world.tif", "{path: rows.npy, layout: rows}"));
    cli.run("run", "@s.yaml", "-o", "volatility=@v.csv");
    assertThat(folder.resolve("v.csv")).content().contains("0,12.0,-2.0,101.5\n");
    assertThat(cli.succeed("analyze", "summary", "@rows.npy", "--layout", "rows", "--json"))
        .containsPattern("\"max\": ?204.5");
  }

  @Test
  void namedFieldsServeAsSites() throws IOException {
    cli.write(
        "c.yaml",
        "model: {type: gaussian, covariance: {type: exponential, scale: 1}}\n"
            + "sites: {file: fields.npy}");
    cli.succeed("run", "@c.yaml", "-o", "@c.csv");
    assertThat(folder.resolve("c.csv")).content().hasLineCount(16).contains("\n0,18.0,0.0,");
  }
}
