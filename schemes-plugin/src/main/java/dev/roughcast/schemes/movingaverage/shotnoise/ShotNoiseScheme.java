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
import dev.roughcast.schemes.movingaverage.convolution.ConvolutionPlan;
import dev.roughcast.schemes.movingaverage.convolution.LayerBuffers;
import dev.roughcast.schemes.movingaverage.convolution.Reach;
import dev.roughcast.schemes.movingaverage.convolution.Refinement;
import dev.roughcast.schemes.movingaverage.convolution.StencilSettings;
import dev.roughcast.schemes.movingaverage.error.ErrorBudget;
import dev.roughcast.schemes.movingaverage.error.KernelGap;
import dev.roughcast.schemes.movingaverage.error.KernelNorm;
import dev.roughcast.schemes.movingaverage.modulation.Modulation;
import dev.roughcast.schemes.movingaverage.problem.AverageProblem;
import dev.roughcast.schemes.movingaverage.problem.KernelErrors;
import dev.roughcast.schemes.movingaverage.problem.VolatilityPixels;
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
    MovingAverage law = StencilSettings.law(request);
    Jumps jumps =
        law.noise()
            .jumps()
            .orElseThrow(
                () ->
                    new InputException(
                        "shot-noise needs poisson or compound-poisson noise, with no"
                            + " control-density; use step"));
    AverageProblem setting = AverageProblem.of(request, context);
    return new Offer(
        setting,
        jumps,
        stated.lengths(request.domain()).orElseGet(() -> reach(setting, jumps)),
        stated.stated());
  }

  /** A light tail is followed until it is rounding, if that is affordable. */
  private static double[] reach(AverageProblem setting, Jumps jumps) {
    ErrorBudget budget = setting.budget();
    double left =
        budget.target()
            / (budget.modulation().random() || budget.modulation().varies() ? UNEVEN : 1);
    double[] usual =
        setting.lengthened(setting.norm().reach(0.9 * Math.pow(left, setting.norm().order())));
    double[] whole = setting.norm().reach(Math.pow(NEGLIGIBLE, setting.norm().order()));
    return !setting.tolerance().stated()
            && whole[0] <= 10 * usual[0]
            && (setting.context().addressable() || cost(setting, jumps, whole) <= AFFORDABLE)
        ? whole
        : usual;
  }

  private static double cost(AverageProblem setting, Jumps jumps, double[] reach) {
    double near =
        Arrays.stream(reach, 0, setting.dimension())
            .reduce(jumps.intensity(), (product, half) -> product * 2 * half);
    return 40 * JumpField.expected(setting, jumps, reach)
        + (double) setting.domain().size() * (30 + 8 * near);
  }

  private record Offer(
      AverageProblem setting, Jumps jumps, double[] reach, boolean stated, Lazy<KernelGap> gaps)
      implements Proposal {
    Offer(AverageProblem setting, Jumps jumps, double[] reach, boolean stated) {
      this(setting, jumps, reach, stated, new Lazy<>());
    }

    @Override
    public double cost() {
      return ShotNoiseScheme.cost(setting, jumps, reach);
    }

    @Override
    public boolean aimsAtExact() {
      return cost() <= AFFORDABLE;
    }

    @Override
    public Optional<Function<Grid, Plan>> windows() {
      return Optional.of(
          window -> new Offer(setting.on(window), jumps, reach, stated, gaps).plan());
    }

    private KernelGap gap() {
      return gaps.get(() -> new ReachLoss(setting, reach).gap());
    }

    /** An addressable field's choices may not depend on where its window is. */
    @Override
    public double error() {
      KernelNorm norm = setting.norm();
      return setting.context().addressable()
          ? Math.pow(norm.outside(reach) / norm.total(), 1 / norm.order())
          : setting
              .budget()
              .total(gap().relative(norm.order()), VolatilityPixels.of(setting, reach).error())
              .value();
    }

    @Override
    public Plan plan() {
      double expected = JumpField.expected(setting, jumps, reach);
      setting
          .context()
          .requireMemory(
              expected > 2e8 ? Double.POSITIVE_INFINITY : 130 * expected,
              "a list of " + NumberText.number(expected, 3) + " jumps");
      VolatilityPixels pixels = VolatilityPixels.of(setting, reach);
      VolatilityPlan volatility = setting.budget().volatility(pixels.grid());
      KernelErrors figures = new ReachLoss(setting, reach).figures(gap(), pixels.error());
      Accuracy accuracy =
          figures
              .report(
                  setting,
                  volatility,
                  gap().relative(setting.norm().order()).value() <= GaussianReport.ROUNDING,
                  () -> Optional.of(Advice.set("scheme", "auto")).filter(any -> stated))
              .with(Accuracy.REACH, setting.written(reach))
              .with("expectedJumps", expected);
      if (setting.budget().modulation().random()) {
        accuracy = accuracy.with("cell", setting.written(Refinement.NONE.sides(pixels.grid())));
      }
      Spec scheme =
          stated
              ? Spec.of("shot-noise")
              : Spec.of("shot-noise").with("reach", setting.written(reach));
      boolean nonNegative = jumps.sizes().nonNegative() && kernelIsNonNegative();
      return new BasicPlan(
              scheme,
              accuracy,
              volatility
                  .memory()
                  .plus(new Memory(0, (long) (130 * expected) + 8 * setting.domain().size())),
              sampling -> sampler(sampling, pixels.grid(), volatility, nonNegative))
          .withLayers(ConvolutionPlan.LAYERS.subList(0, 3))
          .withSign(nonNegative)
          .withMean(figures.mean(setting));
    }

    private boolean kernelIsNonNegative() {
      Cubature nodes = Tiling.oneCell(reach).rule(3e4);
      return (setting.norm().local()
              ? setting.budget().probes().starts(16)
              : List.of(setting.min()))
          .stream()
              .map(setting.norm()::at)
              .allMatch(f -> nodes.sum((x, y, z) -> f.at(x, y, z) < -1e-280 ? 1 : 0, 1) == 0);
    }

    private Sampler sampler(
        Sampling sampling, Grid cells, VolatilityPlan volatility, boolean nonNegative) {
      JumpField field = new JumpField(setting, jumps, reach);
      RandomStream random = sampling.stream("jumps");
      Sampler sigmas = volatility.sampler(sampling.nested("volatility"));
      Modulation modulation = setting.budget().modulation();
      LayerBuffers buffers = new LayerBuffers((int) setting.domain().size());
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
                    Arrays.setAll(out, i -> sigma[Pixels.nearest(cells, setting.place(i))]);
                    return;
                  }
                  field.draw(
                      random, index, shift, layer.equals(Layers.FIELD) ? atJump : place -> 1);
                  setting.forEachPlace(
                      sampling.workers(),
                      i -> {
                        double[] place = setting.place(i);
                        double sum = field.sum(setting.norm().at(place), place);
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
