package dev.roughcast.inference.pointsummary;

import static dev.roughcast.inference.EstimatorFixtures.ROUGHCAST;
import static dev.roughcast.inference.EstimatorFixtures.analyze;
import static dev.roughcast.inference.EstimatorFixtures.column;
import static dev.roughcast.inference.EstimatorFixtures.figure;
import static dev.roughcast.inference.EstimatorFixtures.table;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.roughcast.api.Spec;
import dev.roughcast.api.error.InputException;
import dev.roughcast.api.estimate.Estimate;
import dev.roughcast.api.estimate.Estimator;
import dev.roughcast.api.model.Window;
import dev.roughcast.engine.Estimation;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The expected values are from spatstat 3.0 on the same points, in a polygon with a hole. */
class SummariesTest {
  static final String POLYGON =
      "POLYGON ((0 0, 2.5 0, 2 1, 0 1.5, 0 0), (0.5 0.4, 0.6 0.9, 1.1 0.8, 1 0.3, 0.5 0.4))";

  private static final String TREND = "200 * exp(-0.4 * x)";

  @TempDir static Path folder;
  private static Map<String, Object> window;
  private static Path points;

  @BeforeAll
  static void write() throws IOException {
    window = Map.of("type", "polygon", "file", Files.writeString(folder.resolve("w.wkt"), POLYGON));
    Window shape =
        ROUGHCAST.create(Window.KIND, Spec.of("polygon").with("file", folder.resolve("w.wkt")), 2);
    StringBuilder text = new StringBuilder("x,y,species,code\n");
    for (int n = 1; n <= 400; n++) {
      double x = 2.5 * Math.pow(n * 0.6180339887 % 1, 1.5);
      double y = 1.5 * (n * n * 0.3819 % 1);
      if (y > 0 && shape.contains(x, y, 0)) {
        text.append(x + "," + y + (n % 3 == 0 ? ",oak,1\n" : ",ash,2\n"));
      }
    }
    points = Files.writeString(folder.resolve("p.csv"), text);
  }

  private static Spec summary(String name, double distance) {
    return Spec.of(name).with("window", window).with("max-distance", distance).with("bins", 4);
  }

  private static Spec poisson(String intensity) {
    return Spec.of("poisson").with("intensity", intensity);
  }

  private static void assertClose(double[] actual, double share, double... expected) {
    for (int n = 0; n < expected.length; n++) {
      assertThat(actual[n]).isCloseTo(expected[n], withinPercentage(100 * share));
    }
  }

  @Test
  void inhomogeneousKMatchesSpatstat() {
    Estimate k = analyze(summary("k", 0.3).with("intensity", poisson(TREND)), points);
    assertClose(column(k, "k", "isotropic"), 1e-6, 0.01516542, 0.06222113, 0.13334483, 0.23272783);
    // Both programs take the overlap from pixels, spatstat here from 512 to a side.
    assertClose(
        column(k, "k", "translation"), 1 / 512.0, 0.01458034, 0.06001009, 0.12881454, 0.22549347);
  }

  @Test
  @Tag("study")
  void kernelsTypesAndPairCorrelationsMatchSpatstat() {
    // spatstat takes a kernel's mass from pixels, and bins the distances of a pair correlation.
    Estimate kernel =
        analyze(summary("k", 0.3).with("intensity", "kernel").with("bandwidth", 0.3), points);
    assertClose(
        column(kernel, "k", "isotropic"), 1e-3, 0.01743218, 0.07320176, 0.15767369, 0.27602282);
    Estimate cross =
        analyze(summary("k", 0.3).with("types", "code").with("from", 1).with("to", 2), points);
    assertClose(
        column(cross, "k", "isotropic"), 1e-6, 0.02255799, 0.08719274, 0.18733362, 0.32175339);
    Estimate g =
        analyze(
            summary("pair-correlation", 0.3)
                .with("half-width", 0.04)
                .with("intensity", poisson(TREND)),
            points);
    assertClose(
        column(g, "pairCorrelation", "isotropic"),
        1e-3,
        0.8604203,
        0.8301486,
        0.8205989,
        0.7931482);
    assertClose(
        column(g, "pairCorrelation", "translation"),
        1 / 512.0,
        0.8334689,
        0.8039015,
        0.8012807,
        0.7622702);
  }

  @Test
  void nearestDistancesMatchSpatstat() {
    Estimate g = analyze(summary("nearest-neighbour", 0.08), points);
    assertClose(column(g, "g", "border"), 1e-6, 0.1462451, 0.3888889, 0.6730769, 0.8702703);
    assertClose(column(g, "g", "kaplanMeier"), 1e-3, 0.1454230, 0.3850215, 0.6741233, 0.8558221);
    Estimate cross =
        analyze(
            summary("nearest-neighbour", 0.08)
                .with("types", "species")
                .with("from", "oak")
                .with("to", "ash"),
            points);
    assertClose(column(cross, "g", "border"), 1e-6, 0.1341463, 0.3733333, 0.6461538, 0.8333333);
    Estimate f = analyze(summary("empty-space", 0.08).with("pixels", 400), points);
    assertClose(column(f, "f", "border"), 0.01, 0.1284396, 0.4169910, 0.7022559, 0.8872671);
    assertClose(
        column(f, "f", "jKaplanMeier"),
        0.01,
        (1 - 0.1454230) / (1 - 0.1296965),
        (1 - 0.3850215) / (1 - 0.4204129));
  }

  @Test
  void theDensityIsThePlainSumOfKernels() throws IOException {
    Path two =
        table(
            folder.resolve("two.csv"),
            "x,y",
            Stream.of(new double[] {0.1, 0.2}, new double[] {0.7, 0.9}));
    Estimate map =
        analyze(
            Spec.of("density")
                .with("window", Map.of("min", List.of(0, 0), "max", List.of(1, 1)))
                .with("bandwidth", 0.25)
                .with("pixels", 8)
                .with("table", true),
            two);
    double[] x = column(map, "density", "x");
    double[] y = column(map, "density", "y");
    NormalDistribution kernel = new NormalDistribution(0, 0.25);
    assertClose(
        column(map, "density", "intensity"),
        1e-5,
        IntStream.range(0, 64)
            .mapToDouble(
                n ->
                    (kernel.density(x[n] - 0.1) * kernel.density(y[n] - 0.2)
                            + kernel.density(x[n] - 0.7) * kernel.density(y[n] - 0.9))
                        / kernel.probability(-x[n], 1 - x[n])
                        / kernel.probability(-y[n], 1 - y[n]))
            .toArray());
  }

  @Test
  void aWrittenDensityHoldsAllThePointsAndServesAsAnIntensity() {
    Path file = folder.resolve("map.tif");
    Estimation map =
        ROUGHCAST.estimate(
            Estimator.ANALYSIS,
            Spec.of("density")
                .with("file", points)
                .with("window", window)
                .with("correction", "diggle"),
            folder);
    map.write(List.of(file), Map.of(), List.of());
    // spatstat's bw.ppl takes 0.176, from bandwidths that lie 15% apart.
    assertThat(figure(map.estimate(), "bandwidth")).isCloseTo(0.176, withinPercentage(15));
    assertThat(figure(map.estimate(), "integral")).isCloseTo(286, withinPercentage(0.5));
    Estimate test =
        analyze(
            Spec.of("envelope")
                .with("window", window)
                .with("summary", "density")
                .with("covariate", Map.of("map", file))
                .with("against", poisson("map"))
                .with("simulations", 19),
            points);
    assertThat(test.figures()).containsEntry("rejected", false);
  }

  @Test
  void pointsOnTheEdgeAndDuplicatesAreHandled() throws IOException {
    Path file =
        table(
            folder.resolve("edge.csv"),
            "x,y",
            Stream.of(
                new double[] {0, 0},
                new double[] {0.2, 0},
                new double[] {0.9, 0.9},
                new double[] {0.9, 0.9}));
    Estimate k =
        analyze(
            Spec.of("k")
                .with("window", Map.of("min", List.of(0, 0), "max", List.of(1, 1)))
                .with("max-distance", 0.2)
                .with("bins", 1),
            file);
    // A corner sees a quarter of its circle and an edge a half, and the duplicates see each other.
    assertClose(column(k, "k", "isotropic"), 1e-6, (4 + 2 + 1 + 1) / 12.0);
    assertThat(k.warnings()).singleElement().asString().contains("duplicated");
  }

  @Test
  void refusesWhatItCannotUse() {
    Spec k = summary("k", 0.3);
    Map.of(
            k.with("types", "species").with("from", "oek"), "oak",
            k.with("to", "ash"), "from",
            k.with("bandwidth", 1), "--intensity kernel",
            k.with("intensity", poisson("max(0, x - 1)")), "above 0",
            k.with("intensity", "kernel").with("bandwidth", 0.01), "larger",
            summary("envelope", 0.3).with("half-width", 0.1), "does not apply",
            summary("envelope", 0.3).with("simulations", 18), "at least 19",
            summary("envelope", 0.3).with("intensity", poisson(TREND)), "against")
        .forEach(
            (spec, words) ->
                assertThatThrownBy(() -> analyze(spec, points))
                    .isInstanceOf(InputException.class)
                    .hasMessageContaining(words));
  }
}
