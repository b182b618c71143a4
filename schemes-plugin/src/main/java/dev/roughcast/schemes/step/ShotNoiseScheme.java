package dev.roughcast.schemes.step;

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
import dev.roughcast.api.plan.Moment;
import dev.roughcast.api.plan.Plan;
import dev.roughcast.api.plan.RandomStream;
import dev.roughcast.api.plan.Sampler;
import dev.roughcast.api.plan.Sampling;
import dev.roughcast.api.scheme.Proposal;
import dev.roughcast.api.scheme.Request;
import dev.roughcast.api.scheme.Scheme;
import dev.roughcast.numerics.kernel.KernelIntegrals;
import dev.roughcast.numerics.plan.BasicPlan;
import dev.roughcast.numerics.plan.Pixels;
import dev.roughcast.numerics.quadrature.Cubature;
import dev.roughcast.numerics.text.Words;
import dev.roughcast.schemes.convolution.ConvolutionPlan;
import dev.roughcast.schemes.convolution.LayerBuffers;
import dev.roughcast.schemes.convolution.Reach;
import dev.roughcast.schemes.convolution.StencilSettings;
import dev.roughcast.schemes.gaussian.GaussianReport;
import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.IntStream;

/** A moving average of finitely many jumps is the sum of one kernel per jump, with no cells. */
public record ShotNoiseScheme(Reach stated, Context context) implements Scheme {
  /** The nominal work per sample beyond which {@code auto} weighs cost before exactness. */
  private static final double AFFORDABLE = 2e9;

  private static final double NEGLIGIBLE = 1e-11;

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
    Setting setting = Setting.of(request, context);
    return new Offer(
        setting,
        jumps,
        stated.lengths(request.domain()).orElseGet(() -> reach(setting)),
        stated.lengths(request.domain()).isPresent());
  }

  /** A light tail is followed until it is rounding. */
  private static double[] reach(Setting setting) {
    double[] usual =
        setting.norm().reach(0.9 * Math.pow(setting.tolerance().value(), setting.norm().order()));
    double[] whole = setting.norm().reach(Math.pow(NEGLIGIBLE, setting.norm().order()));
    return !setting.tolerance().stated() && whole[0] <= 10 * usual[0] ? whole : usual;
  }

  private record Offer(Setting setting, Jumps jumps, double[] reach, boolean stated)
      implements Proposal {
    @Override
    public double cost() {
      double near =
          Arrays.stream(reach, 0, setting.dimension())
              .reduce(jumps.intensity(), (product, half) -> product * 2 * half);
      return 40 * JumpField.expected(setting, jumps, reach)
          + (double) setting.domain().size() * (30 + 8 * near);
    }

    @Override
    public boolean aimsAtExact() {
      return cost() <= AFFORDABLE;
    }

    @Override
    public Optional<Function<Grid, Plan>> windows() {
      return Optional.of(window -> new Offer(setting.on(window), jumps, reach, stated).plan());
    }

    private KernelGap gap() {
      if (!setting.norm().local()) {
        return new KernelGap(
            setting.norm().outside(reach), setting.norm().total(), setting.norm().outside(reach));
      }
      double[] support = setting.norm().reach(0);
      if (IntStream.range(0, 3).anyMatch(axis -> reach[axis] < support[axis])) {
        throw InputException.at(
            "reach", "must hold the support of a kernel that changes with the place; remove it");
      }
      Cells coarse =
          new Cells(
              Rule.MIDPOINT,
              Arrays.stream(reach).map(half -> half / 4).toArray(),
              setting.min(),
              reach);
      return new KernelGap(
          0, Probes.gap(setting, coarse, index -> Patch.of(setting, coarse, index)).norm(), 0);
    }

    @Override
    public double error() {
      return gap().relative(setting.norm().order());
    }

    /**
     * By Cauchy-Schwarz, losing a share q of the variance moves a covariance by at most 2 sqrt(q).
     */
    private Figures figures() {
      if (setting.norm().local()) {
        return new Figures(gap(), Double.NaN, Optional.empty(), Double.NaN);
      }
      KernelIntegrals integrals = setting.norm().integrals();
      double[] half = Arrays.copyOf(reach, setting.dimension());
      OptionalDouble squared = setting.norm().squared();
      double lost = squared.isPresent() ? integrals.shareOutside(half) : Double.NaN;
      return new Figures(
          gap(),
          integrals.integral() - integrals.integralOutside(half),
          squared.stream().mapToObj(whole -> new Moment(whole, whole * (1 - lost))).findAny(),
          2 * Math.sqrt(lost));
    }

    /**
     * A volatility is drawn on the grid's own cells, or at sites on cells of an eighth of the
     * reach.
     */
    private Grid volatilityCells() {
      int dimension = setting.dimension();
      double[] sides =
          IntStream.range(0, dimension)
              .mapToDouble(
                  axis ->
                      setting.domain() instanceof Grid grid ? grid.spacing(axis) : reach[axis] / 8)
              .toArray();
      double[] margin =
          IntStream.range(0, dimension)
              .mapToDouble(axis -> Math.ceil(reach[axis] / sides[axis]) * sides[axis])
              .toArray();
      double[] counts =
          IntStream.range(0, dimension)
              .mapToDouble(
                  axis ->
                      Math.ceil(
                              (setting.max()[axis] - setting.min()[axis] + 2 * margin[axis])
                                      / sides[axis]
                                  - 1e-9)
                          + 1)
              .toArray();
      boolean constant = setting.law().volatility().constant().isPresent();
      setting
          .context()
          .requireMemory(
              constant ? 0 : 16 * Arrays.stream(counts).reduce(1, (a, b) -> a * b),
              "the volatility");
      return Grid.spaced(
          IntStream.range(0, dimension)
              .mapToDouble(axis -> setting.min()[axis] - margin[axis])
              .toArray(),
          sides,
          Arrays.stream(counts).mapToInt(count -> constant ? 1 : (int) count).toArray());
    }

    @Override
    public Plan plan() {
      double expected = JumpField.expected(setting, jumps, reach);
      setting
          .context()
          .requireMemory(
              expected > 2e8 ? Double.POSITIVE_INFINITY : 130 * expected,
              "a list of " + Words.number(expected, 3) + " jumps");
      Grid cells = volatilityCells();
      VolatilityPlan volatility = setting.law().volatility().plan(cells);
      Figures figures = figures();
      Accuracy accuracy =
          figures
              .report(
                  setting,
                  volatility,
                  error() <= GaussianReport.ROUNDING,
                  "state a longer reach for the scheme")
              .with(Accuracy.REACH, setting.written(reach))
              .with("expectedJumps", expected);
      if (figures.covarianceError() > GaussianReport.ROUNDING) {
        accuracy =
            accuracy.note(
                "maxCovarianceError is an upper bound, from the variance beyond the reach.");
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
              sampling -> sampler(sampling, cells, volatility, nonNegative))
          .withLayers(ConvolutionPlan.LAYERS.subList(0, 3))
          .withSign(nonNegative)
          .withMean(figures.mean(setting));
    }

    private boolean kernelIsNonNegative() {
      Tiling box = Tiling.oneCell(reach);
      Cubature nodes = box.rule(3e4);
      return Arrays.stream(setting.norm().local() ? Probes.of(setting.domain()) : new int[1])
          .mapToObj(index -> setting.norm().at(setting.place(index)))
          .allMatch(f -> nodes.sum((x, y, z) -> f.at(x, y, z) < -1e-280 ? 1 : 0, 1) == 0);
    }

    private Sampler sampler(
        Sampling sampling, Grid cells, VolatilityPlan volatility, boolean nonNegative) {
      JumpField field = new JumpField(setting, jumps, reach);
      RandomStream random = sampling.stream("jumps");
      Sampler sigmas = volatility.sampler(sampling.nested("volatility"));
      LayerBuffers buffers = new LayerBuffers((int) setting.domain().size());
      return index -> {
        buffers.invalidate();
        double[] sigma = sigmas.draw(index).field();
        return layer ->
            buffers.get(
                layer,
                out -> {
                  if (layer.equals(Layers.VOLATILITY)) {
                    Arrays.setAll(out, i -> sigma[Pixels.nearest(cells, setting.place(i))]);
                    return;
                  }
                  field.draw(
                      random,
                      index,
                      sampling.shift(),
                      layer.equals(Layers.FIELD)
                          ? place -> sigma[Pixels.nearest(cells, place)]
                          : place -> 1);
                  CellPlan.forEachPlace(
                      out.length,
                      sampling.workers(),
                      i -> {
                        double[] place = setting.place(i);
                        double sum = field.sum(setting.norm().at(place), place);
                        out[i] =
                            nonNegative
                                ? Math.max(0, sum)
                                : sum; // a table can dip below 0 where the kernel ends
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
