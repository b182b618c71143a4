package dev.roughcast.points.cluster;

import dev.roughcast.api.Arguments;
import dev.roughcast.api.Parameter;
import dev.roughcast.api.Provider;
import dev.roughcast.api.Spec;
import dev.roughcast.api.error.InputException;
import dev.roughcast.api.kernel.Kernel;
import dev.roughcast.api.model.Model;
import dev.roughcast.api.model.Window;
import dev.roughcast.api.plan.Accuracy;
import dev.roughcast.api.plan.Memory;
import dev.roughcast.api.plan.RandomStream;
import dev.roughcast.api.plan.Sampling;
import dev.roughcast.api.plan.Tolerance;
import dev.roughcast.numerics.random.Variates;
import dev.roughcast.points.displacement.DisplacementError;
import dev.roughcast.points.displacement.KernelDisplacement;
import dev.roughcast.points.displacement.Steps;
import dev.roughcast.points.intensity.Rate;
import dev.roughcast.points.intensity.RatePlan;
import dev.roughcast.points.intensity.Surface;
import dev.roughcast.points.pattern.MarkedProcess;
import dev.roughcast.points.pattern.PatternSampler;
import dev.roughcast.points.pattern.UnmarkedPlan;
import dev.roughcast.points.window.BoxWindow;
import dev.roughcast.support.plan.Advice;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.LongFunction;
import java.util.stream.Stream;

/** Poisson centres, and children of every point in turn: section 3.3 of Kroese and Botev. */
public final class HawkesProcess extends MarkedProcess {
  private static final Parameter<Double> CHILDREN =
      Parameter.number(
              "mean-children",
              "the mean number of children of each point; at 1 a cluster would never end on"
                  + " average")
          .atLeast(0)
          .below(1);
  private static final Parameter<String> CENTRES =
      Parameter.choice(
              "centres",
              "where the clusters' centres lie: everywhere makes the pattern stationary; inside"
                  + " keeps them in the window, as Kroese and Botev do",
              "everywhere",
              "inside")
          .orElse("everywhere");
  private static final Parameter<Boolean> OUTSIDE =
      Parameter.flag(
              "keep-outside",
              "with centres inside: whether to keep the children that leave the window")
          .orElse(false);

  /** A chance of stopping, for each pattern, that is not worth a warning. */
  private static final double RARE = 1e-4;

  /** At this mean no pattern that fits in memory has a cluster that does not. */
  private static final double SAFE_CHILDREN = 0.997;

  private static final Parameter<Double> SCALE = NeymanScottProcess.SCALE.optional();
  private static final Parameter<Kernel> KERNEL = KernelDisplacement.KERNEL.optional();

  private final boolean everywhere;
  private final Rate centres;
  private final Steps steps;
  private final double mean;
  private final boolean all;
  private final boolean lineage;

  private HawkesProcess(Arguments arguments) {
    super(arguments);
    everywhere = arguments.get(CENTRES).equals("everywhere");
    all = arguments.get(OUTSIDE);
    if (everywhere && all) {
      throw InputException.at(
          OUTSIDE.name(), "needs centres: inside, or the pattern would be endless");
    }
    if (arguments.find(SCALE).isPresent() == arguments.find(KERNEL).isPresent()) {
      throw InputException.at(
          SCALE.name(),
          arguments.find(SCALE).isPresent()
              ? "cannot be combined with kernel; remove one"
              : "is missing; add it, or a kernel");
    }
    centres = NeymanScottProcess.PARENTS.get(arguments);
    steps =
        arguments
            .find(SCALE)
            .map(scale -> Steps.normal(scale, arguments.context().dimension()))
            .orElseGet(() -> Steps.ofKernel(arguments));
    mean = arguments.get(CHILDREN);
    lineage = arguments.get(NeymanScottSampler.LINEAGE);
  }

  @Override
  protected UnmarkedPlan planUnmarked(Window window, Tolerance tolerance) {
    Steps descent = HawkesDescent.of(steps, mean, window);
    if (!centres.isConstant() || steps.local()) {
      return fromCentres(window, descent, tolerance);
    }
    double intensity = centres.constant() / (1 - mean);
    double count = intensity * window.volume();
    Accuracy accuracy =
        descent.error().equals(DisplacementError.NONE)
            ? Accuracy.of(true)
            : descent.error().report(tolerance);
    return plan(
        window,
        accuracy.with(everywhere || all ? EXPECTED_COUNT : "expectedCountWithOutside", count),
        count,
        sampling -> withEvenCentres(window, intensity, sampling.stream("points")));
  }

  private UnmarkedPlan plan(
      Window window, Accuracy accuracy, double count, Function<Sampling, PatternSampler> samplers) {
    return new UnmarkedPlan(
        Spec.of("branching"),
        HawkesCluster.overflows(mean, count) > RARE
            ? accuracy.warn(
                "a cluster may grow too large to hold, which would stop the run; "
                    + Advice.set(CHILDREN.name(), SAFE_CHILDREN))
            : accuracy,
        count,
        new Memory(0, (long) Math.min(1e9, 800 / Math.pow(1 - mean, 2))),
        Stream.concat(
                NeymanScottSampler.marks(lineage, window.dimension()).stream(),
                Stream.of("generation").filter(any -> lineage))
            .toList(),
        Optional.empty(),
        samplers);
  }

  /** Grows a cluster from every centre that is near enough to matter. */
  private UnmarkedPlan fromCentres(Window window, Steps descent, Tolerance tolerance) {
    ParentRegion region =
        everywhere
            ? ParentRegion.of(window, descent, centres, tolerance)
            : ParentRegion.none(window);
    RatePlan rate = planRate(centres, window, everywhere ? region.box() : window, tolerance);
    double size = 1 / (1 - mean);
    // With keep-outside every point counts, as if none had left its centre.
    ParentRegion.Yield found =
        region.tried(rate, all ? Steps.ball(0, window.dimension()) : descent, place -> size, size);
    return plan(
            window,
            region.report(found, rate, descent, tolerance),
            found.count().value(),
            sampling ->
                withCentres(window, rate.surfaces().apply(sampling), sampling.stream("points")))
        .following(rate, tolerance);
  }

  private PatternSampler withCentres(
      Window window, LongFunction<Surface> surfaces, RandomStream random) {
    HawkesCluster cluster = new HawkesCluster(window, steps.law(), mean, random);
    double[] place = new double[3];
    return (index, points) -> {
      Surface surface = surfaces.apply(index);
      random.seek(index, 0, 0, 0);
      int clusters = 0;
      for (long left = (long) Variates.poisson(random, surface.ceiling()).getAsDouble();
          left > 0;
          left--) {
        if (surface.propose(random, place)) {
          int before = points.count();
          cluster.startAtCentre(place);
          cluster.grow(Double.POSITIVE_INFINITY);
          cluster.write(points, all, lineage, clusters);
          clusters += points.count() > before ? 1 : 0;
        }
      }
      return PatternSampler.NOTHING;
    };
  }

  private PatternSampler withEvenCentres(Window window, double intensity, RandomStream random) {
    BoxWindow box = BoxWindow.around(window);
    double starts = box.volume() * (everywhere ? intensity : centres.constant());
    HawkesCluster cluster = new HawkesCluster(window, steps.law(), mean, random);
    double[] place = new double[3];
    return (index, points) -> {
      random.seek(index, 0, 0, 0);
      int clusters = 0;
      for (long left = (long) Variates.poisson(random, starts).getAsDouble(); left > 0; left--) {
        box.draw(random, place);
        if (window.contains(place[0], place[1], place[2]) && grow(cluster, place, random)) {
          cluster.write(points, all, lineage, clusters++);
        }
      }
      return PatternSampler.NOTHING;
    };
  }

  /** A cluster with n points in the window is kept with chance 1 / n, which is settled early. */
  private boolean grow(HawkesCluster cluster, double[] place, RandomStream random) {
    if (!everywhere) {
      cluster.startAtCentre(place);
      return cluster.grow(Double.POSITIVE_INFINITY);
    }
    double most = 1 / random.nextDouble();
    return cluster.trace(place, most) && cluster.grow(most);
  }

  /** Provides {@code hawkes}. */
  public static final class Factory extends Provider<Model> {
    /** Declares the provider. */
    public Factory() {
      super(
          KIND,
          "hawkes",
          "self-exciting clusters: every point has children, scattered normally or by any kernel",
          MarkedProcess.parameters(
              NeymanScottProcess.PARENTS.and(
                  CHILDREN, SCALE, KERNEL, CENTRES, OUTSIDE, NeymanScottSampler.LINEAGE)));
    }

    @Override
    public String details() {
      return """
      The centres of the clusters are points too, of generation 0. The mean number of points
      per unit volume is parent-intensity / (1 - mean-children). Source: Kroese and Botev,
      section 3.3.\
      """;
    }

    @Override
    public Model create(Arguments arguments) {
      return new HawkesProcess(arguments);
    }
  }
}
