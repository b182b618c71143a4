package dev.roughcast.schemes;

import static dev.roughcast.schemes.Models.ROUGHCAST;
import static dev.roughcast.schemes.Models.gaussian;
import static dev.roughcast.schemes.Models.lag;
import static dev.roughcast.schemes.Models.plan;
import static org.assertj.core.api.Assertions.assertThat;

import dev.roughcast.api.Spec;
import dev.roughcast.api.domain.Domain;
import dev.roughcast.api.kernel.Covariance;
import dev.roughcast.api.plan.Plan;
import dev.roughcast.api.plan.Tolerance;
import dev.roughcast.api.scheme.Proposal;
import dev.roughcast.api.scheme.Request;
import dev.roughcast.api.scheme.Scheme;
import dev.roughcast.testkit.ExactLaw;
import java.util.Optional;

/** Checks a plan's covariance exactly, with no sampling. */
public final class GaussianLaw {
  private GaussianLaw() {}

  /**
   * Returns the largest gap between the plan's true covariance and a model's, over the variance.
   */
  public static double gap(Plan plan, Spec covariance, Domain domain) {
    Covariance model = ROUGHCAST.create(Covariance.KIND, covariance, domain.dimension());
    ExactLaw law = new ExactLaw(plan);
    double variance = model.value(new double[domain.dimension()]);
    assertThat(law.largestPairDefect()).isLessThan(1e-12 * variance);
    return law.largestGap((a, b) -> model.value(lag(domain, a, b))) / variance;
  }

  public static void assertExact(Spec covariance, Object scheme, Domain domain) {
    Plan plan = plan(gaussian(covariance).with("scheme", scheme), domain);
    assertThat(plan.accuracy().exact()).as("%s", covariance).isTrue();
    assertThat(gap(plan, covariance, domain)).as("%s", covariance).isLessThan(1e-10);
  }

  private record Stationary(Domain domain, Tolerance tolerance, Optional<Covariance> covariance)
      implements Request {}

  /** Returns a scheme's offer for a stationary field, with a tolerance that is not stated. */
  public static Proposal offer(Spec scheme, Spec covariance, Domain domain, double tolerance) {
    return ROUGHCAST
        .create(Scheme.KIND, scheme, domain.dimension())
        .propose(
            new Stationary(
                domain,
                new Tolerance(tolerance, false),
                Optional.of(ROUGHCAST.create(Covariance.KIND, covariance, domain.dimension()))));
  }
}
