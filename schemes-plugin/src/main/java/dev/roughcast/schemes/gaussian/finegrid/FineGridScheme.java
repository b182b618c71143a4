package dev.roughcast.schemes.gaussian.finegrid;

import dev.roughcast.api.Arguments;
import dev.roughcast.api.Context;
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
import dev.roughcast.api.plan.Tolerance;
import dev.roughcast.api.scheme.FourierTransform;
import dev.roughcast.api.scheme.Proposal;
import dev.roughcast.api.scheme.Request;
import dev.roughcast.api.scheme.Scheme;
import dev.roughcast.numerics.geometry.Geometry;
import dev.roughcast.numerics.geometry.Places;
import dev.roughcast.numerics.kernel.LagEvaluator;
import dev.roughcast.numerics.kernel.WithoutNugget;
import dev.roughcast.numerics.linear.SymmetricMatrix;
import dev.roughcast.schemes.fft.TunedFourier;
import dev.roughcast.schemes.gaussian.CovarianceGap;
import dev.roughcast.schemes.gaussian.DenseLimit;
import dev.roughcast.schemes.gaussian.GaussianOffer;
import dev.roughcast.schemes.gaussian.GaussianReport;
import dev.roughcast.schemes.gaussian.RequiredCovariance;
import dev.roughcast.schemes.gaussian.circulant.Embedding;
import dev.roughcast.schemes.gaussian.circulant.EmbeddingSearch;
import dev.roughcast.schemes.gaussian.circulant.LatticeCovariance;
import dev.roughcast.support.plan.Advice;
import dev.roughcast.support.plan.BasicPlan;
import dev.roughcast.support.plan.ErrorFigure;
import dev.roughcast.support.plan.Lazy;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Sites by interpolation in a circulant field, on a grid as fine as the tolerance needs. Each site
 * gets back the variance that interpolation loses, as independent noise.
 */
public record FineGridScheme(FourierTransform fourier, Context context) implements Scheme {
  /** The most nodes whatever the tolerance, since a torus for more would take gigabytes. */
  private static final double MOST_NODES = 1 << 23;

  /** A torus has 4 or 8 cells for each node, so this many nodes take seconds and some 200 MB. */
  private static final double QUICK_NODES = 1 << 20;

  /** Beyond those, only a stated tolerance or very many sites justify more nodes. */
  private static final double NODES_PER_SITE = 100;

  /** Interpolation's share of the tolerance; with the margin for probes, an eighth is left. */
  private static final double INTERPOLATION_SHARE = 0.7;

  /** Every pair of sites is computed if they have this many pairs of corners: about a second. */
  private static final double EVERY_PAIR = 3e7;

  /**
   * Each grid that is tried has this many times the cells per axis, so the one taken is little
   * finer than needed.
   */
  private static final double REFINEMENT = 1.15;

  @Override
  public Proposal propose(Request request) {
    Covariance covariance = RequiredCovariance.stationary(request);
    if (Geometry.of(request.domain()).lattice().isPresent()) {
      throw new InputException("fine-grid is for sites; on a grid use circulant");
    }
    if (!(covariance.nugget() < covariance.value(new double[request.domain().dimension()]))) {
      throw new InputException("a pure nugget cannot be interpolated; use nearest-neighbour");
    }
    return new Offer(covariance, request);
  }

  private final class Offer implements GaussianOffer {
    private final Covariance covariance;
    private final Tolerance tolerance;
    private final LagEvaluator continuous;
    private final double variance;
    private final Places.Distinct sites;
    private final Grid grid;
    private final EmbeddingSearch search;
    private final Lazy<ErrorFigure> error = new Lazy<>();

    Offer(Covariance covariance, Request request) {
      this.covariance = covariance;
      tolerance = request.tolerance();
      sites = Places.of(request.domain()).distinct();
      continuous = new LagEvaluator(new WithoutNugget(covariance), sites.places().dimension());
      variance = covariance.value(new double[sites.places().dimension()]);
      double most =
          tolerance.stated()
              ? MOST_NODES
              : Math.min(MOST_NODES, Math.max(QUICK_NODES, NODES_PER_SITE * sites.places().size()));
      Grid fine = covering(1);
      for (double cells = 2;
          centralLoss(fine) > INTERPOLATION_SHARE * tolerance.value()
              && (double) covering(cells).size() <= most;
          cells *= REFINEMENT) {
        fine = covering(cells);
      }
      grid = fine;
      Tolerance left =
          new Tolerance(
              (1 - INTERPOLATION_SHARE * ErrorFigure.PROBE_MARGIN) * tolerance.value(), false);
      search =
          new EmbeddingSearch(
              new WithoutNugget(covariance), grid, left, Optional.empty(), fourier, context);
    }

    /** Returns the grid over the sites with this many cells on its longest axis, in the metric. */
    private Grid covering(double cells) {
      Places places = sites.places();
      double[] min = new double[places.dimension()];
      double[] lengths = new double[min.length];
      double[] spacing = new double[min.length];
      int[] points = new int[min.length];
      Arrays.setAll(min, axis -> Arrays.stream(places.axis(axis)).min().orElseThrow());
      Arrays.setAll(lengths, places::extent);
      double longest =
          IntStream.range(0, min.length)
              .mapToDouble(axis -> lengths[axis] / continuous.metric().extent(axis))
              .max()
              .orElse(0);
      Arrays.setAll(
          spacing, axis -> (longest > 0 ? longest : 1) / cells * continuous.metric().extent(axis));
      Arrays.setAll(points, axis -> 2 + (int) (lengths[axis] / spacing[axis]));
      return Grid.spaced(min, spacing, points);
    }

    private double centralLoss(Grid fine) {
      return new Interpolation(fine, continuous).centralLoss() / variance;
    }

    @Override
    public double cost() {
      return 2e4 + 20.0 * sites.index().length + search.costPerSample();
    }

    private boolean everyPair() {
      return Math.pow(sites.places().size() * Math.pow(2, grid.dimension()), 2) / 2 <= EVERY_PAIR;
    }

    /**
     * A few sites may all miss the worst places, but no grid is worth building to match a factor.
     */
    @Override
    public boolean mayReach(double limit) {
      return limit > GaussianReport.ROUNDING
          && (everyPair() || ErrorFigure.probed(centralLoss(grid)).value() <= limit);
    }

    /**
     * This scheme has no key by which a run record could state a torus that memory forced on it.
     */
    private EmbeddingSearch.Found found() {
      if (search.found().forcedByMemory()) {
        throw InputException.at(
                "sites",
                "need a fine grid of "
                    + grid
                    + ", which is too large for memory; give Java a larger heap, or "
                    + Advice.set("scheme", "nearest-neighbour"))
            .because(InputException.Reason.MEMORY);
      }
      return search.found();
    }

    /** Returns what is drawn less the model's covariance, among the distinct sites. */
    private SymmetricMatrix gaps() {
      Interpolation interpolation = new Interpolation(grid, continuous);
      Places places = sites.places();
      LatticeCovariance nodes =
          found().error() <= GaussianReport.ROUNDING ? search.model() : found().embedding().drawn();
      return (a, b) -> {
        Interpolation.Position first = interpolation.locate(places, a);
        return Interpolation.covariance(first, interpolation.locate(places, b), nodes)
            + (a == b ? interpolation.lostVariance(first) : 0)
            - places.between(continuous, a, b);
      };
    }

    @Override
    public Optional<CovarianceGap> gap() {
      SymmetricMatrix gaps = gaps();
      return Optional.of(CovarianceGap.of((a, b) -> gaps.at(sites.index()[a], sites.index()[b])));
    }

    private ErrorFigure measure() {
      if (!everyPair()) {
        // Interpolation averages the nodes, so it cannot magnify the embedding's error.
        return ErrorFigure.probed(new Interpolation(grid, continuous).worstProbe() / variance)
            .plus(ErrorFigure.bound(found().error() * continuous.at(0, 0, 0) / variance));
      }
      SymmetricMatrix gaps = gaps();
      double worst = 0;
      for (int a = 0; a < sites.places().size(); a++) {
        for (int b = 0; b <= a; b++) {
          worst = Math.max(worst, Math.abs(gaps.at(a, b)));
        }
      }
      return ErrorFigure.exact(worst / variance);
    }

    @Override
    public double error() {
      return error.get(this::measure).value();
    }

    @Override
    public Plan plan() {
      Embedding embedding = found().embedding();
      int count = sites.places().size();
      int corners = 1 << grid.dimension();
      context.requireMemory(12.0 * corners * count, "the weights of " + count + " sites");
      SiteWeights weights =
          new SiteWeights(new Interpolation(grid, continuous), sites.places(), covariance.nugget());
      Moment moment = new Moment(variance, variance + embedding.clipped() * continuous.at(0, 0, 0));
      Accuracy accuracy =
          GaussianReport.of(
                  moment,
                  error.get(this::measure),
                  tolerance,
                  DenseLimit.remedy(sites.index().length, error(), tolerance))
              .with("transform", embedding.torus().shape(grid.dimension()))
              .note("Sites are interpolated in a grid of " + grid + ".");
      Memory memory =
          embedding.memory().plus(new Memory(weights.bytes(), 16L * sites.index().length));
      return new BasicPlan(
              Spec.of("fine-grid"),
              accuracy,
              memory,
              sampling ->
                  sites.repeated(
                      weights.sampler(embedding.sampler(sampling), sampling.stream("lost"))))
          .withMarginal(Optional.of(new GaussianMarginal(0, moment)));
    }
  }

  /** Provides {@code fine-grid}. */
  public static final class Factory extends Provider<Scheme> {
    /** Declares the provider. */
    public Factory() {
      super(
          KIND,
          "fine-grid",
          "a Gaussian field at very many sites, interpolated from a fine grid; the error is"
              + " computed",
          TunedFourier.CHOICE);
    }

    @Override
    public Scheme create(Arguments arguments) {
      return new FineGridScheme(arguments.get(TunedFourier.CHOICE), arguments.context());
    }
  }
}
