package dev.roughcast.inference.covariance;

import static dev.roughcast.inference.EstimatorFixtures.table;
import static dev.roughcast.inference.covariance.FitFixtures.fit;
import static dev.roughcast.inference.covariance.FitFixtures.number;
import static dev.roughcast.inference.covariance.FitFixtures.run;
import static dev.roughcast.inference.covariance.FitFixtures.scattered;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.roughcast.api.Spec;
import dev.roughcast.api.domain.Grid;
import dev.roughcast.engine.Estimation;
import dev.roughcast.engine.RunResult;
import dev.roughcast.inference.EstimatorFixtures;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A fit honours what is stated, predicts its own data, and writes a scenario that runs. */
class TrustedFitTest {
  private static final Spec ROUGH = Spec.of("exponential").with("scale", 20);
  private static final Spec SMOOTH = Spec.of("matern").with("smoothness", 1.5).with("scale", 20);

  @TempDir Path folder;

  private Path write(String header, List<double[]> rows) throws IOException {
    return table(folder.resolve("a.csv"), header, rows.stream());
  }

  private Path write(Spec truth, int count) throws IOException {
    return write("x,y,value", scattered(truth, count, 1));
  }

  @Tag("study")
  @Test
  void aSmoothFitWithNoNuggetIsRepaired() throws IOException {
    List<double[]> rows = scattered(SMOOTH, 150, 1);
    Estimation fit =
        fit(
            write("x,y,value", rows),
            "model",
            Spec.of("gaussian").with("nugget", 0).with("scale", 40),
            "condition",
            true);
    assertThat(fit.estimate().warnings())
        .anyMatch(text -> text.contains("repaired by fitting the nugget"));
    DoubleSummaryStatistics data = rows.stream().mapToDouble(row -> row[2]).summaryStatistics();
    RunResult field = run(fit);
    assertThat(field.max() - field.min()).isLessThan(2 * (data.getMax() - data.getMin()));
  }

  @Test
  void anOverconfidentVariogramFitGivesWayToReml() throws IOException {
    Estimation fit =
        fit(
            write(SMOOTH, 150),
            "model",
            Spec.of("matern").with("smoothness", 10).with("nugget", 0));
    assertThat(fit.estimate().figures())
        .containsEntry("method", "reml")
        .containsKey("weightedSquares");
    assertThat(Stream.concat(fit.estimate().notes().stream(), fit.estimate().warnings().stream()))
        .anyMatch(text -> text.contains("could not predict its own data"));
    assertThat(number(fit, "crossValidation", "meanSquaredZ")).isLessThan(25);
  }

  @Tag("study")
  @Test
  void boreholesGetAVerticalLengthAndAGridToSuitIt() throws IOException {
    SplittableRandom random = new SplittableRandom(2);
    double[][] holes = {
      random.doubles(30, 0, 1000).toArray(), random.doubles(30, 0, 1000).toArray()
    };
    double[][] axes = new double[3][600];
    Arrays.setAll(axes[0], i -> holes[0][i / 20]);
    Arrays.setAll(axes[1], i -> holes[1][i / 20]);
    Arrays.setAll(axes[2], i -> i % 20);
    Spec truth =
        Spec.of("exponential")
            .with("scale", 200)
            .with("anisotropy", Map.of("ratios", List.of(1, 0.02)));
    Estimation fit =
        fit(
            write("x,y,z,value", FitFixtures.at(truth, 2, axes)),
            "model",
            "exponential",
            "method",
            "reml");
    assertThat(number(fit, "anisotropy", "ratios", 1))
        .isCloseTo(0.02, within(4 * number(fit, "standardErrors", "anisotropy.ratios.1")));
    Grid grid = (Grid) fit.estimate().scenario().orElseThrow().get("grid");
    assertThat(grid.spacing(2)).isLessThan(2);
    assertThat(grid.spacing(0)).isBetween(10.0, 100.0);
  }

  @Test
  void aStatedAnisotropyShapesTheFit() throws IOException {
    Map<String, Object> stretch = Map.of("ratios", List.of(0.25));
    List<double[]> rows = scattered(ROUGH, 150, 3);
    double round =
        number(fit(write("x,y,value", rows), "model", "exponential", "method", "reml"), "scale");
    rows.forEach(row -> row[1] /= 4);
    Estimation squeezed =
        fit(
            write("x,y,value", rows),
            "model",
            Spec.of("exponential").with("anisotropy", stretch),
            "method",
            "reml");
    assertThat(number(squeezed, "scale") / round).isCloseTo(1, within(0.02));
  }

  @Test
  void aRowWithNoValueMovesNothing() throws IOException {
    Path file = write(ROUGH, 80);
    double scale = number(fit(file, "model", "spherical"), "scale");
    Files.writeString(file, Files.readString(file) + "900,900,NA\n");
    Estimation fit = fit(file, "model", "spherical");
    assertThat(number(fit, "scale")).isEqualTo(scale);
    assertThat(fit.estimate().notes()).contains("Left out 1 row with no value.");
  }

  @Test
  void anEvenTransectIsConditioned() throws IOException {
    List<double[]> rows =
        FitFixtures.at(ROUGH, 4, IntStream.range(0, 40).asDoubleStream().toArray(), new double[40]);
    RunResult field = run(fit(write("x,y,value", rows), "model", "exponential", "condition", true));
    assertThat(field.mean())
        .isCloseTo(rows.stream().mapToDouble(row -> row[2]).average().orElseThrow(), within(1e-6));
  }

  @Test
  void aMatrixIsConditionedOnAsARaster() throws IOException {
    Path file =
        Files.writeString(folder.resolve("m.csv"), "1,2,3,4,4\n2,2,4,5,6\n3,4,4,6,7\n3,5,6,8,9\n");
    RunResult field = run(fit(file, "model", "exponential", "method", "reml", "condition", true));
    assertThat(field.mean()).isCloseTo(4.4, within(1e-6));
  }

  @Test
  void aColumnOfAShuffledGridIsACovariateOfItsOwnRow() throws IOException {
    double[][] axes = new double[2][100];
    Arrays.setAll(axes[0], i -> i * 37 % 100 % 10);
    Arrays.setAll(axes[1], i -> Math.floorDiv(i * 37 % 100, 10));
    SplittableRandom random = new SplittableRandom(5);
    List<double[]> rows =
        FitFixtures.at(ROUGH, 5, axes).stream()
            .map(
                row -> {
                  double height = random.nextDouble();
                  return new double[] {row[0], row[1], row[2] + 30 * height, height};
                })
            .toList();
    Estimation fit =
        fit(
            write("x,y,value,height", rows),
            "model",
            "exponential",
            "method",
            "reml",
            "drift",
            "height");
    assertThat(number(fit, "coefficients", "height")).isCloseTo(30, within(0.5));
    assertThat(fit.scenario().orElseThrow()).containsKey("sites");
    assertThat(run(fit).sd()).isCloseTo(30 / Math.sqrt(12), within(2.0));
  }

  @Tag("study")
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void normalScoresKeepSamplesWithinTheirLimits(boolean condition) throws IOException {
    List<double[]> rows = scattered(ROUGH, 80, 6);
    rows.forEach(row -> row[2] = Math.exp(2 * row[2]));
    Estimation fit =
        fit(
            write("x,y,value", rows),
            "model",
            "exponential",
            "transform",
            "normal-score",
            "declustering",
            15,
            "upper",
            1e4,
            "cell-size",
            4,
            "condition",
            condition);
    RunResult field = run(fit);
    assertThat(field.min()).isNotNegative();
    assertThat(field.max()).isLessThan(1e4);
    assertThat(field.warnings()).isEmpty();
  }

  @Test
  void theGridIsThatOfARasterWhichIsNamed() throws IOException {
    Path map =
        EstimatorFixtures.simulate(
            Spec.of("gaussian").with("covariance", ROUGH),
            EstimatorFixtures.grid(10, 11, 12),
            1,
            folder.resolve("map.tif"));
    Path file = write(ROUGH, 50);
    for (Estimation fit :
        List.of(
            fit(file, "model", "exponential", "like", map),
            fit(
                file,
                "model",
                "exponential",
                "covariate",
                Map.of("soil", map),
                "drift",
                "soil",
                "condition",
                true))) {
      assertThat(EstimatorFixtures.ROUGHCAST.plan(fit.scenario().orElseThrow()).domain())
          .hasToString("11 x 12");
    }
  }

  @Test
  void anOptionThatWouldDoNothingIsRefused() throws IOException {
    Path file = write(ROUGH, 30);
    assertThatThrownBy(() -> fit(file, "method", "reml", "weights", "equal"))
        .hasMessageContaining("--method variogram");
    assertThatThrownBy(() -> fit(file, "declustering", 5))
        .hasMessageContaining("--transform normal-score");
    assertThatThrownBy(() -> fit(file, "drift", List.of("x", "2 * x")))
        .hasMessageContaining("number 2 is constant");
    assertThatThrownBy(() -> fit(file, "anisotropy", true, "directions", List.of(0, 90)))
        .hasMessageContaining("too few");
    assertThatThrownBy(() -> fit(file, "model", Spec.of("auto").with("scale", 3)))
        .hasMessageContaining("name a family");
    assertThatThrownBy(() -> fit(file, "max-distance", 1e-6))
        .hasMessageStartingWith("max-distance of");
  }

  @Test
  void aPureNuggetIsConditionedToo() throws IOException {
    List<double[]> rows = IntStream.range(0, 40).mapToObj(i -> new double[] {i, i % 2}).toList();
    Estimation fit =
        fit(
            write("x,value", rows),
            "model",
            Spec.of("exponential").with("scale", 5).with("variance", 0),
            "condition",
            true);
    assertThat(fit.estimate().notes()).anyMatch(text -> text.contains("negligible exponential"));
    assertThat(run(fit).mean()).isCloseTo(0.5, within(1e-6));
  }

  @Test
  void aRunBlamesASmoothCovarianceAndNotTheUnits() throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("close.csv"), "x,y,value\n0,0,0.5\n0.01,0,-0.5\n0.02,0,0.5\n1,1,0.2\n");
    Spec model =
        Spec.of("gaussian").with("covariance", "gaussian").with("condition", Map.of("file", file));
    assertThat(
            EstimatorFixtures.ROUGHCAST.plan(model, EstimatorFixtures.grid(0.25, 5, 5)).warnings())
        .anyMatch(text -> text.contains("add a nugget"))
        .noneMatch(text -> text.contains("units"));
  }
}
