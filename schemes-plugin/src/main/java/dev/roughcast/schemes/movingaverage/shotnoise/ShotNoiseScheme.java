package dev.roughcast.schemes.movingaverage.shotnoise;

import dev.roughcast.api.Arguments;
import dev.roughcast.api.Context;
import dev.roughcast.api.Provider;
import dev.roughcast.api.Spec;
import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.error.InputException;
import dev.roughcast.api.model.Jumps;
import dev.roughcast.api.model.MovingAverage;
import dev.roughcast.api.model.VolatilityPlan;
import dev.roughcast.api.plan.Accuracy;
import dev.roughcast.api.plan.Layers;
import dev.roughcast.api.plan.Memory;
import dev.roughcast.api.plan.Plan;
import dev.roughcast.api.plan.RandomStream;
import dev.roughcast.api.plan.Sampler;
import dev.roughcast.api.plan.Sampling;
import dev.roughcast.api.scheme.Proposal;
import dev.roughcast.api.scheme.Request;
import dev.roughcast.api.scheme.Scheme;
import dev.roughcast.numerics.geometry.Pixels;
import dev.roughcast.numerics.quadrature.Cubature;
import dev.roughcast.schemes.gaussian.GaussianReport;
import dev.roughcast.schemes.movingaverage.convolution.AverageLayers;
import dev.roughcast.schemes.movingaverage.convolution.LayerBuffers;
import dev.roughcast.schemes.movingaverage.error.ErrorBudget;
import dev.roughcast.schemes.movingaverage.error.KernelGap;
import dev.roughcast.schemes.movingaverage.error.KernelNorm;
import dev.roughcast.schemes.movingaverage.modulation.Modulation;
import dev.roughcast.schemes.movingaverage.problem.MovingAverageProblem;
import dev.roughcast.schemes.movingaverage.problem.SchemeErrors;
import dev.roughcast.schemes.movingaverage.problem.VolatilityPixels;
import dev.roughcast.schemes.movingaverage.settings.Reach;
import dev.roughcast.schemes.movingaverage.stencil.Refinement;
import dev.roughcast.schemes.movingaverage.stencil.Tiling;
import dev.roughcast.support.plan.Advice;
import dev.roughcast.support.plan.BasicPlan;
import dev.roughcast.support.plan.Lazy;
import dev.roughcast.support.text.NumberText;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;

/** A moving average of finitely many jumps is the sum of one kernel per jump, with no cells. */
public record ShotNoiseScheme(Reach stated, Context context) implements Scheme {
  /** The nominal work per sample beyond which {@code auto} weighs cost before exactness. */
  private static final double AFFORDABLE = 2e9;

  private static final double NEGLIGIBLE = 1e-11;

  /** Under a volatility, the reach aims this many times lower, which leaves room for its share. */
  private static final double UNEVEN = 4;

  @Override
  public Proposal propose(Request request) {
    MovingAverage law = MovingAverageProblem.lawOf(request);
    Jumps jumps =
        law.noise()
            .jumps()
            .orElseThrow(
                () ->
                    new InputException(
                        "shot-noise needs poisson or compound-poisson noise, with no"
                            + " control-density; use step"));
    MovingAverageProblem problem = MovingAverageProblem.of(request, context);
    return new Offer(
        problem,
        jumps,
        stated.lengths(request.domain()).orElseGet(() -> reach(problem, jumps)),
        stated.stated());
  }

  /** A light tail is followed until it is rounding, if that is affordable. */
  private static double[] reach(MovingAverageProblem problem, Jumps jumps) {
    ErrorBudget budget = problem.budget();
    double left =
        budget.target()
            / (budget.modulation().random() || budget.modulation().varies() ? UNEVEN : 1);
    double[] usual =
        problem.lengthened(problem.norm().reach(0.9 * Math.pow(left, problem.norm().order())));
    double[] whole = problem.norm().reach(Math.pow(NEGLIGIBLE, problem.norm().order()));
    return !problem.tolerance().stated()
            && whole[0] <= 10 * usual[0]
            && (problem.context().addressable() || cost(problem, jumps, whole) <= AFFORDABLE)
        ? whole
        : usual;
  }

  private static double cost(MovingAverageProblem problem, Jumps jumps, double[] reach) {
    double near =
        Arrays.stream(reach, 0, problem.dimension())
            .reduce(jumps.intensity(), (product, half) -> product * 2 * half);
    return 40 * JumpField.expected(problem, jumps, reach)
        + (double) problem.domain().size() * (30 + 8 * near);
  }

  private record Offer(
      MovingAverageProblem problem,
      Jumps jumps,
      double[] reach,
      boolean stated,
      Lazy<KernelGap> gaps)
      implements Proposal {
    Offer(MovingAverageProblem problem, Jumps jumps, double[] reach, boolean stated) {
      this(problem, jumps, reach, stated, new Lazy<>());
    }

    @Override
    public double cost() {
      return ShotNoiseScheme.cost(problem, jumps, reach);
    }

    @Override
    public boolean aimsAtExact() {
      return cost() <= AFFORDABLE;
    }

    @Override
    public Optional<Function<Grid, Plan>> windows() {
      return Optional.of(
          window -> new Offer(problem.on(window), jumps, reach, stated, gaps).plan());
    }

    private KernelGap gap() {
      return gaps.get(() -> new ReachLoss(problem, reach).gap());
    }

    /** An addressable field's choices may not depend on where its window is. */
    @Override
    public double error() {
      KernelNorm norm = problem.norm();
      return problem.context().addressable()
          ? Math.pow(norm.outside(reach) / norm.total(), 1 / norm.order())
          : problem
              .budget()
              .total(gap().relative(norm.order()), VolatilityPixels.of(problem, reach).error())
              .value();
    }

    @Override
    public Plan plan() {
      double expected = JumpField.expected(problem, jumps, reach);
      problem
          .context()
          .requireMemory(
              expected > 2e8 ? Double.POSITIVE_INFINITY : 130 * expected,
              "a list of " + NumberText.number(expected, 3) + " jumps");
      VolatilityPixels pixels = VolatilityPixels.of(problem, reach);
      VolatilityPlan volatility = problem.budget().volatility(pixels.grid());
      SchemeErrors errors = new ReachLoss(problem, reach).errors(gap(), pixels.error());
      Accuracy accuracy =
          errors
              .report(
                  problem,
                  volatility,
                  gap().relative(problem.norm().order()).value() <= GaussianReport.ROUNDING,
                  () -> Optional.of(Advice.set("scheme", "auto")).filter(any -> stated))
              .with(Accuracy.REACH, problem.written(reach))
              .with("expectedJumps", expected);
      if (problem.budget().modulation().random()) {
        accuracy = accuracy.with("cell", problem.written(Refinement.NONE.sides(pixels.grid())));
      }
      Spec scheme =
          stated
              ? Spec.of("shot-noise")
              : Spec.of("shot-noise").with("reach", problem.written(reach));
      boolean nonNegative = jumps.sizes().nonNegative() && kernelIsNonNegative();
      return new BasicPlan(
              scheme,
              accuracy,
              volatility
                  .memory()
                  .plus(new Memory(0, (long) (130 * expected) + 8 * problem.domain().size())),
              sampling -> sampler(sampling, pixels.grid(), volatility, nonNegative))
          .withLayers(AverageLayers.of(false))
          .withSign(nonNegative)
          .withMean(errors.mean(problem));
    }

    private boolean kernelIsNonNegative() {
      Cubature nodes = Tiling.oneCell(reach).rule(3e4);
      return (problem.norm().local()
              ? problem.budget().probes().starts(16)
              : List.of(problem.min()))
          .stream()
              .map(problem.norm()::at)
              .allMatch(f -> nodes.sum((x, y, z) -> f.at(x, y, z) < -1e-280 ? 1 : 0, 1) == 0);
    }

    private Sampler sampler(
        Sampling sampling, Grid cells, VolatilityPlan volatility, boolean nonNegative) {
      JumpField field = new JumpField(problem, jumps, reach);
      RandomStream random = sampling.stream("jumps");
      Sampler sigmas = volatility.sampler(sampling.nested("volatility"));
      Modulation modulation = problem.budget().modulation();
      LayerBuffers buffers = new LayerBuffers((int) problem.domain().size());
      return index -> {
        buffers.invalidate();
        double[] sigma = sigmas.draw(index).field();
        double[] shift = sampling.shift();
        ToDoubleFunction<double[]> atJump =
            modulation.sigmaVaries() && !modulation.random()
                ? place ->
                    modulation.sigma(place[0] + shift[0], place[1] + shift[1], place[2] + shift[2])
                : place -> sigma[Pixels.nearest(cells, place)];
        return layer ->
            buffers.get(
                layer,
                out -> {
                  if (layer.equals(Layers.VOLATILITY)) {
                    Arrays.setAll(out, i -> sigma[Pixels.nearest(cells, problem.place(i))]);
                    return;
                  }
                  field.draw(
                      random, index, shift, layer.equals(Layers.FIELD) ? atJump : place -> 1);
                  problem.forEachPlace(
                      sampling.workers(),
                      i -> {
                        double[] place = problem.place(i);
                        double sum = field.sum(problem.norm().at(place), place);
                        // A table can dip below 0 where the kernel ends.
                        out[i] = nonNegative ? Math.max(0, sum) : sum;
                      });
                });
      };
    }
  }

  /** Provides {@code shot-noise}. */
  public static final class Factory extends Provider<Scheme> {
    /** Declares the provider. */
    public Factory() {
      super(
          KIND,
          "shot-noise",
          "Poisson and compound Poisson noise exactly, one kernel per jump, on a grid or at sites",
          Reach.DISTANCE);
    }

    @Override
    public String details() {
      return "The work grows with the jumps within the kernel's reach; for thousands, step is"
          + " faster.\n"
          + "One seed gives the same field on any grid or sites.";
    }

    @Override
    public Scheme create(Arguments arguments) {
      return new ShotNoiseScheme(Reach.read(arguments), arguments.context());
    }
  }
}
