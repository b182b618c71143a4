package dev.roughcast.inference.covariance;

import static dev.roughcast.inference.EstimatorFixtures.ROUGHCAST;
import static dev.roughcast.inference.EstimatorFixtures.analyze;
import static dev.roughcast.inference.EstimatorFixtures.column;
import static dev.roughcast.inference.EstimatorFixtures.table;
import static dev.roughcast.inference.covariance.FitFixtures.fit;
import static dev.roughcast.inference.covariance.FitFixtures.number;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.roughcast.api.Spec;
import dev.roughcast.api.estimate.Estimate;
import dev.roughcast.api.estimate.Estimator;
import dev.roughcast.engine.Estimation;
import dev.roughcast.inference.unknowns.FreeParameters;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SpaceTimeFitTest {
  private static final Map<String, Object> PLAIN = Map.of("type", "exponential", "nugget", 0);

  @TempDir Path folder;

  /** Returns random stations in a square of side 20, at each of some times. */
  private static List<double[]> network(int stations, int times) {
    double[] xy = new SplittableRandom(2).doubles(2L * stations, 0, 20).toArray();
    return IntStream.range(0, stations * times)
        .mapToObj(
            i ->
                new double[] {
                  xy[i % stations], xy[stations + i % stations], Math.floorDiv(i, stations)
                })
        .toList();
  }

  private static double apart(double[] a, double[] b) {
    return Math.hypot(a[0] - b[0], a[1] - b[1]);
  }

  private static double nugget(double[] a, double[] b, double size) {
    return Arrays.equals(a, b) ? size : 0;
  }

  @Test
  void theVariogramCountsPairsByDistanceAndByDaysDespiteGaps() throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("few.csv"),
            """
            x,y,date,value
            0,0,2024-02-28,1
            0,0,2024-02-29,3
            0,0,2024-03-02,7
            3,4,2024-02-28,2
            3,4,2024-02-29,8
            """);
    Estimate found =
        analyze(
            Spec.of("variogram").with("t", "date").with("max-distance", 5).with("time-lags", 2),
            file);
    assertThat(column(found, "bins", "timeLag")).containsExactly(0, 1, 1, 2, 2);
    assertThat(column(found, "bins", "distance")).containsExactly(5, 0, 5, 0, 5);
    assertThat(column(found, "bins", "pairs")).containsExactly(2, 2, 2, 1, 1);
    assertThat(column(found, "bins", "semivariance")).containsExactly(6.5, 10, 12.5, 8, 0.5);
  }

  @Test
  @Tag("study")
  void aProductSumOnTheSphereHasTheDenseLikelihoodAndCrossValidation() throws IOException {
    List<double[]> rows =
        new DenseGaussian(network(10, 8), productSum(1, 0.5, 2, 700, 0.2, 2, 0.1)).draw(1);
    Path file = table(folder.resolve("net.csv"), "lon,lat,day,value", rows.stream());
    Spec model = Spec.of("product-sum").with("space", "exponential");
    Estimation fit =
        fit(
            file,
            "sphere",
            true,
            "t",
            "day",
            "model",
            model,
            "method",
            "likelihood",
            "condition",
            true,
            "cell-size",
            5);
    DenseGaussian dense =
        new DenseGaussian(
            rows,
            productSum(
                number(fit, "space", "variance"),
                number(fit, "time", "variance"),
                number(fit, "k"),
                number(fit, "space", "scale"),
                number(fit, "space", "nugget"),
                number(fit, "time", "scale"),
                number(fit, "nugget")));
    assertThat(number(fit, "logLikelihood")).isCloseTo(dense.logLikelihood(), within(1e-6));
    assertThat(dense.logLikelihood())
        .isGreaterThan(
            new DenseGaussian(rows, productSum(1, 0.5, 2, 700, 0.2, 2, 0.1)).logLikelihood());

    Map<String, Object> scenario = fit.scenario().orElseThrow();
    assertThat(scenario).containsEntry("time", Map.of("min", 0.0, "max", 7.0, "spacing", 1.0));
    Spec validation = Spec.of("cross-validation").with("scenario", scenario);
    assertThat(rmse(validation)).isCloseTo(dense.leaveOutRmse(i -> i), within(1e-7));
    assertThat(rmse(validation.with("stations", true)))
        .isCloseTo(dense.leaveOutRmse(i -> i % 10), within(1e-7));
    assertThat(rmse(validation.with("group", "day")))
        .isCloseTo(dense.leaveOutRmse(i -> i / 10), within(1e-7));
    FitFixtures.run(fit);
  }

  private static double rmse(Spec validation) {
    return number(ROUGHCAST.estimate(Estimator.ANALYSIS, validation, Path.of("")), "rmse");
  }

  private static ToDoubleBiFunction<double[], double[]> productSum(
      double inSpace,
      double inTime,
      double k,
      double length,
      double lasting,
      double duration,
      double nugget) {
    return (a, b) -> {
      double chord = SphereFitTest.chord(a, b);
      double space = inSpace * Math.exp(-chord / length) + (chord == 0 ? lasting : 0);
      double time = inTime * Math.exp(-Math.abs(a[2] - b[2]) / duration);
      return space + time + k * space * time + nugget(a, b, nugget);
    };
  }

  @Test
  void aDriftMayUseTheTime() throws IOException {
    SplittableRandom random = new SplittableRandom(4);
    Path file =
        table(
            folder.resolve("trend.csv"),
            "x,y,day,value",
            network(6, 8).stream()
                .map(
                    row ->
                        new double[] {row[0], row[1], row[2], 3 * row[2] + random.nextDouble()}));
    Estimation fit = fit(file, "t", "day", "drift", List.of("t"), "model", PLAIN, "method", "reml");
    assertThat(number(fit, "coefficients", "t"))
        .isCloseTo(3, within(4 * number(fit, "standardErrors", "t")));
  }

  @Test
  void mistakesAreNamed() throws IOException {
    String rows =
        "x,y,date,value\n0,0,2024-01-01,1\n0,0,2024-01-02,2\n1,1,2024-01-01,4\n1,1,%s,3\n";
    Path bad = Files.writeString(folder.resolve("bad.csv"), rows.replace("%s", "2024-02-30"));
    assertThatThrownBy(() -> fit(bad, "t", "date")).hasMessageContainingAll("row 5", "is no date");
    Path good = Files.writeString(folder.resolve("good.csv"), rows.replace("%s", "2024-01-02"));
    assertThat(analyze(Spec.of("summary").with("value", "value"), good).warnings())
        .singleElement()
        .asString()
        .contains("add --t date");
    assertThatThrownBy(() -> fit(good, "value", "value", "time-lags", 3))
        .hasMessageContaining("--t");
  }

  /** A slow flow would be found from any start, so this one crosses a scale in each step. */
  @Test
  @Tag("study")
  void bothMethodsFindAFlow() throws IOException {
    Path file =
        simulated(
            (a, b) ->
                Math.exp(
                        -Math.hypot(
                                a[0] - b[0] - 3 * (a[2] - b[2]), a[1] - b[1] + 2 * (a[2] - b[2]))
                            / 4)
                    + nugget(a, b, 0.05));
    Spec model = Spec.of("advected").with("space", "exponential");
    Estimation fit = fit(file, "t", "t", "model", model, "method", "reml");
    assertFinds(
        fit, Map.of("velocity.0", 3.0, "velocity.1", -2.0, "space.scale", 4.0, "variance", 1.0));
    // At that distance a class is about 1.4 across, and the fit must find the right one.
    Estimation rough = fit(file, "t", "t", "model", model);
    assertThat(number(rough, "velocity", 0)).isCloseTo(3, within(0.7));
    assertThat(number(rough, "velocity", 1)).isCloseTo(-2, within(0.7));
  }

  /**
   * So few data hardly determine the interaction, so the truth is tested by the likelihood ratio.
   */
  @Test
  @Tag("study")
  void theLikelihoodOfGneitingsCovarianceIsHighestNearTheTruth() throws IOException {
    ToDoubleBiFunction<double[], double[]> truth = gneiting(1, 4, 2, 0.7, 0.05);
    List<double[]> rows = new DenseGaussian(network(30, 12), truth).draw(1);
    Spec model = Spec.of("gneiting").with("space", PLAIN).with("time-power", 1);
    Estimation fit =
        fit(
            table(folder.resolve("truth.csv"), "x,y,t,value", rows.stream()),
            "t",
            "t",
            "model",
            model,
            "method",
            "likelihood");
    ToDoubleBiFunction<double[], double[]> found =
        gneiting(
            number(fit, "variance"),
            number(fit, "space", "scale"),
            number(fit, "time-scale"),
            number(fit, "interaction"),
            number(fit, "nugget"));
    double top = number(fit, "logLikelihood");
    assertThat(top).isCloseTo(new DenseGaussian(rows, found).logLikelihood(), within(1e-6));
    // Chi-squared with five degrees of freedom exceeds this once in a thousand times.
    assertThat(2 * (top - new DenseGaussian(rows, truth).logLikelihood())).isBetween(0.0, 20.5);
  }

  private static ToDoubleBiFunction<double[], double[]> gneiting(
      double variance, double length, double duration, double interaction, double nugget) {
    return (a, b) -> {
      double psi = 1 + Math.abs(a[2] - b[2]) / duration;
      return variance * Math.exp(-apart(a, b) / length / Math.pow(psi, interaction / 2)) / psi
          + nugget(a, b, nugget);
    };
  }

  private Path simulated(ToDoubleBiFunction<double[], double[]> covariance) throws IOException {
    return table(
        folder.resolve("truth.csv"),
        "x,y,t,value",
        new DenseGaussian(network(30, 12), covariance).draw(1).stream());
  }

  private static void assertFinds(Estimation fit, Map<String, Double> truth) {
    Map<String, Double> found =
        FreeParameters.numbers(Spec.of("fit").with("fit", fit.estimate().figures()));
    truth.forEach(
        (path, value) ->
            assertThat(found.get("fit." + path))
                .as(path)
                .isCloseTo(value, within(3.5 * number(fit, "standardErrors", path))));
  }
}
