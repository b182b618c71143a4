package dev.roughcast.engine.decorate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.roughcast.api.Spec;
import dev.roughcast.api.kernel.Covariance;
import dev.roughcast.api.kernel.IsotropicCovariance;
import dev.roughcast.api.kernel.IsotropicKernel;
import dev.roughcast.api.kernel.Kernel;
import dev.roughcast.engine.Fakes;
import dev.roughcast.engine.Roughcast;
import java.util.Map;
import org.junit.jupiter.api.Test;

class CommonEffectsTest {
  private static final Spec STRETCH =
      Spec.of("bell").with("anisotropy", Map.of("ratios", 0.5, "angles", 90));
  private final Roughcast roughcast =
      Roughcast.load()
          .with(
              Fakes.provider(
                  Kernel.KIND, "bell", arguments -> (IsotropicKernel) r -> Math.exp(-r * r)),
              Fakes.provider(
                  Covariance.KIND,
                  "bell",
                  arguments -> (IsotropicCovariance) r -> Math.exp(-r * r)));

  @Test
  void theSillMultipliesAndTheNuggetComesOnTopAtLagZeroAlone() {
    Covariance covariance =
        roughcast.create(
            Covariance.KIND, Spec.of("bell").with("variance", 3).with("nugget", 0.5), 1);
    assertThat(covariance.value(new double[] {0})).isEqualTo(3.5);
    assertThat(covariance.value(new double[] {1e-9})).isCloseTo(3, within(1e-12));
    assertThat(covariance.nugget()).isEqualTo(0.5);
  }

  @Test
  void anisotropyKeepsTheLengthAlongTheMainAxisAndScalesTheOther() {
    Covariance covariance = roughcast.create(Covariance.KIND, STRETCH, 2);
    assertThat(covariance.value(new double[] {0, 1})).isCloseTo(Math.exp(-1), within(1e-12));
    assertThat(covariance.value(new double[] {0.5, 0})).isCloseTo(Math.exp(-1), within(1e-12));
  }

  @Test
  void aKernelsVarianceIsTheIntegralOfItsSquareAfterStretching() {
    // The square of the stretched bell integrates to (pi / 2) times the ratio.
    Kernel kernel = roughcast.create(Kernel.KIND, STRETCH.with("variance", 7), 2);
    assertThat(kernel.value(new double[2])).isCloseTo(Math.sqrt(7 / (Math.PI / 4)), within(1e-7));
  }

  @Test
  void keysThatContradictAreRefused() {
    assertThatThrownBy(
            () ->
                roughcast.create(
                    Kernel.KIND, Spec.of("bell").with("variance", 1).with("amplitude", 1), 2))
        .hasMessageStartingWith("kernel.variance and amplitude both");
    assertThatThrownBy(() -> roughcast.create(Kernel.KIND, STRETCH, 1))
        .hasMessageStartingWith("kernel.anisotropy needs two or three axes");
    assertThatThrownBy(() -> roughcast.create(Kernel.KIND, STRETCH, 3))
        .hasMessageStartingWith("kernel.anisotropy.ratios must have 2 numbers");
  }
}
