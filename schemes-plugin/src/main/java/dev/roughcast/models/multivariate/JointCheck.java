package dev.roughcast.models.multivariate;

import dev.roughcast.api.Context;
import dev.roughcast.api.domain.Domain;
import dev.roughcast.api.error.InputException;
import dev.roughcast.api.kernel.Covariance;
import dev.roughcast.api.kernel.CrossCovariance;
import dev.roughcast.models.gaussian.ValidCovariance;
import dev.roughcast.numerics.geometry.Places;
import dev.roughcast.numerics.geometry.StackedDomain;
import dev.roughcast.numerics.kernel.JointCovariance;
import dev.roughcast.numerics.kernel.PairEvaluator;
import dev.roughcast.numerics.kernel.PureNugget;
import dev.roughcast.numerics.kernel.SphereCovariance;
import dev.roughcast.numerics.linear.CholeskyFactor;
import dev.roughcast.numerics.quadrature.Kronecker;
import dev.roughcast.schemes.gaussian.NotPositiveDefinite;
import dev.roughcast.support.text.NumberText;
import java.util.List;
import java.util.stream.IntStream;

/** Refuses a cross-covariance that is not valid where it is to be used. */
final class JointCheck {
  /** A factor of so many places for each variable takes some milliseconds. */
  private static final int PLACES = 48;

  /** A factor that leaves out more than this share has met a negative variance. */
  private static final double INDEFINITE = 1e-6;

  private JointCheck() {}

  /** Returns places that are spread over a domain, to take the variances at. */
  static Places probes(Domain domain) {
    return Places.of(
        domain,
        IntStream.range(0, PLACES)
            .map(n -> (int) (Kronecker.fraction(n) * (double) domain.size()))
            .distinct()
            .toArray());
  }

  /** Returns the joint covariance on a domain, once it has been checked there. */
  static JointCovariance on(Variables variables, Domain domain, Context context) {
    CrossCovariance model = variables.covariance();
    JointCovariance joint =
        new JointCovariance(model, variables.names(), context.axes(), probes(domain));
    List<CrossCovariance.Term> terms = model.terms();
    for (int n = 0; n < terms.size(); n++) {
      Covariance own = terms.get(n).covariance();
      if (!(own instanceof PureNugget)) {
        InputException.within(
            "terms." + n + ".covariance",
            () ->
                ValidCovariance.require(SphereCovariance.on(context.axes(), own), domain, context));
      }
    }
    if (terms.isEmpty()) {
      requireDefinite(joint, probes(domain));
      requireDefinite(
          joint,
          Places.of(domain, IntStream.range(0, (int) Math.min(PLACES, domain.size())).toArray()));
    }
    return joint;
  }

  private static void requireDefinite(JointCovariance joint, Places places) {
    Places all = Places.of(new StackedDomain(places.sites(), joint.names().size()));
    if (!(CholeskyFactor.of(new PairEvaluator(joint, all.dimension()).among(all), all.size())
            .error()
        <= INDEFINITE)) {
      throw new NotPositiveDefinite(
          "among the variables at " + NumberText.count(places.size(), "place"));
    }
  }
}
