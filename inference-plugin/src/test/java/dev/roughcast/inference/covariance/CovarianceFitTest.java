package dev.roughcast.inference.covariance;

import static dev.roughcast.inference.EstimatorFixtures.ROUGHCAST;
import static dev.roughcast.inference.EstimatorFixtures.figure;
import static dev.roughcast.inference.EstimatorFixtures.fit;
import static dev.roughcast.inference.EstimatorFixtures.grid;
import static dev.roughcast.inference.EstimatorFixtures.simulate;
import static org.assertj.core.api.Assertions.assertThat;

import dev.roughcast.api.Arguments;
import dev.roughcast.api.Parameter;
import dev.roughcast.api.Provider;
import dev.roughcast.api.Spec;
import dev.roughcast.api.estimate.Estimate;
import dev.roughcast.api.estimate.Estimator;
import dev.roughcast.api.kernel.Covariance;
import dev.roughcast.api.kernel.IsotropicCovariance;
import dev.roughcast.engine.Estimation;
import dev.roughcast.engine.Roughcast;
import dev.roughcast.testkit.Statistics;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("study")
class CovarianceFitTest {
  @TempDir Path folder;

  private List<Estimate> fits(Spec truth, Spec fit) {
    return IntStream.range(0, 8)
        .mapToObj(
            seed ->
                fit(
                        fit,
                        simulate(
                            Spec.of("gaussian").with("covariance", truth),
                            grid(1, 240, 200),
                            seed,
                            folder.resolve("a.npy")))
                    .estimate())
        .toList();
  }

  private double[][] estimates(Spec truth, Spec fit, String... keys) {
    List<Estimate> fits = fits(truth, fit);
    return Arrays.stream(keys)
        .map(key -> fits.stream().mapToDouble(own -> figure(own, key)).toArray())
        .toArray(double[][]::new);
  }

  @Test
  void recoversEveryNumberOfAModel() {
    double[][] found =
        estimates(
            Spec.of("powered-exponential")
                .with("power", 1.5)
                .with("scale", 4)
                .with("variance", 2)
                .with("nugget", 0.5),
            Spec.of("covariance")
                .with("model", "powered-exponential")
                .with("max-distance", 12)
                .with("bins", 60),
            "power",
            "scale",
            "variance",
            "nugget");
    double[] truth = {1.5, 4, 2, 0.5};
    for (int n = 0; n < truth.length; n++) {
      Statistics.assertMean(truth[n], found[n], "number " + n);
    }
  }

  @Test
  void findsTheMainAxisAndWritesAScenarioThatRuns() {
    Spec truth =
        Spec.of("exponential")
            .with("scale", 8)
            .with("anisotropy", Map.of("ratios", 0.3, "angles", 120));
    Path file =
        simulate(
            Spec.of("gaussian").with("covariance", truth),
            grid(1, 200, 200),
            1,
            folder.resolve("a.npy"));
    Estimation estimation =
        fit(
            Spec.of("covariance")
                .with("model", Spec.of("exponential").with("nugget", 0))
                .with("max-distance", 12)
                .with("directions", List.of(0, 45, 90, 135)),
            file);
    assertThat(estimation.estimate().figures()).containsEntry("nugget", 0.0);
    // Nearer to 120 degrees than to either of the directions measured beside it.
    assertThat(
            (Double)
                ((List<?>)
                        ((Map<?, ?>) estimation.estimate().figures().get("anisotropy"))
                            .get("angles"))
                    .get(0))
        .isBetween(105.0, 127.5);
    assertThat(ROUGHCAST.plan(estimation.scenario().orElseThrow()).domain())
        .hasToString("200 x 200");
  }

  @Test
  void fitsAStrangersCovarianceWithinItsRange() {
    Parameter<Double> rate = Parameter.number("rate", "the decay").atLeast(0.5).atMost(2);
    Roughcast more =
        ROUGHCAST.with(
            new Provider<>(Covariance.KIND, "decay", "exp(-rate r)", rate) {
              @Override
              public Covariance create(Arguments arguments) {
                return (IsotropicCovariance) r -> Math.exp(-arguments.get(rate) * r);
              }
            });
    Path file =
        simulate(
            Spec.of("gaussian").with("covariance", Spec.of("exponential").with("scale", 10)),
            grid(1, 60, 60),
            1,
            folder.resolve("a.npy"));
    Estimate estimate =
        more.estimate(
                Estimator.FIT,
                Spec.of("covariance").with("model", "decay").with("file", file),
                folder)
            .estimate();
    assertThat(figure(estimate, "rate")).isEqualTo(0.5);
    assertThat(estimate.warnings())
        .satisfiesExactly(
            first -> assertThat(first).contains("errors are much smaller than the model expects"),
            second -> assertThat(second).contains("rate ended at a limit"));
  }

  private static double number(Estimate estimate, String key, Object... path) {
    Object value = estimate.figures().get(key);
    for (Object step : path) {
      value = step instanceof Integer i ? ((List<?>) value).get(i) : ((Map<?, ?>) value).get(step);
    }
    return (Double) value;
  }

  @Test
  void recoversEachTermOfASum() {
    Spec truth =
        Spec.of("sum")
            .with(
                "terms",
                List.of(
                    Spec.of("gaussian").with("scale", 2).with("variance", 3),
                    Spec.of("spherical").with("scale", 12)));
    Spec stated =
        Spec.of("sum")
            .with("nugget", 0)
            .with("terms", List.of("gaussian", Spec.of("spherical").with("scale", 12)));
    List<Estimate> fits =
        fits(
            truth,
            Spec.of("covariance").with("model", stated).with("max-distance", 16).with("bins", 80));
    Statistics.assertMean(
        2,
        fits.stream().mapToDouble(own -> number(own, "terms", 0, "scale")).toArray(),
        "the short scale");
    Statistics.assertMean(
        3,
        fits.stream().mapToDouble(own -> number(own, "terms", 0, "variance")).toArray(),
        "its variance");
    Statistics.assertMean(
        1,
        fits.stream().mapToDouble(own -> number(own, "terms", 1, "variance")).toArray(),
        "the long term's variance");
  }

  /** Judged along each sector's middle alone, the ratio would be a sixth too large. */
  @Test
  void aWideSectorDoesNotUnderstateTheAnisotropy() {
    Spec truth =
        Spec.of("exponential")
            .with("scale", 8)
            .with("anisotropy", Map.of("ratios", 0.25, "angles", 45));
    List<Estimate> fits =
        fits(
            truth,
            Spec.of("covariance")
                .with("model", Spec.of("exponential").with("nugget", 0))
                .with("max-distance", 10)
                .with("directions", List.of(0, 45, 90, 135))
                .with("bins", 40));
    Statistics.assertMean(
        0.25,
        fits.stream().mapToDouble(own -> number(own, "anisotropy", "ratios", 0)).toArray(),
        "the ratio");
  }

  @Test
  void aSumInsideAProductHasNoSpareVariance() {
    Spec model =
        Spec.of("product")
            .with(
                "factors",
                List.of(
                    Spec.of("sum").with("terms", List.of("spherical", "exponential")), "gaussian"));
    Path file =
        simulate(
            Spec.of("gaussian").with("covariance", "exponential"),
            grid(0.3, 30, 30),
            1,
            folder.resolve("a.npy"));
    String factors =
        fit(Spec.of("covariance").with("model", model), file)
            .estimate()
            .figures()
            .get("factors")
            .toString();
    assertThat(factors).containsOnlyOnce("variance");
  }
}
