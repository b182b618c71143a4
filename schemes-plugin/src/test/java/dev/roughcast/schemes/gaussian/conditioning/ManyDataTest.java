package dev.roughcast.schemes.gaussian.conditioning;

import static dev.roughcast.schemes.Models.ROUGHCAST;
import static dev.roughcast.schemes.Models.error;
import static dev.roughcast.schemes.Models.exponential;
import static dev.roughcast.schemes.Models.figure;
import static dev.roughcast.schemes.Models.gaussian;
import static dev.roughcast.schemes.Models.grid;
import static dev.roughcast.schemes.Models.matern;
import static dev.roughcast.schemes.Models.plan;
import static dev.roughcast.schemes.Models.sites;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.roughcast.api.Spec;
import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.domain.Sites;
import dev.roughcast.api.plan.Plan;
import dev.roughcast.api.plan.Sample;
import dev.roughcast.engine.RunResult;
import dev.roughcast.engine.Simulation;
import dev.roughcast.engine.run.SeededSampling;
import dev.roughcast.numerics.geometry.Places;
import dev.roughcast.schemes.gaussian.DenseLimit;
import dev.roughcast.support.plan.ErrorFigure;
import dev.roughcast.testkit.ExactLaw;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ManyDataTest {
  @TempDir Path folder;

  /** Writes a sample of a model at some places, with errors whose variances are taken in turn. */
  private Path data(Spec covariance, Sites sites, double... errors) throws IOException {
    double[] field = ROUGHCAST.plan(gaussian(covariance), sites).sampler(1).draw(0).field();
    Places places = Places.of(sites);
    SplittableRandom random = new SplittableRandom(2);
    StringBuilder text = new StringBuilder("x,y,value,error\n");
    for (int i = 0; i < field.length; i++) {
      double error = errors[i % errors.length];
      text.append(
          places.x()[i]
              + ","
              + places.y()[i]
              + ","
              + (field[i] + Math.sqrt(error) * random.nextGaussian())
              + ","
              + error
              + "\n");
    }
    return Files.writeString(folder.resolve("data.csv"), text);
  }

  private static Spec model(Spec covariance, Path file, String method) {
    return gaussian(covariance)
        .with(
            "condition",
            Map.of("file", file, "error-variance", "error", "drift", "x", "method", method));
  }

  private static Sample maps(Plan plan) {
    return plan.sampler(new SeededSampling(1)).draw(0);
  }

  /** Some data share a place, some have no error, and some targets repeat or lie on data. */
  @ParameterizedTest
  @CsvSource({"0, 0", "0.2, 0", "0, 0.3", "0.2, 0.3"})
  void withEveryNeighbourTheWholeLawIsExact(double nugget, double error) throws IOException {
    Spec covariance = exponential(0.4).with("nugget", nugget);
    Places all = Places.of(sites(20, 2));
    Path file =
        data(
            covariance,
            all.select(new int[] {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 1, 2}).sites(),
            0,
            error,
            2 * error);
    Sites targets = all.select(new int[] {0, 1, 2, 4, 12, 13, 14, 15, 15, 16, 4}).sites();
    Plan exact = plan(model(covariance, file, "exact"), targets);
    Plan approximate = plan(model(covariance, file, "vecchia"), targets);
    ExactLaw truth = new ExactLaw(exact);
    ExactLaw law = new ExactLaw(approximate);
    assertThat(law.largestGap(truth::covariance)).isLessThan(1e-5);
    assertThat(IntStream.range(0, 11).mapToDouble(law::mean).toArray())
        .containsExactly(maps(exact).layer("kriging-mean"), within(1e-4));
    assertThat(maps(approximate).layer("kriging-variance"))
        .containsExactly(maps(exact).layer("kriging-variance"), within(1e-3));
    assertThat(figure(approximate, "krigingMeanError")).isLessThan(1e-3);
  }

  /**
   * Returns the root mean square gaps in the mean and in the standard deviation, as the report
   * defines them.
   */
  private static double[] gaps(Plan approximate, Plan exact) {
    Sample ours = maps(approximate);
    Sample truth = maps(exact);
    double[] deviations = Arrays.stream(truth.layer("kriging-variance")).map(Math::sqrt).toArray();
    double[] squares = new double[2];
    for (int i = 0; i < deviations.length; i++) {
      squares[0] +=
          Math.pow(
              (ours.layer("kriging-mean")[i] - truth.layer("kriging-mean")[i]) / deviations[i], 2);
      squares[1] += Math.pow(Math.sqrt(ours.layer("kriging-variance")[i]) / deviations[i] - 1, 2);
    }
    return Arrays.stream(squares).map(sum -> Math.sqrt(sum / deviations.length)).toArray();
  }

  @Tag("study")
  @ParameterizedTest
  @CsvSource({"0.5, 0", "0.5, 0.3", "1.5, 0", "1.5, 0.3", "20, 0.3"})
  void staysCloseToExactKrigingWithAnyNoise(double smoothness, double error) throws IOException {
    Spec covariance = matern(smoothness, 0.1 / Math.sqrt(smoothness));
    Path file = data(covariance, sites(1500, 2), error);
    Grid grid = grid(0.03, 35, 35);
    assertThat(
            Arrays.stream(
                    gaps(
                        plan(model(covariance, file, "vecchia"), grid),
                        plan(model(covariance, file, "exact"), grid)))
                .max()
                .orElseThrow())
        .isLessThan(0.02);
  }

  /** Four neighbours are far too few for the approximation alone. */
  @ParameterizedTest
  @CsvSource({"0, 0", "0.2, 0", "0, 0.3", "0.2, 0.3"})
  void dataOnTheNodesAreKrigedWithTheTrueCovariance(double nugget, double error)
      throws IOException {
    Spec covariance = exponential(0.4).with("nugget", nugget);
    Grid grid = grid(0.05, 24, 17);
    int[] measured =
        IntStream.range(0, 24 * 17).filter(node -> node % 24 < 9 || node % 7 == 0).toArray();
    Path file = data(covariance, Places.of(grid, measured).sites(), error);
    Map<String, Object> simple =
        Map.of("file", file, "error-variance", "error", "kriging", "simple");
    Plan exact = plan(gaussian(covariance).with("condition", simple), grid);
    Map<String, Object> approximate = new HashMap<>(simple);
    approximate.put("method", "vecchia");
    Plan few =
        plan(
            gaussian(covariance)
                .with("condition", approximate)
                .with("scheme", Spec.of("nearest-neighbour").with("neighbours", 4)),
            grid);
    assertThat(maps(few).layer("kriging-mean"))
        .containsExactly(maps(exact).layer("kriging-mean"), within(5e-3));
    assertThat(figure(few, "krigingMeanError")).isLessThan(2e-3);
  }

  /**
   * Two targets that are paired may lie on opposite sides of the gap, and each needs its own
   * nearest data.
   */
  @Test
  void theProbesDoNotInventAnErrorInAWideGap() throws IOException {
    Spec covariance = matern(1.5, 0.3).with("nugget", 4e-4);
    Grid grid = grid(0.025, 36, 36);
    int[] measured =
        IntStream.range(0, 36 * 36)
            .filter(node -> Math.hypot(node % 36 - 17, Math.floorDiv(node, 36) - 18) > 5)
            .toArray();
    Path file = data(covariance, Places.of(grid, measured).sites(), 0);
    Plan plan =
        plan(
            model(covariance, file, "vecchia")
                .with("scheme", Spec.of("nearest-neighbour").with("neighbours", 48)),
            grid);
    assertThat(figure(plan, "krigingDeviationError")).isLessThan(0.01);
  }

  @Test
  void theProbesSeeTheErrorOfTooFewNeighbours() throws IOException {
    Spec covariance = matern(1.5, 0.1);
    Path file = data(covariance, sites(400, 2), 0.01);
    Grid grid = grid(0.05, 20, 20);
    Plan poor =
        plan(
            model(covariance, file, "vecchia")
                .with("scheme", Spec.of("nearest-neighbour").with("neighbours", 4)),
            grid);
    double[] gaps = gaps(poor, plan(model(covariance, file, "exact"), grid));
    // The root mean square of some fifty independent probes is good to about a sixth.
    assertThat(figure(poor, "krigingMeanError") / ErrorFigure.PROBE_MARGIN)
        .isCloseTo(gaps[0], withinPercentage(50));
    assertThat(figure(poor, "krigingDeviationError") / ErrorFigure.PROBE_MARGIN)
        .isCloseTo(gaps[1], withinPercentage(50));
    assertThat(poor.accuracy().warnings())
        .anyMatch(warning -> warning.contains("set condition.method to exact"));
  }

  @Test
  void isTheSameOnAnyThreadsAndFromItsRecordAndShowsProgress() throws IOException {
    Spec model = model(exponential(0.2), data(exponential(0.2), sites(300, 2), 0.1), "vecchia");
    Map<String, Object> scenario =
        Map.of(
            "model",
            model,
            "grid",
            Map.of("min", List.of(0, 0), "max", List.of(1, 1), "points", List.of(20, 20)));
    AtomicLong heard = new AtomicLong();
    RunResult result =
        ROUGHCAST
            .plan(scenario, folder, 3, (done, total) -> heard.incrementAndGet())
            .newRun()
            .seed(1)
            .samples(3)
            .gather("sd")
            .start();
    assertThat(heard).hasPositiveValue();
    assertThat(
            ROUGHCAST
                .plan(result.runRecord(), folder, 1, (done, total) -> {})
                .newRun()
                .threads(1)
                .gather("sd")
                .start()
                .layer("sd"))
        .isEqualTo(result.layer("sd"));
  }

  @Tag("study")
  @Test
  void takesMoreDataThanExactKrigingAndHonoursThem() throws IOException {
    Sites sites = Places.of(grid(0.01, 101, 101)).sites();
    Path file = data(exponential(0.05), sites, 0);
    Grid finer = grid(0.005, 41, 41);
    Simulation simulation = ROUGHCAST.plan(model(exponential(0.05), file, "auto"), finer);
    assertThat(simulation.sampler(1).draw(0).field()[2])
        .isCloseTo(
            Double.parseDouble(Files.readAllLines(file).get(2).split(",", -1)[2]), within(1e-9));
    assertThatThrownBy(() -> plan(model(exponential(0.05), file, "exact"), finer))
        .hasMessageContainingAll("at most 10000", "set method to auto");
    assertThatThrownBy(
            () -> plan(model(exponential(0.05), file, "auto").with("scheme", "circulant"), finer))
        .hasMessageContaining("remove the model's scheme");
  }

  /** A covariance that is not stationary, on so large a grid, makes auto try the approximation. */
  @Test
  @Tag("study")
  void autoKrigesExactlyWhereTheProbesMiss() throws IOException {
    Spec covariance =
        Spec.of("varying-matern").with("smoothness", 0.5).with("scale", "0.3 + x / 10");
    Path file = data(covariance, sites(12, 2), 0.01);
    Grid grid = grid(0.01, 100, DenseLimit.PLACES / 100 + 1);
    Spec few = Spec.of("nearest-neighbour").with("neighbours", 2);

    Plan exact =
        plan(model(covariance, file, "exact"), Places.of(grid, new int[] {0, 1, 2}).sites());
    Plan fallback = plan(model(covariance, file, "auto").with("scheme", few), grid);

    assertThat(fallback.accuracy().figures()).doesNotContainKey("krigingMeanError");
    assertThat(Arrays.copyOf(maps(fallback).layer("kriging-mean"), 3))
        .containsExactly(maps(exact).layer("kriging-mean"), within(1e-9));

    Plan kept = plan(model(covariance, file, "auto"), grid);
    assertThat(figure(kept, "krigingMeanError")).isLessThanOrEqualTo(0.02);
  }

  @Test
  void refusesMoreDataThanItsLimit() {
    assertThatThrownBy(() -> KrigingMethod.requireWithinLimit(5_000_001))
        .hasMessageContaining("at most 5000000");
  }
}
