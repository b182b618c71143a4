package dev.roughcast.points.poisson;

import static dev.roughcast.points.PatternFixtures.SQUARE;
import static dev.roughcast.points.PatternFixtures.assertSecondOrder;
import static dev.roughcast.points.PatternFixtures.countIn;
import static dev.roughcast.points.PatternFixtures.measure;
import static dev.roughcast.points.PatternFixtures.poisson;
import static dev.roughcast.points.PatternFixtures.simulation;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.roughcast.api.Spec;
import dev.roughcast.api.plan.Accuracy;
import dev.roughcast.api.plan.Points;
import dev.roughcast.support.plan.ErrorFigure;
import dev.roughcast.testkit.PointProcessContract;
import dev.roughcast.testkit.Statistics;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PoissonProcessTest extends PointProcessContract {
  PoissonProcessTest() {
    super(poisson(30).with("marks", "normal"), poisson("90 * x^2"));
  }

  @Test
  void hasPoissonsLaw() {
    assertSecondOrder(poisson(40), 40, 0.1, r -> 0);
  }

  /** The chapter's test as printed would give a mean coordinate of 0.4375, and not 0.625. */
  @Test
  void thinsTowardsTheHighIntensity() {
    Statistics.assertMean(
        200 * 0.625,
        measure(
            poisson("300 * (x^2 + y^2)"),
            2000,
            points -> Arrays.stream(points.axes()[0], 0, points.count()).sum()),
        "the sum of x");
  }

  @Test
  void findsAPeakThatNoGridOfProbesWould() {
    Spec spike = poisson("1e13 * exp(-((x - 0.3123)^2 + (y - 0.777)^2) / 1e-12)");
    assertThat((Double) simulation(spike, SQUARE).plan().accuracy().figures().get("expectedCount"))
        .isCloseTo(10 * Math.PI, withinPercentage(0.1));
    Statistics.assertMean(10 * Math.PI, measure(spike, 500, Points::count), "the count");
  }

  @Test
  void neverClipsAnIntensity() {
    assertThatThrownBy(() -> simulation(poisson("100 * x").with("bound", 99), SQUARE))
        .hasMessageContaining("above the bound of 99");
    assertThatThrownBy(() -> simulation(poisson(100).with("bound", 99), SQUARE))
        .hasMessageContaining("above the bound of 99");
    for (Object negative : List.of(-1, "x - 0.001", "-1 - x", "log(x - 2)")) {
      assertThatThrownBy(() -> simulation(poisson(negative), SQUARE))
          .hasMessageStartingWith("model.intensity")
          .hasMessageContaining("at least 0");
    }
    assertThatThrownBy(() -> simulation(poisson("1 / x"), SQUARE))
        .hasMessageContaining("no useful upper limit");
  }

  @ParameterizedTest
  @CsvSource({
    "100 / sqrt(x^2 + y^2), 176.2747174",
    "100 * x / (x + y), 50",
    "-30 * log(x), 30",
    "10 / sqrt(x), 20"
  })
  void aMildPoleLosesNoMoreThanItsStatedShare(String intensity, double count) {
    Accuracy accuracy = simulation(poisson(intensity), SQUARE).plan().accuracy();
    assertThat(ErrorFigure.of(accuracy, "shareLeftOut").orElseThrow().value()).isLessThan(1e-6);
    Statistics.assertMean(count, measure(poisson(intensity), 300, Points::count), "the count");
  }

  /** The speck is 2^-44 wide, the first power of two below 1e-13, and has 2^-22 of the points. */
  @Test
  void theShareLeftOutCoversTheTrueOne() {
    Accuracy accuracy = simulation(poisson("10 / sqrt(x)"), SQUARE).plan().accuracy();
    assertThat(accuracy.exact()).isFalse();
    assertThat((Double) accuracy.figures().get("shareLeftOut")).isBetween(0x1p-22, 0x1p-20);
  }

  @Test
  void theExpectedCountIsWithinItsStatedError() {
    Accuracy accuracy = simulation(poisson("1e4 * (abs(x - y) < 0.01)"), SQUARE).plan().accuracy();
    double error = (Double) accuracy.figures().get("expectedCountError");
    assertThat(error).isLessThan(0.02);
    assertThat((Double) accuracy.figures().get("expectedCount"))
        .isCloseTo(199, within(199 * error));
  }

  @Test
  void aFaultInASpeckIsFoundWhenPlanning() {
    String dent = "2 * exp(-((x - 0.3123)^2 + (y - 0.777)^2) / 1e-9)";
    assertThatThrownBy(() -> simulation(poisson("1 - " + dent), SQUARE))
        .hasMessageContaining("at least 0");
    assertThatThrownBy(() -> simulation(poisson(dent).with("bound", 1), SQUARE))
        .hasMessageContaining("above the bound");
    assertThatThrownBy(
            () ->
                simulation(
                    Spec.of("thinned").with("process", poisson(1)).with("keep", dent), SQUARE))
        .hasMessageContaining("model.keep gives");
  }

  @Test
  void takesARaster(@TempDir Path folder) throws IOException {
    Map<String, Object> raster =
        Map.of(
            "file",
            Files.writeString(folder.resolve("r.csv"), "0,40\n80,0\n"),
            "min",
            0.25,
            "spacing",
            0.5);
    Spec model = Spec.of("poisson").with("raster", raster);
    Statistics.assertMean(
        20, measure(model, 2000, points -> countIn(points, 0, 0.5, 0.5, 1)), "the upper left");
    Statistics.assertMean(30, measure(model, 2000, Points::count), "the count");
    assertThatThrownBy(() -> simulation(model, Map.of("radius", 1)))
        .hasMessageContaining("do not cover the window");
  }

  @Test
  void marksFromAFieldAreItsValueAtThePoint() {
    Spec trend =
        Spec.of("gaussian")
            .with("covariance", Spec.of("exponential").with("scale", 0.01).with("variance", 1e-12))
            .with("mean", "x + 2 * y");
    Points points =
        simulation(
                poisson(50)
                    .with("marks", Spec.of("constant").with("value", 7))
                    .with("mark-field", trend),
                SQUARE)
            .sampler(1)
            .draw(0)
            .points();
    assertThat(points.marks()[0][9]).isEqualTo(7);
    assertThat(points.marks()[1][9])
        .isCloseTo(points.axes()[0][9] + 2 * points.axes()[1][9], within(1.51 / 256));
  }

  @Test
  void anEmptyPatternIsAResultAndAHugeOneIsRefused() {
    assertThat(simulation(poisson(0), SQUARE).newRun().samples(3).start().max()).isZero();
    assertThatThrownBy(() -> simulation(poisson(1e12), SQUARE))
        .hasMessageStartingWith("window is too large for memory: a pattern of 1e12 points");
  }

  @Test
  void thinningKeepsEachPointByItsPlace() {
    Statistics.assertMean(
        25,
        measure(
            Spec.of("thinned").with("process", poisson(100)).with("keep", "x * y"),
            2000,
            Points::count),
        "the count");
    assertThatThrownBy(
            () ->
                simulation(
                    Spec.of("thinned").with("process", poisson(1)).with("keep", "2 * x"), SQUARE))
        .hasMessageContaining("model.keep gives");
  }

  @Nested
  class ThinnedContract extends PointProcessContract {
    ThinnedContract() {
      super(
          Spec.of("thinned")
              .with("process", poisson("60 * x").with("marks", "uniform"))
              .with("keep", 0.5)
              .with("marks", "normal"));
    }
  }
}
