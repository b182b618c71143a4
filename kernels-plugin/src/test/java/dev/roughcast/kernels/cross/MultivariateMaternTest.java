package dev.roughcast.kernels.cross;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.roughcast.api.Spec;
import dev.roughcast.api.kernel.CrossCovariance;
import dev.roughcast.testkit.CrossCovarianceContract;
import java.util.List;
import org.junit.jupiter.api.Test;

class MultivariateMaternTest extends CrossCovarianceContract {
  private static final Spec MODEL =
      Spec.of("multivariate-matern").with("smoothness", List.of(0.5, 2.5));

  MultivariateMaternTest() {
    super(
        MODEL
            .with("correlation", -0.68)
            .with("variance", List.of(2, 300))
            .with("nugget", List.of(0.1, 0)),
        MODEL.with("scale", List.of(1, 0.3)).with("correlation", 0.5));
  }

  private CrossCovariance create(Spec spec) {
    return roughcast().create(CrossCovariance.KIND, spec, 2);
  }

  /**
   * In the plane it is the smoothnesses' geometric mean over their mean (Gneiting and others 2010).
   */
  @Test
  void theParsimoniousLimitIsThePapers() {
    assertThatThrownBy(() -> create(MODEL.with("correlation", -0.75)))
        .hasMessageEndingWith("-0.7453");
    assertThat(create(MODEL.with("correlation", -0.7453)).between(0, 1).value(new double[] {1, 0}))
        .isCloseTo(-0.7453 * 2 / Math.E, within(1e-12));
  }

  /** With one smoothness and a longer scale for the pair, the limit is (scale / its scale)^d. */
  @Test
  void theFullModelsLimitIsThePapers() {
    Spec full =
        MODEL
            .with("smoothness", List.of(1, 1))
            .with("scale", List.of(List.of(1, 2), List.of(2, 1)));
    assertThatThrownBy(() -> create(full.with("correlation", 0.3))).hasMessageEndingWith("0.25");
    Spec rough = MODEL.with("smoothness", List.of(List.of(0.5, 1), List.of(1, 2.5)));
    assertThatThrownBy(() -> create(rough.with("correlation", 0.01)))
        .hasMessageContainingAll("smoothness", "1.5");
    assertThat(create(rough.with("correlation", 0)).variables()).isEqualTo(2);
  }

  @Test
  void threeVariablesAreLoweredTogether() {
    assertThatThrownBy(
            () -> create(MODEL.with("smoothness", List.of(1, 1, 1)).with("correlation", -0.9)))
        .hasMessageContaining("[[1, -0.5, -0.5], [-0.5, 1, -0.5], [-0.5, -0.5, 1]]");
  }
}
