package dev.roughcast.models.gaussian;

import dev.roughcast.api.Context;
import dev.roughcast.api.domain.Axes;
import dev.roughcast.api.domain.Domain;
import dev.roughcast.api.domain.Sites;
import dev.roughcast.api.domain.TimeAxis;
import dev.roughcast.api.kernel.Covariance;
import dev.roughcast.numerics.kernel.SphereCovariance;
import java.util.List;

/** Refuses a function that is no covariance where it is to be used, by the check that suits it. */
public final class ValidCovariance {
  private ValidCovariance() {}

  /** Returns a covariance, once it has been checked on a domain. */
  public static Covariance require(Covariance covariance, Domain domain, Context context) {
    if (covariance instanceof SphereCovariance spherical) {
      SphereField.check(spherical, domain, context);
    } else if (covariance.local().isPresent()) {
      LocalCovarianceCheck.require(covariance, domain, context);
    } else {
      CovarianceCheck.require(covariance, domain);
    }
    return covariance;
  }

  /** Returns some separable terms, once their parts in space and in time have been checked. */
  public static List<Covariance.Separable> require(
      List<Covariance.Separable> terms, Domain space, TimeAxis time, Context context) {
    Axes axes = new Axes(space.dimension(), context.axes().sphere(), Axes.Time.NONE);
    for (Covariance.Separable term : terms) {
      require(SphereCovariance.on(axes, term.space()), space, context.in(axes));
      require(
          term.time(), Sites.of(new double[] {time.min(), time.at(time.points())}), context.in(1));
    }
    return terms;
  }
}
