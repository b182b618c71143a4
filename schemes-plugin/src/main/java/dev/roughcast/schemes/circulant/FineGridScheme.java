package dev.roughcast.schemes.circulant;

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
import dev.roughcast.api.plan.RandomStream;
import dev.roughcast.api.plan.Sampler;
import dev.roughcast.api.plan.Tolerance;
import dev.roughcast.api.scheme.FourierTransform;
import dev.roughcast.api.scheme.Proposal;
import dev.roughcast.api.scheme.Request;
import dev.roughcast.api.scheme.Scheme;
import dev.roughcast.numerics.kernel.LagEvaluator;
import dev.roughcast.numerics.plan.BasicPlan;
import dev.roughcast.numerics.plan.Lazy;
import dev.roughcast.numerics.plan.Places;
import dev.roughcast.schemes.fft.TunedFourier;
import dev.roughcast.schemes.gaussian.GaussianReport;
import dev.roughcast.schemes.gaussian.WithoutNugget;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Sites by interpolation in a circulant field, on a grid as fine as the tolerance needs. Each site
 * gets back the variance that interpolation loses, as independent noise.
 */
public record FineGridScheme(FourierTransform fourier, Context context) implements Scheme {
  private static final double MOST_NODES = 1 << 23;
  private static final int PROBES = 400;

  @Override
  public Proposal propose(Request request) {
    Covariance covariance = GaussianReport.covariance(request);
    if (request.domain() instanceof Grid) {
      throw new InputException("fine-grid is for sites; on a grid use circulant");
    }
    if (!(covariance.nugget() < covariance.value(new double[request.domain().dimension()]))) {
      throw new InputException("a pure nugget cannot be interpolated; use nearest-neighbour");
    }
    return new Offer(covariance, request);
  }

  private final class Offer implements Proposal {
    private final Covariance covariance;
    private final Tolerance tolerance;
    private final LagEvaluator signal;
    private final double variance;
    private final Places.Distinct sites;
    private final Grid grid;
    private final EmbeddingSearch search;
    private final Lazy<EmbeddingSearch.Found> found = new Lazy<>();

    Offer(Covariance covariance, Request request) {
      this.covariance = covariance;
      tolerance = request.tolerance();
      sites = Places.of(request.domain()).distinct();
      signal = new LagEvaluator(new WithoutNugget(covariance), sites.places().dimension());
      variance = covariance.value(new double[sites.places().dimension()]);
      Grid fine = covering(1);
      for (double cells = 2;
          centralLoss(fine) > 0.7 * tolerance.value()
              && (double) covering(cells).size() <= MOST_NODES;
          cells *= 1.15) {
        fine = covering(cells);
      }
      grid = fine;
      search = new EmbeddingSearch(new WithoutNugget(covariance), grid, fourier, context);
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
              .mapToDouble(axis -> lengths[axis] / signal.metric().extent(axis))
              .max()
              .orElse(0);
      Arrays.setAll(
          spacing, axis -> (longest > 0 ? longest : 1) / cells * signal.metric().extent(axis));
      Arrays.setAll(points, axis -> 2 + (int) (lengths[axis] / spacing[axis]));
      return Grid.spaced(min, spacing, points);
    }

    /** The gap for two places that all but coincide at a cell's centre, which is the worst case. */
    private double centralLoss(Grid fine) {
      Interpolation cells = new Interpolation(fine, signal);
      return cells.lost(cells.cell(new int[3], new double[] {0.5, 0.5, 0.5})) / variance;
    }

    @Override
    public double cost() {
      double cells = search.firstSize(GaussianReport.ROUNDING);
      return 2e4
          + 20.0 * sites.index().length
          + cells * (2 + 0.175 * Math.log(cells) / Math.log(2));
    }

    private EmbeddingSearch.Found found() {
      EmbeddingSearch.Found best =
          found.get(() -> search.search(GaussianReport.ROUNDING, Optional.empty()));
      if (!tolerance.stated() && !(best.error() <= GaussianReport.ROUNDING)) {
        throw new InputException(
            "no embedding of the fine grid is exact; state the model's tolerance, or use the scheme"
                + " auto");
      }
      return best;
    }

    @Override
    public double error() {
      Interpolation cells = new Interpolation(grid, signal);
      Places places = sites.places();
      int step = 1 + places.size() / PROBES;
      double gap = 0;
      for (int a = 0; a < places.size(); a += step) {
        for (int b = 0; b < a; b += step) {
          gap =
              Math.max(
                  gap,
                  Math.abs(
                      cells.covariance(cells.locate(places, a), cells.locate(places, b))
                          - places.between(signal, a, b)));
        }
      }
      return Math.max(gap / variance, centralLoss(grid)) + found().error();
    }

    @Override
    public Plan plan() {
      Embedding embedding = found().embedding();
      Interpolation cells = new Interpolation(grid, signal);
      int count = sites.places().size();
      int corners = 1 << grid.dimension();
      context.requireMemory(12.0 * corners * count, "the weights of " + count + " sites");
      int[] nodes = new int[corners * count];
      double[] weights = new double[nodes.length];
      double[] deviations = new double[count];
      for (int i = 0; i < count; i++) {
        Interpolation.Cell cell = cells.locate(sites.places(), i);
        deviations[i] = Math.sqrt(cells.lost(cell) + covariance.nugget());
        for (int c = 0; c < corners; c++) {
          nodes[corners * i + c] = cells.node(cell, c);
          weights[corners * i + c] = cell.weights()[c];
        }
      }
      Moment moment = new Moment(variance, variance + embedding.clipped() * signal.at(0, 0, 0));
      Accuracy accuracy =
          GaussianReport.of(moment, error(), tolerance, "use the scheme nearest-neighbour")
              .with("transform", embedding.torus().shape(grid.dimension()))
              .note(
                  "Sites are interpolated in a grid of "
                      + grid
                      + ". maxCovarianceError is that of two sites at one cell's centre, or if"
                      + " greater, the largest among "
                      + Math.min(count, PROBES)
                      + " of the sites.");
      Memory memory =
          embedding
              .memory()
              .plus(new Memory(12L * nodes.length + 12L * count, 16L * sites.index().length));
      return new BasicPlan(
              Spec.of("fine-grid"),
              accuracy,
              memory,
              sampling ->
                  sites.repeated(
                      sampler(
                          embedding.sampler(sampling),
                          sampling.stream("lost"),
                          nodes,
                          weights,
                          deviations)))
          .withMarginal(Optional.of(new GaussianMarginal(0, moment)));
    }
  }

  private static Sampler sampler(
      Sampler fine, RandomStream random, int[] nodes, double[] weights, double[] deviations) {
    double[] values = new double[deviations.length];
    int corners = nodes.length / values.length;
    return index -> {
      double[] field = fine.draw(index).field();
      random.seek(index, 0, 0, 0);
      random.gaussians(values, values.length);
      for (int i = 0; i < values.length; i++) {
        values[i] *= deviations[i];
        for (int c = corners * i; c < corners * (i + 1); c++) {
          values[i] += weights[c] * field[nodes[c]];
        }
      }
      return layer -> values;
    };
  }

  /** Provides {@code fine-grid}. */
  public static final class Factory extends Provider<Scheme> {
    /** Declares the provider. */
    public Factory() {
      super(
          KIND,
          "fine-grid",
          "a Gaussian field at very many sites, interpolated in a circulant one; the error is"
              + " computed",
          TunedFourier.CHOICE);
    }

    @Override
    public Scheme create(Arguments arguments) {
      return new FineGridScheme(arguments.get(TunedFourier.CHOICE), arguments.context());
    }
  }
}
