package dev.roughcast.runner;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.roughcast.api.Spec;
import dev.roughcast.api.data.Table;
import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.format.Format;
import dev.roughcast.api.plan.Sample;
import dev.roughcast.engine.Roughcast;
import dev.roughcast.engine.Run;
import dev.roughcast.engine.RunResult;
import dev.roughcast.engine.Simulation;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Zn is x + 10 y and Cd is its negative, but for a faint noise, so each value says where it
 * belongs.
 */
class VariableOutputsTest {
  private static final Roughcast ROUGHCAST = Roughcast.load();
  private static final double NOISE = 1e-4;
  private static final double[] ZINC = {0, 1, 2, 10, 11, 12};
  private static final Grid GRID =
      Grid.spaced(new double[2], new double[] {1, 1}, new int[] {3, 2});
  private static final Spec EXPONENTIAL = Spec.of("exponential");

  @TempDir Path folder;

  private static Spec metals(Spec covariance, String zinc) {
    return Spec.of("multivariate")
        .with("variables", List.of("Zn", "Cd"))
        .with("mean", List.of(zinc, "-(" + zinc + ")"))
        .with(
            "covariance",
            Spec.of("coregionalization")
                .with(
                    "terms",
                    List.of(
                        Map.of(
                            "covariance",
                            covariance,
                            "matrix",
                            new double[][] {{1e-12, 0}, {0, 1e-12}}))));
  }

  private static Simulation metals() {
    return ROUGHCAST.plan(metals(EXPONENTIAL, "x + 10 * y"), GRID).withSamples(2);
  }

  private double[] read(Spec format, String name) throws IOException {
    return ROUGHCAST.create(Format.KIND, format, 2).readRaster(folder.resolve(name)).values();
  }

  private void assertBoth(Spec format, String name, double offset) throws IOException {
    assertThat(read(format.with("variable", "Zn"), name))
        .containsExactly(Arrays.stream(ZINC).map(zinc -> zinc + offset).toArray(), within(NOISE));
    assertThat(read(format.with("variable", "Cd"), name))
        .containsExactly(Arrays.stream(ZINC).map(zinc -> -zinc - offset).toArray(), within(NOISE));
  }

  @Test
  void everyVariableReadsBackByItsName() throws IOException {
    Run run =
        metals().newRun().seed(1).output("mean", folder.resolve("mean.csv")).gather("Cd:above:-5");
    for (String name : List.of("a.nc", "a.zarr", "a.vtk")) {
      run.output(folder.resolve(name));
    }
    RunResult result = run.start();
    assertBoth(Spec.of("netcdf").with("sample", 1), "a.nc", 0);
    assertBoth(Spec.of("zarr").with("sample", 1), "a.zarr", 0);
    assertBoth(Spec.of("vtk").with("sample", 1), "a.vtk", 0);
    Table means =
        ROUGHCAST.create(Format.KIND, Spec.of("csv"), 2).readTable(folder.resolve("mean.csv"));
    assertThat(means.columns()).containsExactly("sample", "x", "y", "Zn", "Cd");
    assertThat(means.numbers(4)).isEqualTo(result.layer("Cd:mean"));
    assertThat(result.layer("Zn:mean")).containsExactly(ZINC, within(NOISE));
    assertThat(result.layer("Cd:above:-5")).containsExactly(1, 1, 1, 0, 0, 0);
    assertThat(result.variable("Cd").mean()).isCloseTo(-6, within(NOISE));
    assertThatThrownBy(() -> result.layer("mean")).hasMessageContaining("Zn:mean, Cd:mean");
  }

  @Test
  void aStoreThatLacksAStepOfOneVariableIsResumed() throws IOException {
    Spec separable = Spec.of("separable").with("space", EXPONENTIAL).with("time", EXPONENTIAL);
    Simulation timed =
        ROUGHCAST.plan(
            Map.of(
                "model",
                metals(separable, "x + 10 * y + 100 * t"),
                "grid",
                GRID,
                "time",
                Map.of("min", 0, "spacing", 1, "points", 3),
                "samples",
                2,
                "seed",
                1));
    Path store = folder.resolve("a.zarr");
    timed.newRun().output(store).output("mean", folder.resolve("mean.nc")).start();
    Files.delete(store.resolve("Cd/1.0.0.0"));
    assertThat(timed.newRun().output(store).resume().start().resumedShare()).isEqualTo(0.5);
    assertBoth(Spec.of("zarr").with("sample", 1).with("step", 2), "a.zarr", 200);
    assertBoth(Spec.of("netcdf").with("step", 1), "mean.nc", 100);
  }

  @Test
  void nothingTakesTheFirstVariableForThemAll() {
    assertThatThrownBy(() -> metals().newRun().output("sd", folder.resolve("a.tif")).start())
        .hasMessageContaining("-o Zn:sd=Zn.tif");
    Spec modulated =
        Spec.of("moving-average")
            .with("kernel", Spec.of("gaussian"))
            .with(
                "volatility",
                Spec.of("log-variance")
                    .with("field", Spec.of("log-normal").with("field", metals(EXPONENTIAL, "0"))));
    assertThatThrownBy(() -> ROUGHCAST.plan(modulated, GRID))
        .hasMessageContainingAll("model.volatility.field", "Zn, Cd", "takes one field");
  }

  @Test
  void vtkHasAVectorOfTheComponents() throws IOException {
    Simulation flow =
        ROUGHCAST.plan(
            Spec.of("incompressible").with("covariance", Spec.of("gaussian").with("scale", 2)),
            GRID);
    flow.newRun().seed(1).output(folder.resolve("a.vtk")).start();
    byte[] bytes = Files.readAllBytes(folder.resolve("a.vtk"));
    String heading = "VECTORS vector double\n";
    int start = new String(bytes, StandardCharsets.ISO_8859_1).indexOf(heading) + heading.length();
    Sample sample = flow.sampler(1).draw(0);
    ByteBuffer triples = ByteBuffer.wrap(bytes).position(start);
    for (int node = 0; node < GRID.size(); node++) {
      assertThat(new double[] {triples.getDouble(), triples.getDouble(), triples.getDouble()})
          .containsExactly(sample.layer("u")[node], sample.layer("v")[node], 0);
    }
    assertThat(read(Spec.of("vtk").with("variable", "v"), "a.vtk")).isEqualTo(sample.layer("v"));
  }

  @Test
  void picturesMasksAndReportsHaveEveryVariable() throws IOException {
    Cli cli = new Cli(folder);
    cli.write(
        "s.yaml",
        """
        model:
          type: multivariate
          variables: [Zn, Cd]
          covariance:
            type: coregionalization
            terms: [{covariance: exponential, matrix: [[4, 1], [1, 1]]}]
        grid: {min: [0, 0], spacing: [1, 1], points: [4, 4]}
        mask: {min: [-1, -1], max: [1.5, 4]}
        """);
    assertThat(cli.succeed("run", "@s.yaml", "-o", "@a.png", "-o", "Cd=@cd.png", "-o", "@a.csv"))
        .contains("\nZn: mean ", "\nCd: mean ")
        .doesNotContain("NaN");
    assertThat(Files.readAllLines(folder.resolve("a.csv"))).contains("0,3.0,3.0,NaN,NaN");
    assertThat(ImageIO.read(folder.resolve("a.png").toFile()).getWidth())
        .isGreaterThanOrEqualTo(2 * ImageIO.read(folder.resolve("cd.png").toFile()).getWidth());
    assertThat(cli.succeed("explain", "@s.yaml")).containsPattern("variables +Zn, Cd\n");
  }

  @Test
  void classesAreCountedNamedAndColoured() throws IOException {
    List<String> names = List.of("clay", "fine sand", "gravel, coarse");
    Spec rocks =
        Spec.of("facies")
            .with("fields", List.of(Spec.of("gaussian").with("covariance", EXPONENTIAL)))
            .with("classes", names)
            .with("proportions", List.of(0.3, 0.3, 0.4));
    Simulation simulation =
        ROUGHCAST.plan(rocks, Grid.spaced(new double[2], new double[] {1, 1}, new int[] {1800, 2}));
    RunResult result =
        simulation
            .newRun()
            .seed(1)
            .gather("probability")
            .output(folder.resolve("a.csv"))
            .output("likeliest", folder.resolve("a.zarr"))
            .output(folder.resolve("a.png"))
            .start();
    double[] classes = simulation.sampler(1).draw(0).field();
    double[] sand = Arrays.stream(classes).map(own -> own == 1 ? 1 : 0).toArray();
    assertThat(result.layer("probability:fine sand")).isEqualTo(sand);
    assertThat(result.layer("likeliest")).isEqualTo(classes);
    assertThat(result.classShares())
        .containsEntry("fine sand", Arrays.stream(sand).sum() / sand.length);
    assertThat(folder.resolve("a.zarr/likeliest/.zattrs"))
        .content()
        .contains("clay fine_sand gravel,_coarse");
    assertThat(folder.resolve("a.csv"))
        .content()
        .startsWith("sample,x,y,value,class\n")
        .contains(",1,fine sand\n", ",2,\"gravel, coarse\"\n");
    BufferedImage picture = ImageIO.read(folder.resolve("a.png").toFile());
    int[] row = picture.getRGB(100, picture.getHeight() / 2, 500, 1, null, 0, 500);
    assertThat(Arrays.stream(row).distinct()).hasSize(names.size());
    assertThatThrownBy(() -> simulation.newRun().gather("probability:cley"))
        .hasMessageContaining("\"clay\"");
  }
}
