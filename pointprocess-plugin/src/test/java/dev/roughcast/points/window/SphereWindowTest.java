package dev.roughcast.points.window;

import static dev.roughcast.points.PatternFixtures.countIn;
import static dev.roughcast.points.PatternFixtures.poisson;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.roughcast.api.Spec;
import dev.roughcast.api.domain.Metric;
import dev.roughcast.api.domain.Sphere;
import dev.roughcast.api.plan.Points;
import dev.roughcast.api.plan.Sampler;
import dev.roughcast.engine.Simulation;
import dev.roughcast.points.PatternFixtures;
import dev.roughcast.support.plan.ErrorFigure;
import dev.roughcast.testkit.Statistics;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Patterns on a sphere of radius 2, whose counts must follow areas and not square degrees. */
class SphereWindowTest {
  private static final Map<String, Object> GLOBE = box(-180, -90, 180, 90);
  private static final double AREA = 16 * Math.PI;

  private static Map<String, Object> box(int west, int south, int east, int north) {
    return Map.of("min", List.of(west, south), "max", List.of(east, north));
  }

  private static Simulation plan(Spec model, Object window) {
    return PatternFixtures.ROUGHCAST.plan(
        Map.of("model", model, "window", window, "sphere", Map.of("radius", 2)));
  }

  private static double figure(Simulation simulation, String name) {
    return (Double) Objects.requireNonNull(simulation.plan().accuracy().figures().get(name));
  }

  private static double area(double west, double east, double south, double north) {
    return 4
        * Math.toRadians(east - west)
        * (Math.sin(Math.toRadians(north)) - Math.sin(Math.toRadians(south)));
  }

  /**
   * One large pattern has a Poisson count in any region, so its deviation is the root of its mean.
   */
  private static void assertCount(double mean, double count) {
    assertThat(count).isCloseTo(mean, within(4 * Math.sqrt(mean)));
  }

  private static Points draw(Simulation simulation) {
    return simulation.sampler(1).draw(0).points();
  }

  @Test
  void countsFollowAreasUpToThePoles() {
    Simulation simulation = plan(poisson(4000), GLOBE);
    assertThat(figure(simulation, "expectedCount")).isCloseTo(4000 * AREA, within(1e-6));
    Points points = draw(simulation);
    for (int[] band : new int[][] {{-90, -85}, {-60, -30}, {-5, 5}, {80, 90}}) {
      assertCount(
          4000 * area(-180, 180, band[0], band[1]), countIn(points, -180, 180, band[0], band[1]));
    }
  }

  @Test
  void everyWindowHasItsTrueArea() {
    // A cap whose radius is a chord has the area of the flat disc.
    Map<Object, Double> areas =
        Map.of(
            box(170, 10, -160, 70),
            area(170, 200, 10, 70),
            box(350, -90, 20, -60),
            area(-10, 20, -90, -60),
            Map.of("centre", List.of(179, 40), "radius", 1),
            Math.PI,
            Map.of("centre", List.of(350, -80), "radius", 1.5),
            2.25 * Math.PI,
            Map.of("centre", List.of(0, 90), "radius", 9),
            AREA,
            Map.of(
                "wkt",
                "POLYGON ((150 0, 240 0, 150 90, 150 0), (160 10, 170 10, 170 20, 160 20, 160"
                    + " 10))"),
            4 - area(160, 170, 10, 20));
    areas.forEach(
        (window, area) -> {
          Simulation constant = plan(poisson(2000), window);
          assertThat(figure(constant, "expectedCount"))
              .as("%s", window)
              .isCloseTo(2000 * area, within(1e-6));
          assertCount(2000 * area, draw(constant).count());
          assertCount(2000 * area, draw(plan(poisson("2000 + 1e-9 * y"), window)).count());
        });
  }

  @Test
  void aFormulaIsPerUnitOfAreaAndMayBeThinned() {
    Spec north = poisson("3000 * max(0, sin(y * pi / 180))");
    Simulation simulation = plan(north, GLOBE);
    assertThat(figure(simulation, "expectedCount"))
        .isCloseTo(3000 * AREA / 4, withinPercentage(1e-4));
    assertCount(3000 * AREA / 16, countIn(draw(simulation), -180, 180, 60, 90));
    assertCount(
        3000 * AREA / 8,
        draw(plan(Spec.of("thinned").with("process", north).with("keep", "0.5 + x / 360"), GLOBE))
            .count());
  }

  @Test
  void aRasterServesAWindowInTheOtherConvention() {
    Spec model =
        Spec.of("poisson")
            .with(
                "raster",
                Map.of(
                    "values",
                    List.of(List.of(0, 100), List.of(1000, 4000)),
                    "min",
                    List.of(90, -45),
                    "spacing",
                    List.of(180, 90)));
    Simulation simulation = plan(model, box(-60, -90, 30, 90));
    assertThat(figure(simulation, "expectedCount"))
        .isCloseTo(4100 * area(-60, 0, 0, 90) + 1000 * area(0, 30, 0, 90), within(1e-6));
    Points points = draw(simulation);
    assertCount(4000 * area(-60, 0, 70, 90), countIn(points, -60, 0, 70, 90));
    assertCount(1000 * area(0, 30, 0, 90), countIn(points, 0, 30, 0, 90));
    assertThat(countIn(points, 0, 30, -90, 0)).isZero();
  }

  private static Spec logGaussian(double scale, double mean) {
    return Spec.of("log-gaussian-cox")
        .with("covariance", Spec.of("exponential").with("scale", scale).with("variance", 0.5))
        .with("mean", mean);
  }

  /** The area within a chord c is pi c^2, so the variance is an integral over the chord. */
  @Test
  @Tag("study")
  void aCoxCountHasTheModelsMeanAndVariance() {
    Simulation simulation = plan(logGaussian(1, 0.5), GLOBE);
    double intensity = Math.exp(0.75);
    double excess =
        IntStream.range(0, 4000)
            .mapToDouble(i -> (i + 0.5) / 1000)
            .map(chord -> 2 * Math.PI * chord * Math.expm1(0.5 * Math.exp(-chord)) / 1000)
            .sum();
    double mean = intensity * AREA;
    assertThat(figure(simulation, "expectedCount")).isCloseTo(mean, within(1e-9));
    Sampler sampler = simulation.sampler(1);
    double[] squares = new double[3000];
    double[] polar = new double[squares.length];
    for (int index = 0; index < squares.length; index++) {
      Points points = sampler.draw(index).points();
      squares[index] = Math.pow(points.count() - mean, 2);
      polar[index] = countIn(points, -180, 180, 75, 90);
    }
    Statistics.assertMean(mean + mean * intensity * excess, squares, "the count's variance");
    Statistics.assertMean(intensity * area(-180, 180, 75, 90), polar, "the count at a pole");
  }

  /** Returns the variance of the count in a square of degrees, with the field on pixels or not. */
  private static double variance(
      double south, double side, double intensity, DoubleUnaryOperator snap) {
    int along = 24;
    Sphere sphere = new Sphere(2, false);
    double[][] places = new double[along * along][];
    double[] areas = new double[places.length];
    double step = side / along;
    for (int n = 0; n < places.length; n++) {
      int row = n / along;
      double y = south + (row + 0.5) * step;
      places[n] =
          sphere.position(snap.applyAsDouble((n % along + 0.5) * step), snap.applyAsDouble(y));
      areas[n] = intensity * area(0, step, y - step / 2, y + step / 2);
    }
    double sum = 0;
    for (int a = 0; a < places.length; a++) {
      for (int b = 0; b < places.length; b++) {
        double chord =
            Math.sqrt(
                Metric.EUCLIDEAN.squaredLength(
                    places[a][0] - places[b][0],
                    places[a][1] - places[b][1],
                    places[a][2] - places[b][2]));
        sum += areas[a] * areas[b] * Math.expm1(0.5 * Math.exp(-chord / 0.3));
      }
    }
    return sum + Arrays.stream(areas).sum();
  }

  @Test
  @Tag("study")
  void thePixelsErrorIsThatOfTheWorstLatitude() {
    double stated =
        figure(plan(logGaussian(0.3, 3).with("pixels", 36), GLOBE), "countErrorFromPixels");
    double worst = 0;
    for (int south : new int[] {0, 40, 70}) {
      for (int side : new int[] {10, 20}) {
        double intensity = Math.exp(3.25);
        worst =
            Math.max(
                worst,
                Math.abs(
                    variance(south, side, intensity, at -> 10 * Math.floor(at / 10) + 5)
                            / variance(south, side, intensity, at -> at)
                        - 1));
      }
    }
    assertThat(stated).isCloseTo(ErrorFigure.probed(worst).value(), withinPercentage(2));
  }

  @Test
  void processesOfFlatDistancesAreRefused() {
    assertThatThrownBy(
            () ->
                plan(
                    Spec.of("matern-cluster")
                        .with("parent-intensity", 1)
                        .with("mean-children", 3)
                        .with("radius", 1),
                    GLOBE))
        .hasMessageContainingAll("on a sphere", "log-gaussian-cox");
    assertThatThrownBy(() -> plan(poisson(1), Map.of("centre", List.of(40, 170), "radius", 1)))
        .hasMessageContaining("a longitude and then a latitude");
  }
}
