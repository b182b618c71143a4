package dev.roughcast.inference.patternfit;

import static dev.roughcast.inference.EstimatorFixtures.figure;
import static dev.roughcast.inference.EstimatorFixtures.fit;
import static dev.roughcast.inference.EstimatorFixtures.table;
import static dev.roughcast.inference.patternfit.Patterns.BOX;
import static dev.roughcast.inference.patternfit.Patterns.named;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.roughcast.api.Spec;
import dev.roughcast.api.estimate.Estimate;
import dev.roughcast.engine.Estimation;
import dev.roughcast.testkit.Statistics;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ClusterFitTest {
  private static final Spec FIT = Spec.of("cluster").with("window", BOX);
  private static final String TREND = "a trend in the intensity explains";

  @TempDir Path folder;

  @Test
  void aTrendIsNotPassedOffAsClusters() throws IOException {
    Path points =
        new Patterns(folder).draw(Spec.of("poisson").with("intensity", "2400 * exp(-3 * x)"), BOX);
    assertThat(fit(FIT, points).estimate().warnings().toString())
        .contains(TREND, "--drift x --drift y");
    assertThat(fit(FIT.with("drift", List.of("x", "y")), points).estimate().warnings().toString())
        .contains("no clusters", "once its trend is allowed for");
  }

  @ParameterizedTest
  @ValueSource(strings = {"cluster", "intensity", "strauss"})
  void everyFitNamesDuplicates(String name) throws IOException {
    SplittableRandom random = new SplittableRandom(1);
    Path points =
        table(
            folder.resolve("p.csv"),
            "x,y",
            Stream.generate(() -> random.doubles(2).toArray())
                .limit(30)
                .flatMap(own -> Stream.of(own, own)));
    assertThat(fit(Spec.of(name).with("window", BOX), points).estimate().warnings().toString())
        .contains("duplicated points: 30");
  }

  @ParameterizedTest
  @ValueSource(strings = {"cluster", "intensity", "strauss"})
  void everyFitTakesOneType(String name) throws IOException {
    SplittableRandom random = new SplittableRandom(1);
    List<double[]> rows =
        IntStream.range(0, 90)
            .mapToObj(n -> new double[] {random.nextDouble(), random.nextDouble(), n % 3})
            .toList();
    Path all = table(folder.resolve("all.csv"), "x,y,species", rows.stream());
    Path own =
        table(folder.resolve("own.csv"), "x,y,species", rows.stream().filter(row -> row[2] == 1));
    Spec keys = Spec.of(name).with("window", BOX);
    assertThat(fit(keys.with("types", "species").with("from", "1"), all).estimate().figures())
        .containsAllEntriesOf(fit(keys, own).estimate().figures());
    assertThatThrownBy(() -> fit(keys.with("types", "species"), all))
        .hasMessageContaining("name the type to fit");
  }

  @ParameterizedTest
  @ValueSource(strings = {"cluster", "intensity"})
  void twoClustersAreTooFew(String name) throws IOException {
    SplittableRandom random = new SplittableRandom(1);
    Path points =
        table(
            folder.resolve("p.csv"),
            "x,y",
            IntStream.range(0, 100)
                .mapToObj(
                    n ->
                        new double[] {
                          0.3 + 0.4 * (n % 2) + 0.04 * random.nextGaussian(),
                          0.5 + 0.04 * random.nextGaussian()
                        }));
    assertThat(fit(Spec.of(name).with("window", BOX), points).estimate().warnings().toString())
        .containsPattern("holds only about [12][.0-9]* of the fitted clusters");
  }

  @Test
  void clustersWithinTheFirstStepAreCalledTight() throws IOException {
    Spec truth =
        Spec.of("thomas").with("parent-intensity", 20).with("mean-children", 8).with("scale", 1e-4);
    assertThat(fit(FIT, new Patterns(folder).draw(truth, BOX)).estimate().warnings().toString())
        .contains("tighter", "--max-distance 0.004");
  }

  @Test
  void aCovarianceThatWouldBeIgnoredIsRefused() throws IOException {
    Path points = new Patterns(folder).draw(Spec.of("poisson").with("intensity", 50), BOX);
    Spec cox = FIT.with("model", "log-gaussian-cox");
    assertThatThrownBy(() -> fit(FIT.with("covariance", "gaussian"), points))
        .hasMessageContaining("applies to --model");
    assertThatThrownBy(
            () -> fit(cox.with("covariance", Spec.of("gaussian").with("scale", 1)), points))
        .hasMessageContaining("is fitted");
    assertThatThrownBy(
            () -> fit(cox.with("covariance", Spec.of("gaussian").with("nugget", 1)), points))
        .hasMessageContaining("no nugget");
  }

  @ParameterizedTest
  @CsvSource({
    "thomas, parent-intensity, scale",
    "matern-cluster, parent-intensity, radius",
    "log-gaussian-cox, variance, scale"
  })
  @Tag("study")
  void patternsOfTheWrittenScenarioGiveTheFitBack(String model, String strength, String size)
      throws IOException {
    Patterns patterns = new Patterns(folder);
    Spec keys =
        FIT.with("model", model)
            .with("max-distance", 0.06)
            .with(
                "covariate", Map.of("a", patterns.raster("a", 20, (x, y) -> Math.sin(7 * x) * y)));
    Spec truth =
        Spec.of("thomas")
            .with("parent-intensity", 500)
            .with("mean-children", "3 * exp(sin(7 * x) * y)")
            .with("scale", 0.012);
    Estimation first = fit(keys, patterns.draw(truth, BOX));
    List<Estimate> again = patterns.refits(first.scenario().orElseThrow(), keys, 12);
    for (String key : List.of("count", strength, size)) {
      Statistics.assertMean(
          figure(first.estimate(), key),
          again.stream().mapToDouble(own -> figure(own, key)).toArray(),
          key);
    }
    Statistics.assertMean(
        named(first.estimate(), "coefficients", "a"),
        again.stream().mapToDouble(own -> named(own, "coefficients", "a")).toArray(),
        "a");
  }

  @Test
  @Tag("study")
  void trueClustersAreSeldomCalledATrend() throws IOException {
    Spec truth =
        Spec.of("thomas")
            .with("parent-intensity", 25)
            .with("mean-children", 10)
            .with("scale", 0.04);
    // At a rate of 2%, more than two alarms in twenty have a chance below 1%.
    assertThat(new Patterns(folder).refits(Map.of("model", truth, "window", BOX), FIT, 20))
        .filteredOn(own -> own.warnings().toString().contains(TREND))
        .hasSizeLessThanOrEqualTo(2);
  }
}
