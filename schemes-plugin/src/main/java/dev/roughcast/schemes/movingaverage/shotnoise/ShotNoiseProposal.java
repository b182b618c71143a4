package dev.roughcast.schemes.movingaverage.shotnoise;

import dev.roughcast.api.Spec;
import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.model.Jumps;
import dev.roughcast.api.model.VolatilityPlan;
import dev.roughcast.api.plan.Accuracy;
import dev.roughcast.api.plan.Layers;
import dev.roughcast.api.plan.Memory;
import dev.roughcast.api.plan.Plan;
import dev.roughcast.api.plan.RandomStream;
import dev.roughcast.api.plan.Sampler;
import dev.roughcast.api.plan.Sampling;
import dev.roughcast.api.scheme.Proposal;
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

/**
 * A proposal to add one kernel for each jump within a reach. Not thread-safe.
 *
 * @param stated whether the scenario gives the reach
 * @param gaps what the reach loses, which all windows of an addressable field share
 */
record ShotNoiseProposal(
    MovingAverageProblem problem, Jumps jumps, double[] reach, boolean stated, Lazy<KernelGap> gaps)
    implements Proposal {
  /** The nominal work per sample beyond which {@code auto} weighs cost before exactness. */
  private static final double AFFORDABLE = 2e9;

  /** A cut-off that costs this relative error counts as rounding. */
  private static final double NEGLIGIBLE = 1e-11;

  /** Under a volatility, the reach aims this many times lower, which leaves room for its share. */
  private static final double UNEVEN = 4;

  /** The reach is found only roughly, so it aims at this share of what it may lose. */
  private static final double AIM = 0.9;

  /** A tail is light if it falls to rounding within this many times the usual reach. */
  private static final double LIGHT_TAIL = 10;

  /** The nominal work to draw and sort a jump, to find a place's buckets, and to add one kernel. */
  private static final double JUMP_COST = 40;

  private static final double PLACE_COST = 30;
  private static final double KERNEL_COST = 8;

  /** A jump is four doubles, in two arrays that may each be twice as long as they need be. */
  private static final double BYTES_PER_JUMP = 130;

  /** More jumps are refused whatever the memory, since they must fit one such array. */
  private static final double MOST_JUMPS = 2e8;

  /** The lags at which the kernel's sign is checked, and the places if it changes with them. */
  private static final double SIGN_NODES = 3e4;

  private static final int SIGN_PLACES = 16;

  ShotNoiseProposal(MovingAverageProblem problem, Jumps jumps, double[] reach, boolean stated) {
    this(problem, jumps, reach, stated, new Lazy<>());
  }

  @Override
  public double cost() {
    return cost(problem, jumps, reach);
  }

  @Override
  public boolean aimsAtExact() {
    return cost() <= AFFORDABLE;
  }

  @Override
  public Optional<Function<Grid, Plan>> windows() {
    return Optional.of(
        window -> new ShotNoiseProposal(problem.on(window), jumps, reach, stated, gaps).plan());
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
            expected > MOST_JUMPS ? Double.POSITIVE_INFINITY : BYTES_PER_JUMP * expected,
            "a list of " + NumberText.number(expected, 3) + " jumps");
    VolatilityPixels pixels = VolatilityPixels.of(problem, reach);
    VolatilityPlan volatility = problem.budget().volatility(pixels.grid());
    SchemeErrors errors = new ReachLoss(problem, reach).errors(gap(), pixels.error());
    Accuracy accuracy = accuracy(errors, volatility, pixels.grid());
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
                .plus(
                    new Memory(
                        0, (long) (BYTES_PER_JUMP * expected) + 8 * problem.domain().size())),
            sampling -> sampler(sampling, pixels.grid(), volatility, nonNegative))
        .withLayers(AverageLayers.of(false))
        .withSign(nonNegative)
        .withMean(errors.mean(problem));
  }

  private Accuracy accuracy(SchemeErrors errors, VolatilityPlan volatility, Grid pixels) {
    boolean exact = gap().relative(problem.norm().order()).value() <= GaussianReport.ROUNDING;
    Accuracy accuracy =
        errors
            .report(
                problem,
                volatility,
                exact,
                () -> Optional.of(Advice.set("scheme", "auto")).filter(any -> stated))
            .with(Accuracy.REACH, problem.written(reach))
            .with("expectedJumps", JumpField.expected(problem, jumps, reach));
    return problem.budget().modulation().random()
        ? accuracy.with("cell", problem.written(Refinement.NONE.sides(pixels)))
        : accuracy;
  }

  private boolean kernelIsNonNegative() {
    Cubature nodes = Tiling.oneCell(reach).rule(SIGN_NODES);
    return (problem.norm().local()
            ? problem.budget().probes().starts(SIGN_PLACES)
            : List.of(problem.min()))
        .stream()
            .map(problem.norm()::at)
            .allMatch(
                f ->
                    nodes.sum((x, y, z) -> f.at(x, y, z) < KernelNorm.LEAST_NON_NEGATIVE ? 1 : 0, 1)
                        == 0);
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
                field.draw(random, index, shift, layer.equals(Layers.FIELD) ? atJump : place -> 1);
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

  /** A light tail is followed until it is rounding, if that is affordable. */
  static double[] usualReach(MovingAverageProblem problem, Jumps jumps) {
    ErrorBudget budget = problem.budget();
    double left =
        budget.target()
            / (budget.modulation().random() || budget.modulation().varies() ? UNEVEN : 1);
    double[] usual =
        problem.lengthened(problem.norm().reach(AIM * Math.pow(left, problem.norm().order())));
    double[] whole = problem.norm().reach(Math.pow(NEGLIGIBLE, problem.norm().order()));
    return !problem.tolerance().stated()
            && whole[0] <= LIGHT_TAIL * usual[0]
            && (problem.context().addressable() || cost(problem, jumps, whole) <= AFFORDABLE)
        ? whole
        : usual;
  }

  private static double cost(MovingAverageProblem problem, Jumps jumps, double[] reach) {
    double near =
        Arrays.stream(reach, 0, problem.dimension())
            .reduce(jumps.intensity(), (product, half) -> product * 2 * half);
    return JUMP_COST * JumpField.expected(problem, jumps, reach)
        + (double) problem.domain().size() * (PLACE_COST + KERNEL_COST * near);
  }
}
