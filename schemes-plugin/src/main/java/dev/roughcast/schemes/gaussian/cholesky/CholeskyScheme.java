package dev.roughcast.schemes.gaussian.cholesky;

import dev.roughcast.api.Arguments;
import dev.roughcast.api.Context;
import dev.roughcast.api.Parameter;
import dev.roughcast.api.Provider;
import dev.roughcast.api.Spec;
import dev.roughcast.api.domain.Domain;
import dev.roughcast.api.error.InputException;
import dev.roughcast.api.plan.Accuracy;
import dev.roughcast.api.plan.Memory;
import dev.roughcast.api.plan.Moment;
import dev.roughcast.api.plan.Plan;
import dev.roughcast.api.plan.Tolerance;
import dev.roughcast.api.scheme.Proposal;
import dev.roughcast.api.scheme.Request;
import dev.roughcast.api.scheme.Scheme;
import dev.roughcast.numerics.geometry.Geometry;
import dev.roughcast.numerics.geometry.Places;
import dev.roughcast.numerics.kernel.PairEvaluator;
import dev.roughcast.numerics.linear.CholeskyFactor;
import dev.roughcast.numerics.linear.PivotedCholesky;
import dev.roughcast.numerics.linear.SymmetricMatrix;
import dev.roughcast.schemes.gaussian.CovarianceGap;
import dev.roughcast.schemes.gaussian.DenseLimit;
import dev.roughcast.schemes.gaussian.GaussianOffer;
import dev.roughcast.schemes.gaussian.GaussianReport;
import dev.roughcast.schemes.gaussian.GaussianRequest;
import dev.roughcast.schemes.gaussian.LargestVariance;
import dev.roughcast.schemes.gaussian.NotPositiveDefinite;
import dev.roughcast.schemes.gaussian.RequiredCovariance;
import dev.roughcast.schemes.gaussian.markov.FactoredPrecision;
import dev.roughcast.schemes.gaussian.precision.Precision;
import dev.roughcast.support.plan.Advice;
import dev.roughcast.support.plan.BasicPlan;
import dev.roughcast.support.plan.ErrorFigure;
import dev.roughcast.support.plan.Lazy;
import java.util.Optional;
import java.util.SplittableRandom;

/** Algorithms 2.1 and 2.2 of Kroese and Botev: a factor of the covariance, or of the precision. */
public record CholeskyScheme(long maxSites, Context context) implements Scheme {

  /** A whole factor that leaves out more than this share has met a negative variance. */
  private static final double INDEFINITE = 1e-6;

  /**
   * What a factor of low rank leaves out is the field's finest detail. Unless the user has stated
   * what may go, it leaves out only this share of the default tolerance.
   */
  private static final double DETAIL = 0.1;

  /**
   * The most that the places times the squared rank may be, which is what a factor's time follows.
   */
  private static final double LOW_RANK_WORK = 2e10;

  /** The most entries of a factor of low rank: 1.6 GB. */
  private static final double LOW_RANK_ENTRIES = 2e8;

  private static final Parameter<Long> MAX_SITES =
      Parameter.integer(
              "max-sites",
              "the most places for a factor of full rank, whose time grows like their cube")
          .atLeast(1)
          .atMost(40_000)
          .orElse(DenseLimit.PLACES);

  @Override
  public Proposal propose(Request request) {
    Optional<Precision> precision = GaussianRequest.precisionOf(request);
    if (precision.isPresent()) {
      return new FactoredPrecision(precision.get(), request.domain(), context);
    }
    return new Offer(RequiredCovariance.atPairs(request, context), request);
  }

  private final class Offer implements GaussianOffer {
    private final Domain domain;
    private final Tolerance tolerance;
    private final PairEvaluator covariance;
    private final double size;
    private final Lazy<Places.Distinct> distinct = new Lazy<>();
    private final Lazy<Double> pilot = new Lazy<>();
    private final Lazy<CholeskyFactor> factor = new Lazy<>();

    Offer(PairEvaluator covariance, Request request) {
      this.covariance = covariance;
      domain = request.domain();
      tolerance = request.tolerance();
      size = (double) domain.size();
    }

    /** Beyond the dense limit, the rank at which the factor takes about as long as one at it. */
    private int mostRank() {
      return (int)
          Math.min(size, Math.min(Math.sqrt(LOW_RANK_WORK / size), LOW_RANK_ENTRIES / size));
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

    @Override
    public Optional<String> caveat() {
      return tolerance.stated() || size <= (double) maxSites
          ? Optional.empty()
          : Optional.of(
              "A factor of low rank that is not exact leaves out the field's finest detail.");
    }

    private Places.Distinct distinct() {
      return distinct.get(
          () -> {
            context.requireMemory(150 * size, "a list of " + domain.size() + " places");
            return covariance.distinct(Places.of(domain));
          });
    }

    /** A grid repeats no place, so a large one need not be listed to know. */
    private boolean dense() {
      return size <= (double) maxSites
          || (Geometry.of(domain).lattice().isEmpty() && distinct().places().size() <= maxSites);
    }

    @Override
    public boolean mayReach(double limit) {
      return dense() || pilot() <= limit;
    }

    /** Returns the error of a subset's factor, which is quick to find and less than the whole's. */
    private double pilot() {
      return pilot.get(
          () -> {
            // The subset must have more places than the rank, or its factor would always be exact.
            int count = (int) Math.min(size, 1.5 * mostRank() + 10);
            Places subset =
                Places.of(domain, new SplittableRandom(1).ints(count, 0, (int) size).toArray());
            double share = tolerance.stated() ? tolerance.value() : CholeskyFactor.NEGLIGIBLE;
            return PivotedCholesky.factor(covariance.among(subset), count, share, mostRank())
                .error();
          });
    }

    private CholeskyFactor factor() {
      return factor.get(() -> dense() ? whole() : lowRank());
    }

    private CholeskyFactor whole() {
      Places places = distinct().places();
      SymmetricMatrix matrix = covariance.among(places);
      DenseLimit.requireMemory(places.size(), context);
      CholeskyFactor whole = CholeskyFactor.of(matrix, places.size());
      if (!(whole.error() <= INDEFINITE)) {
        throw new NotPositiveDefinite("among the " + places.size() + " places");
      }
      return whole;
    }

    private CholeskyFactor lowRank() {
      if (!mayReach(tolerance.value())) {
        throw new InputException(
            domain.size()
                + " places are too many for a dense factor, and this covariance has no factor of"
                + " low rank; "
                + Advice.set("scheme", "auto")
                + ", or raise cholesky's max-sites from "
                + maxSites);
      }
      Places places = distinct().places();
      context.requireMemory(
          8.0 * places.size() * mostRank(), "a factor for " + places.size() + " places");
      return PivotedCholesky.factor(
          covariance.among(places), places.size(), residualShare(), mostRank());
    }

    /** Returns the share of the variance that a factor of low rank may leave out. */
    private double residualShare() {
      if (tolerance.stated()) {
        return tolerance.value();
      }
      return pilot() <= GaussianReport.ROUNDING
          ? CholeskyFactor.NEGLIGIBLE
          : DETAIL * tolerance.value();
    }

    @Override
    public double error() {
      return factor().error();
    }

    @Override
    public Optional<CovarianceGap> gap() {
      int[] index = distinct().index();
      SymmetricMatrix drawn = factor().product();
      SymmetricMatrix model = covariance.among(distinct().places());
      return Optional.of(
          CovarianceGap.of((a, b) -> drawn.at(index[a], index[b]) - model.at(index[a], index[b])));
    }

    private double drawnVariance(LargestVariance largest) {
      if (factor().rank() == factor().items().length) {
        return largest.variance();
      }
      // What a factor leaves out is largest on the diagonal, so its error gives the least variance.
      int place = distinct().index()[largest.index()];
      return largest.uniform()
          ? largest.variance() * (1 - error())
          : factor().product().at(place, place);
    }

    @Override
    public Plan plan() {
      CholeskyFactor lower = factor();
      Places.Distinct places = distinct();
      LargestVariance largest = LargestVariance.of(covariance.variances(Places.of(domain)));
      Moment moment = new Moment(largest.variance(), drawnVariance(largest));
      String remedy =
          dense() ? Advice.accept(error()) : DenseLimit.remedy(domain.size(), error(), tolerance);
      Accuracy accuracy =
          GaussianReport.of(moment, ErrorFigure.exact(error()), tolerance, remedy)
              .with("rank", lower.rank());
      if (!accuracy.exact() && largest.uniform()) {
        accuracy =
            accuracy.note(
                "The factor has low rank; simulatedVariance is the least over the places.");
      }
      return new BasicPlan(
              Spec.of("cholesky"),
              largest.addTo(accuracy, domain),
              new Memory(lower.bytes() + 4L * domain.size(), 32L * domain.size()),
              sampling -> places.repeated(lower.sampler(sampling.stream("factor"))))
          .withMarginal(largest.marginal(moment));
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
      return
"""
This scheme multiplies independent normal numbers by the Cholesky factor of the
covariance matrix, which geostatistics also calls LU simulation. A site that is listed
twice gets one value. If the matrix is singular, as it is for a very smooth field, the
factor needs fewer columns than there are places. Such a factor of low rank can serve
far more places than max-sites. The precision matrix of a gmrf is factored as a sparse
matrix, at any size. Source: Kroese and Botev, section 2.1.\
""";
    }

    @Override
    public Scheme create(Arguments arguments) {
      return new CholeskyScheme(arguments.get(MAX_SITES), arguments.context());
    }
  }
}
