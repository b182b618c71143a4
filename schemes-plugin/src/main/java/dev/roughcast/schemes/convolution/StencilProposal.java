package dev.roughcast.schemes.convolution;

import dev.roughcast.api.Spec;
import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.model.MovingAverage;
import dev.roughcast.api.model.VolatilityPlan;
import dev.roughcast.api.plan.Accuracy;
import dev.roughcast.api.plan.GaussianMarginal;
import dev.roughcast.api.plan.Moment;
import dev.roughcast.api.plan.Plan;
import dev.roughcast.api.plan.Tolerance;
import dev.roughcast.api.scheme.Proposal;
import dev.roughcast.api.scheme.Request;
import dev.roughcast.numerics.kernel.KernelIntegrals;
import dev.roughcast.numerics.plan.BasicPlan;
import dev.roughcast.schemes.accuracy.Fit;
import dev.roughcast.schemes.accuracy.ReachSearch;
import dev.roughcast.schemes.accuracy.TwoTier;
import dev.roughcast.schemes.circulant.Embedding;
import dev.roughcast.schemes.stencil.KernelCells;
import dev.roughcast.schemes.stencil.Offsets;
import dev.roughcast.schemes.stencil.StencilRule;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * An offer to simulate Gaussian noise by the first of some rules that meets the tolerance. Not
 * thread-safe.
 */
class StencilProposal implements Proposal {
  /** The share of the tolerance that is left for an error in E sigma^2. */
  private static final double VOLATILITY_SHARE = 0.25;

  private final MovingAverage law;
  private final KernelIntegrals integrals;
  private final Grid grid;
  private final Tolerance tolerance;
  private final List<StencilRule> rules;
  private final StencilSettings settings;
  private final Optional<int[]> stated;
  private final ReachSearch search;
  private @Nullable Fit fit;

  StencilProposal(
      Request request, KernelCells cells, List<StencilRule> rules, StencilSettings settings) {
    law = StencilSettings.law(request);
    integrals = cells.integrals();
    grid = cells.grid();
    tolerance = request.tolerance();
    this.rules = rules;
    this.settings = settings;
    stated = settings.reach().cells(grid);
    search = new ReachSearch(cells, tolerance, settings.fourier(), settings.context());
  }

  private boolean direct() {
    return !settings.context().addressable()
        && law.noise().controlDensity().isEmpty()
        && law.volatility().constant().isPresent();
  }

  private double target() {
    return tolerance.value() * (law.volatility().constant().isPresent() ? 1 : 1 - VOLATILITY_SHARE);
  }

  @Override
  public double cost() {
    int[] near = rules.get(0).leastReach();
    double cells =
        ReachSearch.cells(grid, stated.orElseGet(() -> search.losing(target() / 10, near)));
    double transform = 0.35 * Math.log(cells) / Math.log(2);
    double nearCells = new Offsets(near).count() - 1;
    return direct()
        ? cells * (2 + transform / 2) + nearCells
        : cells * (2 + transform) + (double) grid.size() * 2 * nearCells;
  }

  @Override
  public double error() {
    return fit().error();
  }

  OptionalDouble incrementError() {
    return search.model().incrementError(fit().covariance());
  }

  private Fit fit() {
    if (fit == null) {
      Fit best = fit(rules.get(0));
      for (StencilRule rule : rules.subList(1, rules.size())) {
        if (best.error() <= target() || !best.limitedByCells()) {
          break;
        }
        Fit next = fit(rule);
        best = next.error() < best.error() ? next : best;
      }
      fit = best;
    }
    return fit;
  }

  private Fit fit(StencilRule rule) {
    return stated.isPresent() ? search.at(rule, stated.get()) : search.search(rule, target());
  }

  @Override
  public Plan plan() {
    return plan(grid);
  }

  @Override
  public Optional<Function<Grid, Plan>> windows() {
    return Optional.of(this::plan);
  }

  private Plan plan(Grid window) {
    Fit chosen = fit();
    int[] reach = chosen.stencil().reach().half();
    Spec scheme = settings.reach().pin(chosen.rule().scheme(), grid, reach);
    StencilReport report = new StencilReport(law, grid, tolerance, search, chosen, caveat());
    if (direct()) {
      Embedding embedding =
          Embedding.smallest(chosen.covariance(), grid, settings.fourier(), settings.context());
      double sigma = law.volatility().constant().orElseThrow();
      // The stencil's field is stationary and Gaussian, so it is drawn with no near field.
      Moment unit = new Moment(search.model().variance(), chosen.covariance().at(0, 0, 0));
      Accuracy accuracy =
          report.accuracy(
              Optional.of(new Moment(sigma * sigma, sigma * sigma)),
              "frequency domain",
              embedding.torus());
      double scale = Math.sqrt(law.noise().cumulant(2).orElseThrow());
      Plan drawn =
          new BasicPlan(scheme, accuracy, embedding.memory(), embedding::sampler)
              .withMarginal(Optional.of(new GaussianMarginal(0, unit)));
      return new DirectPlan(drawn, sigma, scale * sigma, scale, (int) grid.size());
    }
    settings
        .context()
        .requireMemory(
            40 * ReachSearch.cells(window, reach), "the convolution of a grid of " + window);
    Convolution convolution =
        Convolution.of(law, window, chosen.stencil(), settings.fourier(), settings.context());
    VolatilityPlan volatility = convolution.volatility();
    Accuracy accuracy =
        volatility.report(
            law.noise()
                .report(
                    report.accuracy(volatility.meanSquare(), "convolution", convolution.torus())));
    if (volatility.squareAsAverage().isPresent()) {
      accuracy =
          new TwoTier(
                  integrals,
                  chosen.stencil(),
                  grid,
                  law.noise().cumulant(2).orElseThrow(),
                  volatility.squareAsAverage().get())
              .report(accuracy, chosen.rule().midpoints());
    }
    return ConvolutionPlan.of(scheme, accuracy, convolution, law);
  }
}
