package dev.roughcast.runner;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.roughcast.engine.RunResult;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Grids that are like a raster, and masks, from the scenario to each format. */
class MasksTest extends RasterFolder {
  private static final String MODEL =
      "model: {type: gaussian, covariance: {type: exponential, scale: 20}}\n";
  private static final String LIKE = MODEL + "grid: {like: dist.asc}\n";
  private static final String GRID =
      MODEL + "grid: {min: [5, 5], spacing: [10, 10], points: [4, 3]}\n";

  private int[] missing(String scenario) throws IOException {
    double[] values = sample(scenario);
    return IntStream.range(0, values.length).filter(i -> Double.isNaN(values[i])).toArray();
  }

  @Test
  void aRasterGivesTheNodesAndItsGapsChangeNoOtherValue() throws IOException {
    double[] whole = sample(GRID);
    assertThat(sample(MODEL + "grid: {like: dist.asc, gaps: fill}")).isEqualTo(whole);
    whole[0] = Double.NaN;
    whole[11] = Double.NaN;
    assertThat(sample(LIKE)).isEqualTo(whole);
    assertThat(missing(MODEL + "grid: {like: dist.asc, spacing: 5}"))
        .containsExactly(0, 1, 8, 9, 38, 39, 46, 47);
  }

  @Test
  void aMaskIsAWindowARasterOrAFileOfPolygons() throws IOException {
    cli.write("area.wkt", "POLYGON ((0 0, 40 0, 40 20, 0 20, 0 0))");
    cli.write(
        "switch.asc",
        """
        ncols 2
        nrows 1
        xllcorner 0
        yllcorner 0
        cellsize 30
        1 0
        """);
    assertThat(missing(GRID + "mask: {centre: [20, 15], radius: 16}")).containsExactly(0, 3, 8, 11);
    assertThat(missing(GRID + "mask: dist.asc")).containsExactly(0, 11);
    assertThat(missing(GRID + "mask: {path: switch.asc}")).containsExactly(3, 7, 11);
    assertThat(missing(GRID + "mask: {file: area.wkt}")).containsExactly(8, 9, 10, 11);
    assertThat(missing(LIKE + "mask: area.wkt")).containsExactly(0, 8, 9, 10, 11);
    assertThat(
            missing(
                MODEL + "sites: {points: [[1, 1, 7], [15, 15, 7], [99, 0, 7]]}\nmask: dist.asc"))
        .containsExactly(0, 2);
  }

  @ParameterizedTest
  @ValueSource(strings = {"tif", "asc", "nc", "zarr", "npy", "vtk", "csv", "gslib"})
  void everyFormatReadsBackWithTheSameGaps(String extension) throws IOException {
    cli.write("s.yaml", LIKE + "precision: float32");
    assertThat(cli.succeed("run", "@s.yaml", "--samples", "3", "-o", "above:0=@out." + extension))
        .contains("10 of the 12 places")
        .doesNotContain("NaN");
    assertThat(missing(MODEL + "grid: {like: out." + extension + "}")).containsExactly(0, 11);
  }

  @Test
  void theFiguresOfARunAreThoseOfTheInside() throws IOException {
    RunResult result = plan(LIKE).newRun().seed(1).gather("mean").start();
    assertThat(result.mean())
        .isCloseTo(
            Arrays.stream(sample(LIKE)).filter(Double::isFinite).average().orElseThrow(),
            within(1e-12));
    assertThat(result.layer("mean")[0]).isNaN();
    assertThat(ROUGHCAST.plan(result.runRecord()).sampler(1).draw(0).field())
        .isEqualTo(sample(LIKE));
  }

  @Test
  void tilesHaveTheSameMaskAndResume() throws IOException {
    cli.write(
        "s.yaml",
        """
        model: {type: moving-average, kernel: {type: gaussian, scale: 3}}
        grid: {min: [0, 0], spacing: [1, 1], points: [40, 30]}
        mask: {centre: [8, 8], radius: 11}
        addressable: true
        seed: 1
        """);
    cli.succeed("run", "@s.yaml", "-o", "@whole.npy");
    cli.succeed("run", "@s.yaml", "--set", "tile=16", "-o", "@tiles.npy", "-o", "@tiles.zarr");

    Files.delete(folder.resolve("tiles.zarr/field/0.0.1"));
    // One tile of 16 x 16 is drawn again, whose places count whether they have values or not.
    assertThat(cli.succeed("run", "@s.yaml", "--set", "tile=16", "--resume", "-o", "@tiles.zarr"))
        .contains("resumed: 78.7%");
    assertThat(missing(MODEL + "grid: {like: tiles.npy}"))
        .hasSizeGreaterThan(800)
        .isEqualTo(missing(MODEL + "grid: {like: whole.npy}"));
  }

  @Test
  void aFailureInsideTheMaskDoesNotPassForMissing() throws IOException {
    cli.write(
        "s.yaml",
        "model: {type: log-normal, field: {type: gaussian, mean: 1000, covariance: {type:"
            + " exponential, scale: 1}}}\n"
            + "grid: {like: dist.asc}");
    assertThat(cli.refuse("run", "@s.yaml", "--no-output")).contains("not a finite number");
  }

  @Test
  void whatCannotBeMeantIsRefused() {
    assertThatThrownBy(() -> plan(GRID + "mask: {centre: [900, 0], radius: 1}"))
        .hasMessageStartingWith("mask leaves no place with a value");
    assertThatThrownBy(() -> plan(MODEL + "grid: {like: dist.asc, points: [3, 3]}"))
        .hasMessageContaining("points and like both");
    assertThatThrownBy(
            () -> plan("model: {type: poisson, intensity: 1}\nwindow: {radius: 1}\nmask: dist.asc"))
        .hasMessageContaining("give that shape as window");
  }

  @Test
  void aMapMarksItsData() throws IOException {
    cli.write(
        "data.csv",
        """
        x,y,value
        15,15,0
        """);
    cli.write(
        "s.yaml",
        "model: {type: threshold, level: 99, field: {type: gaussian, covariance: {type:"
            + " exponential, scale: 20}, condition: {file: data.csv}}}\n"
            + "grid: {like: dist.asc, gaps: fill}\n"
            + "seed: 1");
    cli.run("run", "@s.yaml", "-o", "@marked.png");
    cli.run("run", "@s.yaml", "--set", "model.field.condition=null", "-o", "@plain.png");
    BufferedImage marked = ImageIO.read(folder.resolve("marked.png").toFile());
    BufferedImage plain = ImageIO.read(folder.resolve("plain.png").toFile());
    int titleHeight = 38;
    long changed =
        IntStream.range(titleHeight * plain.getWidth(), plain.getHeight() * plain.getWidth())
            .filter(
                n ->
                    marked.getRGB(n % plain.getWidth(), n / plain.getWidth())
                        != plain.getRGB(n % plain.getWidth(), n / plain.getWidth()))
            .count();
    assertThat(changed).isBetween(20L, 100L);
  }
}
