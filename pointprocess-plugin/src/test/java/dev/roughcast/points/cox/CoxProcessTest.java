package dev.roughcast.points.cox;

import static dev.roughcast.points.PatternFixtures.SQUARE;
import static dev.roughcast.points.PatternFixtures.assertSecondOrder;
import static dev.roughcast.points.PatternFixtures.poisson;
import static dev.roughcast.points.PatternFixtures.simulation;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.roughcast.api.Spec;
import dev.roughcast.api.plan.Sample;
import dev.roughcast.api.plan.Sampler;
import dev.roughcast.engine.Simulation;
import dev.roughcast.testkit.PointProcessContract;
import dev.roughcast.testkit.Statistics;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag("study")
class CoxProcessTest extends PointProcessContract {
  private static final Spec SMOOTH = Spec.of("gaussian").with("scale", 0.3).with("variance", 0.5);
  private static final Spec FIELD =
      Spec.of("gaussian").with("covariance", Spec.of("spherical").with("scale", 0.3));
  private static final Spec GAMMA =
      Spec.of("moving-average")
          .with("kernel", Spec.of("disc").with("radius", 0.2))
          .with("noise", Spec.of("gamma").with("shape", 50))
          .with("scheme", "riemann");

  /**
   * The tolerance accepts the coarse pixels, so that no plan searches for better ones to advise.
   */
  CoxProcessTest() {
    super(
        Spec.of("cox").with("field", FIELD).with("link", "90 * (value < 0.5)").with("pixels", 8),
        Spec.of("cox")
            .with("field", GAMMA)
            .with("link", "5 * value")
            .with("pixels", 8)
            .with("tolerance", 0.5));
  }

  /** The kernel's integral is 5000 pi 0.1^2, and a tenth of it lies beyond twice the window. */
  @Test
  void aPowerLawFieldKeepsItsMeanCount() {
    Spec kernel =
        Spec.of("power-law")
            .with("exponent", 0)
            .with("tail", -3)
            .with("scale", 0.1)
            .with("amplitude", 5000);
    Spec field =
        Spec.of("moving-average")
            .with("kernel", kernel)
            .with("noise", Spec.of("gamma").with("shape", 100).with("rate", 100));
    Simulation simulation = simulation(Spec.of("cox").with("field", field), SQUARE);
    assertThat(simulation.warnings()).isEmpty();
    Sampler sampler = simulation.sampler(1);
    Statistics.assertMean(
        50 * Math.PI,
        IntStream.range(0, 400)
            .mapToDouble(index -> sampler.draw(index).points().count())
            .toArray(),
        "the count");
  }

  @Test
  void aLogGaussianProcessHasThePairCorrelationExpC() {
    assertSecondOrder(
        Spec.of("log-gaussian-cox").with("covariance", SMOOTH).with("mean", 3).with("pixels", 24),
        Math.exp(3.25),
        0.2,
        r -> Math.expm1(0.5 * Math.exp(-r * r / 0.09)));
  }

  @Test
  void pointsLieWhereTheIntensityLayerIsPositive() {
    Simulation simulation =
        simulation(
            Spec.of("cox")
                .with("field", FIELD)
                .with("link", "3000 * (value < 0)")
                .with("pixels", 20),
            SQUARE);
    Sample sample = simulation.sampler(1).draw(0);
    assertThat(sample.points().count()).isGreaterThan(300);
    for (int i = 0; i < sample.points().count(); i++) {
      assertThat(
              sample
                  .layer("intensity")[
                  20 * ((int) (20 * sample.points().axes()[1][i]))
                      + (int) (20 * sample.points().axes()[0][i])])
          .isEqualTo(3000);
    }
  }

  @Test
  void refusesANegativeIntensityAndAModelOfTheWrongKind() {
    assertThatThrownBy(
            () -> simulation(Spec.of("cox").with("field", FIELD), SQUARE).newRun().start())
        .hasMessageContaining("model.link gives the intensity -");
    assertThatThrownBy(() -> simulation(Spec.of("cox").with("field", poisson(1)), SQUARE))
        .hasMessageStartingWith("model.field: this is a point process");
    assertThatThrownBy(() -> simulation(FIELD, SQUARE))
        .hasMessageContaining("needs a grid or sites");
  }

  @Nested
  class LogGaussian extends PointProcessContract {
    LogGaussian() {
      super(
          Spec.of("log-gaussian-cox")
              .with("covariance", Spec.of("wendland").with("scale", 0.4))
              .with("mean", "3 + x")
              .with("pixels", 8));
    }
  }
}
