package dev.roughcast.schemes.gaussian.circulant;

import static dev.roughcast.schemes.Models.ROUGHCAST;
import static dev.roughcast.schemes.Models.error;
import static dev.roughcast.schemes.Models.gaussian;
import static dev.roughcast.schemes.Models.grid;
import static dev.roughcast.schemes.Models.kind;
import static dev.roughcast.schemes.Models.plan;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.roughcast.api.Spec;
import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.kernel.Covariance;
import dev.roughcast.api.plan.ErrorKind;
import dev.roughcast.api.plan.Plan;
import dev.roughcast.engine.Simulation;
import dev.roughcast.numerics.fourier.Torus;
import dev.roughcast.schemes.GaussianLaw;
import dev.roughcast.schemes.fft.TunedFourier;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A hole effect dies out so slowly that no embedding is exact. */
class HoleEffectTest {
  private static Spec holeEffect(double range) {
    return Spec.of("hole-effect")
        .with("practical-range", range)
        .with("variance", 0.3)
        .with("nugget", 0.1)
        .with("anisotropy", Map.of("ratios", 0.1));
  }

  /** The second grid is the pixels of a Cox process. Nearest neighbours err by 0.86 and 2e10. */
  @ParameterizedTest
  @CsvSource({"12, 100, 100", "11.8, 194, 256"})
  @Tag("study")
  void autoEmbedsItWithinTheDefaultTolerance(double range, int width, int height) {
    Simulation simulation = ROUGHCAST.plan(gaussian(holeEffect(range)), grid(1, width, height));
    assertThat(simulation.plan().scheme().type()).isEqualTo("circulant");
    assertThat(error(simulation.plan())).isBetween(1e-4, 0.01);
    assertThat(kind(simulation.plan())).isEqualTo(ErrorKind.EXACT);
    assertThat(simulation.warnings()).isEmpty();
  }

  /** A volatility is drawn on cells far finer than its waves; neighbours would take 1 kB each. */
  @Test
  void onFineCellsItIsEmbeddedInLittleMemory() {
    Spec covariance =
        Spec.of("hole-effect")
            .with("scale", 0.0405)
            .with("variance", 2)
            .with("nugget", 0.1)
            .with("anisotropy", Map.of("ratios", 0.3, "angles", 30));
    Grid cells = grid(0.006, 368, 107);
    Plan plan = plan(gaussian(covariance), cells);
    assertThat(plan.scheme().type()).isEqualTo("circulant");
    assertThat(error(plan)).isLessThanOrEqualTo(0.01);
    assertThat(plan.memory().shared()).isLessThan(500 * cells.size());
  }

  @Test
  void aTaperedEmbeddingReportsItsTrueError() {
    Spec covariance = Spec.of("hole-effect").with("scale", 0.4);
    Plan plan =
        plan(
            gaussian(covariance).with("scheme", "circulant").with("tolerance", 0.12),
            grid(1, 14, 12));
    assertThat(plan.accuracy().figures()).containsEntry("embedding", "tapered");
    assertThat(GaussianLaw.gap(plan, covariance, grid(1, 14, 12)))
        .isCloseTo(error(plan), within(1e-12));
  }

  @Test
  void aThinnedTorusBoundsWhatIsClippedFromBelow() {
    Grid grid = grid(1, 60, 50);
    LatticeCovariance covariance =
        SampledCovariance.of(
            ROUGHCAST.create(Covariance.KIND, Spec.of("hole-effect").with("scale", 6), 2),
            grid,
            SampledCovariance.NEGLIGIBLE);
    Torus torus = new Torus(new TunedFourier(), new int[] {150, 120, 1});
    double clipped = new Embedding(covariance, grid, torus).clipped();
    NegativeEigenvalueBound least =
        new NegativeEigenvalueBound(covariance, grid, torus, new TunedFourier());
    assertThat(clipped).isGreaterThan(0.01);
    assertThat(least.clippedOnEvery(new int[] {1, 1, 1})).isCloseTo(clipped, within(1e-12));
    assertThat(least.exceeds(0.95 * clipped)).isTrue();
    assertThat(least.exceeds((1 + 1e-9) * clipped)).isFalse();
  }
}
