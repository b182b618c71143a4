package dev.roughcast.schemes.dense;

import dev.roughcast.api.Arguments;
import dev.roughcast.api.Context;
import dev.roughcast.api.Parameter;
import dev.roughcast.api.Provider;
import dev.roughcast.api.Spec;
import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.error.InputException;
import dev.roughcast.api.kernel.Covariance;
import dev.roughcast.api.plan.Accuracy;
import dev.roughcast.api.plan.GaussianMarginal;
import dev.roughcast.api.plan.Memory;
import dev.roughcast.api.plan.Moment;
import dev.roughcast.api.plan.Plan;
import dev.roughcast.api.scheme.Proposal;
import dev.roughcast.api.scheme.Request;
import dev.roughcast.api.scheme.Scheme;
import dev.roughcast.numerics.kernel.LagEvaluator;
import dev.roughcast.numerics.plan.BasicPlan;
import dev.roughcast.numerics.plan.Lazy;
import dev.roughcast.numerics.plan.Places;
import dev.roughcast.schemes.gaussian.GaussianReport;
import dev.roughcast.schemes.markov.FactoredPrecision;
import dev.roughcast.schemes.markov.MarkovRequest;
import java.util.Optional;
import java.util.SplittableRandom;

/** Algorithms 2.1 and 2.2 of Kroese and Botev: a factor of the covariance, or of the precision. */
public record CholeskyScheme(long maxSites, Context context) implements Scheme {
  /** The most places that get a factor of full rank unless the user says otherwise. */
  public static final int DENSE_LIMIT = 5000;

  private static final Parameter<Long> MAX_SITES =
      Parameter.integer(
              "max-sites",
              "the most places for a factor of full rank, whose time grows like their cube")
          .atLeast(1)
          .atMost(40_000)
          .orElse(DENSE_LIMIT);

  @Override
  public Proposal propose(Request request) {
    if (request instanceof MarkovRequest markov) {
      return new FactoredPrecision(markov, context);
    }
    return new Offer(GaussianReport.covariance(request), request);
  }

  private record Factored(Factor factor, Places.Distinct places) {}

  private final class Offer implements Proposal {
    private final Request request;
    private final LagEvaluator covariance;
    private final double size;
    private final Lazy<Factored> factored = new Lazy<>();

    Offer(Covariance covariance, Request request) {
      this.request = request;
      this.covariance = new LagEvaluator(covariance, request.domain().dimension());
      size = (double) request.domain().size();
    }

    /** Beyond the dense limit, the rank at which the factor takes about as long as one at it. */
    private int mostRank() {
      return (int) Math.min(size, Math.min(Math.sqrt(2e10 / size), 2e8 / size));
    }

    @Override
    public boolean aimsAtExact() {
      return true;
    }

    /** A hundredth of the factor's work counts too, since that is what a user waits for. */
    @Override
    public double cost() {
      double rank = size <= (double) maxSites ? size : mostRank();
      return 1e4 + size * rank * (0.2 + rank / 1000);
    }

    private Factored factored() {
      return factored.get(
          () -> {
            if (size > (double) maxSites && request.domain() instanceof Grid) {
              requireLowRank();
            }
            context.requireMemory(150 * size, "a list of " + request.domain().size() + " places");
            Places.Distinct distinct = Places.of(request.domain()).distinct();
            Places places = distinct.places();
            if (places.size() <= maxSites) {
              return new Factored(Factor.of(matrix(places), places.size(), context), distinct);
            }
            if (!(request.domain() instanceof Grid)) {
              requireLowRank();
            }
            context.requireMemory(
                8.0 * places.size() * mostRank(), "a factor for " + places.size() + " places");
            return new Factored(
                PivotedCholesky.factor(matrix(places), places.size(), share(), mostRank()),
                distinct);
          });
    }

    private double share() {
      return request.tolerance().stated() ? request.tolerance().value() : Factor.NEGLIGIBLE;
    }

    private Symmetric matrix(Places places) {
      return (a, b) -> places.between(covariance, a, b);
    }

    /** A subset's rank is no greater than the whole's, and is quick to find. */
    private void requireLowRank() {
      int count = (int) Math.min(size, 1.5 * mostRank() + 10);
      Places subset =
          Places.of(request.domain(), new SplittableRandom(1).ints(count, 0, (int) size).toArray());
      if (PivotedCholesky.factor(matrix(subset), count, share(), mostRank() + 1).rank()
          > mostRank()) {
        throw new InputException(
            request.domain().size()
                + " places are too many for a dense factor, and this covariance has no factor of"
                + " low rank; use another scheme, or raise cholesky's max-sites from "
                + maxSites);
      }
    }

    @Override
    public double error() {
      return factored().factor.error();
    }

    @Override
    public Plan plan() {
      Factor factor = factored().factor;
      Places.Distinct places = factored().places;
      int[] index = places.index();
      double variance = covariance.at(0, 0, 0);
      Moment moment =
          new Moment(
              variance, factor.rank() == factor.items().length ? variance : factor.leastVariance());
      Accuracy accuracy =
          GaussianReport.of(
                  moment,
                  error(),
                  request.tolerance(),
                  "use the scheme auto, and check that the covariance is positive definite")
              .with("rank", factor.rank());
      if (!accuracy.exact()) {
        accuracy =
            accuracy.note(
                "The factor has low rank; simulatedVariance is the least over the places.");
      }
      return new BasicPlan(
              Spec.of("cholesky"),
              accuracy,
              new Memory(factor.bytes() + 4L * index.length, 32L * index.length),
              sampling -> places.repeated(factor.sampler(sampling.stream("factor"))))
          .withMarginal(Optional.of(new GaussianMarginal(0, moment)));
    }
  }

  /** Provides {@code cholesky}. */
  public static final class Factory extends Provider<Scheme> {
    /** Declares the provider. */
    public Factory() {
      super(
          KIND,
          "cholesky",
          "a Gaussian field at any places, exactly, from its covariance or its precision",
          MAX_SITES);
    }

    @Override
    public String details() {
      return """
      A repeated site gets one value. A singular covariance gets a pivoted factor of lower rank,
      which for a smooth field also serves far more places than max-sites. A precision is
      factored as a sparse matrix, at any size. Source: Kroese and Botev, section 2.1.\
      """;
    }

    @Override
    public Scheme create(Arguments arguments) {
      return new CholeskyScheme(arguments.get(MAX_SITES), arguments.context());
    }
  }
}
