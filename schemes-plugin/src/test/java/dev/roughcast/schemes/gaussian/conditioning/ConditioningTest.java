package dev.roughcast.schemes.gaussian.conditioning;

import static dev.roughcast.schemes.Models.ROUGHCAST;
import static dev.roughcast.schemes.Models.error;
import static dev.roughcast.schemes.Models.gaussian;
import static dev.roughcast.schemes.Models.grid;
import static dev.roughcast.schemes.Models.kind;
import static dev.roughcast.schemes.Models.lag;
import static dev.roughcast.schemes.Models.plan;
import static dev.roughcast.schemes.Models.sites;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.roughcast.api.Context;
import dev.roughcast.api.Spec;
import dev.roughcast.api.domain.Domain;
import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.domain.Sites;
import dev.roughcast.api.kernel.Covariance;
import dev.roughcast.api.plan.ErrorKind;
import dev.roughcast.api.plan.Plan;
import dev.roughcast.api.plan.Sample;
import dev.roughcast.api.plan.Tolerance;
import dev.roughcast.api.scheme.Scheme;
import dev.roughcast.engine.RunResult;
import dev.roughcast.engine.Simulation;
import dev.roughcast.engine.run.SeededSampling;
import dev.roughcast.numerics.geometry.Places;
import dev.roughcast.schemes.GaussianLaw;
import dev.roughcast.schemes.Models;
import dev.roughcast.schemes.auto.AutoScheme;
import dev.roughcast.support.plan.ErrorFigure;
import dev.roughcast.testkit.ExactLaw;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleBinaryOperator;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ConditioningTest {
  private static final Spec SPHERICAL =
      Spec.of("spherical").with("scale", 4).with("variance", 2).with("nugget", 0.3);
  private static final double[][] MIXED = {
    {1, 2, 3.5}, {2.3, 0.6, 1}, {2.5, 0.9, 2}, {6.2, 1.5, -1}, {4, 0, 0.5}
  };

  @TempDir Path folder;

  @Test
  void theEstimatedMeanDoesNotDependOnAStatedOne() throws IOException {
    Map<String, Object> condition = condition(MIXED);
    condition.put("kriging", "ordinary");
    Spec model = Spec.of("gaussian").with("covariance", SPHERICAL).with("condition", condition);
    Domain sites = Models.sites(3, 2);
    assertThat(Models.figure(Models.plan(model.with("mean", 100), sites), "estimatedMean"))
        .isCloseTo(Models.figure(Models.plan(model, sites), "estimatedMean"), within(1e-10));
  }

  private Map<String, Object> condition(double[][] rows) throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("data.csv"),
            Arrays.stream(rows)
                .map(row -> row[0] + "," + row[1] + "," + row[2])
                .collect(Collectors.joining("\n", "x,y,z\n", "\n")));
    return new HashMap<>(Map.of("file", file));
  }

  /** Compares the law with the textbook's bordered system, and returns the covariance's gap. */
  private static double gap(
      Plan plan,
      Domain domain,
      double[][] data,
      double error,
      boolean ordinary,
      DoubleBinaryOperator trend) {
    Covariance c = ROUGHCAST.create(Covariance.KIND, SPHERICAL, 2);
    Places places = Places.of(domain);
    int n = data.length + (ordinary ? 1 : 0);
    DMatrixRMaj system = new DMatrixRMaj(n, n);
    DMatrixRMaj right = new DMatrixRMaj(n, places.size());
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < n; j++) {
        system.set(
            i,
            j,
            Math.max(i, j) == data.length
                ? (i == j ? 0 : 1)
                : c.value(new double[] {data[i][0] - data[j][0], data[i][1] - data[j][1]})
                    + (i == j ? error : 0));
      }
      for (int t = 0; t < places.size(); t++) {
        right.set(
            i,
            t,
            i == data.length
                ? 1
                : c.value(new double[] {data[i][0] - places.x()[t], data[i][1] - places.y()[t]}));
      }
    }
    DMatrixRMaj weights = new DMatrixRMaj(n, places.size());
    CommonOps_DDRM.solve(system, right, weights);
    ExactLaw law = new ExactLaw(plan);
    Sample maps = plan.sampler(new SeededSampling(1)).draw(0);
    for (int t = 0; t < places.size(); t++) {
      double mean = trend.applyAsDouble(places.x()[t], places.y()[t]);
      for (int i = 0; i < data.length; i++) {
        mean += weights.get(i, t) * (data[i][2] - trend.applyAsDouble(data[i][0], data[i][1]));
      }
      assertThat(law.mean(t)).isCloseTo(mean, within(1e-10));
      assertThat(maps.layer("kriging-mean")[t]).isCloseTo(mean, within(1e-10));
      double variance = 2.3;
      for (int i = 0; i < n; i++) {
        variance -= weights.get(i, t) * right.get(i, t);
      }
      assertThat(maps.layer("kriging-variance")[t]).isCloseTo(variance, within(1e-10));
    }
    return law.largestGap(
            (a, b) ->
                c.value(lag(domain, a, b))
                    - IntStream.range(0, n)
                        .mapToDouble(i -> weights.get(i, a) * right.get(i, b))
                        .sum())
        / 2.3;
  }

  @ParameterizedTest
  @CsvSource({"simple, 0", "ordinary, 0", "simple, 0.4", "ordinary, 0.4"})
  void hasTheKrigingMeanAndCovariance(String kriging, double error) throws IOException {
    Map<String, Object> keys = condition(MIXED);
    keys.putAll(Map.of("kriging", kriging, "error-variance", error));
    Spec model = gaussian(SPHERICAL).with("mean", "1 + x / 2").with("condition", keys);
    boolean ordinary = kriging.equals("ordinary");
    for (Domain domain :
        List.of(grid(1, 6, 4), Sites.of(new double[] {2.3, 0, 9}, new double[] {0.6, 0, 1}))) {
      Plan plan = plan(model, domain);
      assertThat(plan.accuracy().exact()).isTrue();
      assertThat(gap(plan, domain, MIXED, error, ordinary, (x, y) -> 1 + x / 2)).isLessThan(1e-10);
    }
    Plan lattice = plan(model.with("scheme", "circulant"), grid(0.5, 11, 6));
    assertThat(lattice.accuracy().exact()).isFalse();
    assertThat(gap(lattice, grid(0.5, 11, 6), MIXED, error, ordinary, (x, y) -> 1 + x / 2))
        .isCloseTo(error(lattice), within(1e-10));
  }

  @ParameterizedTest
  @CsvSource({"nearest-neighbour, neighbours", "circulant, size"})
  void includesWhatKrigingMakesOfASchemesError(String name, String key) throws IOException {
    boolean onGrid = name.equals("circulant");
    Spec scheme = Spec.of(name).with(key, onGrid ? List.of(12, 8) : 3);
    Domain domain = onGrid ? grid(0.5, 9, 6) : Places.of(grid(0.7, 8, 5)).sites();
    Plan plan =
        plan(
            gaussian(SPHERICAL).with("scheme", scheme).with("condition", condition(MIXED)), domain);
    assertThat(error(plan))
        .isGreaterThan(0.01)
        .isCloseTo(gap(plan, domain, MIXED, 0, true, (x, y) -> 0), within(1e-10));
  }

  /** The worst pair is a node near a datum and one just beyond those that it is simulated from. */
  @ParameterizedTest
  @CsvSource({"gaussian, 0.04", "spherical, 0.5", "wendland, 0.1"})
  void aHuntAmongATenthOfTheNodesFindsTheWorstPair(String name, double scale) {
    Spec covariance = Spec.of(name).with("scale", scale);
    Grid grid = grid(1.0 / 39, 40, 40);
    Measurements data =
        new Measurements(Places.of(sites(12, 2)), new double[12], new double[12], List.of());
    Context context = ((AutoScheme) ROUGHCAST.create(Scheme.KIND, Spec.of("auto"), 2)).context();
    IntFunction<Plan> planner =
        visits ->
            new Conditioning(
                    ROUGHCAST.create(Covariance.KIND, covariance, 2),
                    data,
                    true,
                    new ConditioningBudget(visits, List.of(16)),
                    context)
                .plan(
                    grid,
                    (law, places, aim) ->
                        GaussianLaw.offer(Spec.of("circulant"), covariance, places, aim.value()),
                    new Tolerance(0.01, false));
    Plan hunted = planner.apply(160);
    Plan complete = planner.apply(1600);
    assertThat(kind(hunted)).isEqualTo(ErrorKind.PROBES);
    assertThat(kind(complete)).isNotEqualTo(ErrorKind.PROBES);
    assertThat(error(complete))
        .isGreaterThan(1e-5)
        .isBetween(0.999 * error(hunted) / ErrorFigure.PROBE_MARGIN, error(hunted));
  }

  @Test
  void dataOnNodesAreExactOnAnyGridAndKeepTheirNugget() throws IOException {
    double[][] data = {{1, 2, 3.5}, {4, 0, 0.5}};
    Spec model = gaussian(SPHERICAL).with("condition", condition(data));
    Plan plan = plan(model, grid(1, 6, 4));
    assertThat(gap(plan, grid(1, 6, 4), data, 0, true, (x, y) -> 0)).isLessThan(1e-10);
    Simulation large = ROUGHCAST.plan(model, grid(0.1, 150, 100));
    assertThat(large.plan().accuracy().exact()).isTrue();
    assertThat(large.sampler(1).draw(3).field()[20 * 150 + 10]).isCloseTo(3.5, within(1e-10));
  }

  @Test
  void twoDataAtOnePlaceAreAveragedAloud() throws IOException {
    Map<String, Object> keys = condition(new double[][] {{1, 1, 2}, {1, 1, 4}, {3, 2, 0}});
    Simulation exact = ROUGHCAST.plan(gaussian(SPHERICAL).with("condition", keys), grid(1, 4, 3));
    assertThat(exact.sampler(1).draw(0).field()[5]).isCloseTo(3, within(1e-10));
    assertThat(exact.warnings()).singleElement().asString().contains("(1, 1)", "error-variance");
    keys.put("error-variance", 0.5);
    Plan noisy = plan(gaussian(SPHERICAL).with("condition", keys), grid(1, 4, 3));
    assertThat(
            gap(
                noisy,
                grid(1, 4, 3),
                new double[][] {{1, 1, 2}, {1, 1, 4}, {3, 2, 0}},
                0.5,
                true,
                (x, y) -> 0))
        .isLessThan(1e-10);
  }

  @Test
  void coordinatesInTheMillionsGiveTheSameField() throws IOException {
    double[] near =
        ROUGHCAST
            .plan(gaussian(SPHERICAL).with("condition", condition(MIXED)), grid(0.1, 70, 60))
            .sampler(1)
            .draw(0)
            .field();
    double[][] moved =
        Arrays.stream(MIXED)
            .map(row -> new double[] {row[0] + 5e6, row[1] + 7e6, row[2]})
            .toArray(double[][]::new);
    Grid far = Grid.spaced(new double[] {5e6, 7e6}, new double[] {0.1, 0.1}, new int[] {70, 60});
    double[] field =
        ROUGHCAST
            .plan(gaussian(SPHERICAL).with("condition", condition(moved)), far)
            .sampler(1)
            .draw(0)
            .field();
    assertThat(field[20 * 70 + 10]).isCloseTo(3.5, within(1e-7));
    assertThat(field[40 * 70 + 60]).isCloseTo(near[40 * 70 + 60], within(0.01));
  }

  @Test
  void saysWhenASmoothCovarianceCannotHonourTheData() throws IOException {
    Spec model =
        gaussian(Spec.of("gaussian").with("scale", 5))
            .with("condition", condition(new double[][] {{1, 1, 0}, {1 + 1e-7, 1, 1}}));
    assertThat(ROUGHCAST.plan(model, sites(3, 2)).warnings())
        .singleElement()
        .asString()
        .contains("miss the data", "nugget");
  }

  @Test
  void isTheSameOnAnyThreadsAndFromItsRecord() throws IOException {
    for (Grid grid : List.of(grid(1, 6, 4), grid(0.1, 70, 60))) {
      Simulation simulation =
          ROUGHCAST.plan(gaussian(SPHERICAL).with("condition", condition(MIXED)), grid);
      RunResult result = simulation.newRun().seed(1).samples(3).threads(4).gather("sd").start();
      assertThat(
              ROUGHCAST
                  .plan(result.runRecord())
                  .newRun()
                  .threads(1)
                  .gather("sd")
                  .start()
                  .layer("sd"))
          .isEqualTo(result.layer("sd"));
    }
  }

  @Test
  void namesTheFileRowAndColumnOfABadValue() throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("bad.csv"), "x,y,zinc,lead\n1,1,5,1\n2,2,<0.1,0\n3,3,4,NA\n");
    assertThatThrownBy(
            () ->
                plan(
                    gaussian(SPHERICAL).with("condition", Map.of("file", file, "value", "zinc")),
                    sites(2, 2)))
        .hasMessageContaining("bad.csv, row 3, column \"zinc\"");
    assertThatThrownBy(
            () ->
                plan(
                    gaussian(SPHERICAL).with("condition", Map.of("file", file, "value", "zink")),
                    sites(2, 2)))
        .hasMessageContaining("model.condition.value")
        .hasMessageContaining("x, y, zinc, lead");
    assertThatThrownBy(
            () ->
                plan(
                    gaussian(SPHERICAL)
                        .with("condition", Map.of("file", file, "value", "lead", "take-log", true)),
                    sites(2, 2)))
        .hasMessageContaining("row 3, column \"lead\": take-log needs");
    assertThat(
            ROUGHCAST
                .plan(
                    gaussian(SPHERICAL).with("condition", Map.of("file", file, "value", "LEAD")),
                    sites(2, 2))
                .warnings())
        .singleElement()
        .asString()
        .contains("left out 1 row");
  }

  @Test
  void warnsOfDataThatDoNotBelongToTheModel() throws IOException {
    Spec model = gaussian(SPHERICAL).with("mean", 0);
    assertThat(plan(model.with("condition", condition(MIXED)), grid(1, 6, 4)).accuracy().warnings())
        .isEmpty();
    assertThat(
            plan(model.with("condition", condition(new double[][] {{2, 7.5, 1}})), grid(1, 6, 4))
                .accuracy()
                .warnings())
        .singleElement()
        .asString()
        .contains("beyond the covariance's range", "(2, 7.5)");
    assertThat(
            plan(model.with("condition", condition(new double[][] {{2, 2, 400}})), grid(1, 6, 4))
                .accuracy()
                .warnings())
        .singleElement()
        .asString()
        .contains("about 264 of the model's standard deviations");
  }
}
