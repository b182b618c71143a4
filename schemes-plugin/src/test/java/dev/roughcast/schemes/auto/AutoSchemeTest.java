package dev.roughcast.schemes.auto;

import static dev.roughcast.schemes.Models.error;
import static dev.roughcast.schemes.Models.formula;
import static dev.roughcast.schemes.Models.grid;
import static dev.roughcast.schemes.Models.matern;
import static dev.roughcast.schemes.Models.movingAverage;
import static dev.roughcast.schemes.Models.plan;
import static dev.roughcast.schemes.Models.powerExponential;
import static org.assertj.core.api.Assertions.assertThat;

import dev.roughcast.api.Spec;
import dev.roughcast.api.plan.Plan;
import dev.roughcast.testkit.SchemeContract;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

class AutoSchemeTest extends SchemeContract {
  AutoSchemeTest() {
    super(Spec.of("auto"));
  }

  @Override
  protected List<Spec> models() {
    return List.of(movingAverage(powerExponential(-0.3, 0.1)));
  }

  private static String choice(Spec kernel) {
    Plan plan =
        plan(movingAverage(kernel).with("volatility", formula("1 + x^2")), grid(0.02, 30, 30));
    assertThat(error(plan)).isLessThanOrEqualTo(0.01);
    return plan.scheme().type();
  }

  @Test
  @Tag("study")
  void takesTheRiemannSumWhereItIsEnough() {
    assertThat(choice(Spec.of("gaussian").with("scale", 0.1))).isEqualTo("riemann");
    assertThat(choice(matern(3, 0.1))).isEqualTo("riemann");
  }

  @Test
  @Tag("study")
  void takesANearFieldForRoughnessEvenWhereTheCovarianceWouldPass() {
    assertThat(choice(matern(0.9, 0.5))).isEqualTo("multilevel");
    assertThat(choice(matern(1.1, 0.5))).isEqualTo("multilevel");
  }

  @Test
  void takesTheHybridSchemeForAKernelNarrowerThanACell() {
    assertThat(choice(Spec.of("gaussian").with("scale", 0.005))).isEqualTo("hybrid");
  }
}
