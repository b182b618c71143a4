package dev.roughcast.points.cluster;

import dev.roughcast.api.Arguments;
import dev.roughcast.api.Formula;
import dev.roughcast.api.Parameter;
import dev.roughcast.api.Provider;
import dev.roughcast.api.Spec;
import dev.roughcast.api.error.InputException;
import dev.roughcast.api.model.Model;
import dev.roughcast.api.model.Window;
import dev.roughcast.api.plan.Accuracy;
import dev.roughcast.api.plan.Memory;
import dev.roughcast.api.plan.RandomStream;
import dev.roughcast.api.plan.Sampling;
import dev.roughcast.api.plan.Tolerance;
import dev.roughcast.numerics.formula.ConstantFormula;
import dev.roughcast.numerics.random.Variates;
import dev.roughcast.points.displacement.DisplacementError;
import dev.roughcast.points.displacement.KernelDisplacement;
import dev.roughcast.points.displacement.Steps;
import dev.roughcast.points.envelope.GaussCubature;
import dev.roughcast.points.intensity.Rate;
import dev.roughcast.points.intensity.RateKeys;
import dev.roughcast.points.intensity.RatePlan;
import dev.roughcast.points.intensity.Retention;
import dev.roughcast.points.pattern.MarkedProcess;
import dev.roughcast.points.pattern.PatternSampler;
import dev.roughcast.points.pattern.UnmarkedPlan;
import dev.roughcast.support.plan.ErrorFigure;
import dev.roughcast.support.text.NumberText;
import java.util.Optional;
import java.util.function.DoubleSupplier;
import java.util.function.Function;
import java.util.function.Predicate;

/**
 * Poisson parents, each with a Poisson number of children, which alone are seen: section 3.4 of
 * Kroese and Botev.
 */
public final class NeymanScottProcess extends MarkedProcess {
  static final RateKeys PARENTS =
      RateKeys.of(
          "parent-intensity",
          "parent",
          "the mean number of parents (cluster centres) per unit length, area or volume");
  static final Parameter<Double> SCALE =
      Parameter.number(
              "scale",
              "the standard deviation of a child's displacement from its parent, on each axis")
          .above(0);

  private static final Parameter<Formula> CHILDREN =
      Parameter.formula(
          "mean-children",
          "the mean number of children per parent: a number, or a formula of the child's place,"
              + " which gives the pattern a trend",
          "x",
          "y",
          "z");
  private static final Parameter<Double> RADIUS =
      Parameter.number(
              "radius", "the distance from their parent within which children are spread uniformly")
          .above(0);

  /** Children that are drawn in seconds: this many in all, and this many for each that is kept. */
  private static final double SPARE_CHILDREN = 1e8;

  private static final double CHILDREN_PER_POINT = 1000;

  private final Rate parents;
  private final Formula children;
  private final Steps steps;
  private final boolean lineage;

  private NeymanScottProcess(Arguments arguments, Steps steps) {
    super(arguments);
    this.steps = steps;
    parents = PARENTS.get(arguments);
    children = arguments.get(CHILDREN);
    lineage = arguments.get(NeymanScottSampler.LINEAGE);
    if (!ConstantFormula.varies(children) && !(children.value(0, 0, 0) >= 0)) {
      throw InputException.at(
          CHILDREN.name(), "must be at least 0; got " + NumberText.number(children.value(0, 0, 0)));
    }
  }

  /**
   * Where the mean number of children varies, families have the most that it can be, and are
   * thinned.
   */
  @Override
  protected UnmarkedPlan planUnmarked(Window window, Tolerance tolerance) {
    Optional<Retention> trend =
        Optional.of(children)
            .filter(ConstantFormula::varies)
            .map(formula -> new Retention(CHILDREN.name(), formula, window));
    double mean = trend.map(Retention::most).orElseGet(() -> children.value(0, 0, 0));
    return parents.isConstant() && !steps.local()
        ? withEvenParents(window, trend, mean, tolerance)
        : withVaryingParents(window, trend, mean, tolerance);
  }

  private static Predicate<double[]> seen(
      Window window, Optional<Retention> trend, RandomStream random) {
    if (trend.isEmpty()) {
      return place -> window.contains(place[0], place[1], place[2]);
    }
    Retention retention = trend.get();
    return place -> window.contains(place[0], place[1], place[2]) && retention.keeps(random, place);
  }

  private UnmarkedPlan withEvenParents(
      Window window, Optional<Retention> trend, double mean, Tolerance tolerance) {
    double kappa = parents.constant();
    double intensity = kappa * mean;
    Optional<GaussCubature> integral = trend.map(own -> own.integral().times(kappa));
    double count = integral.map(GaussCubature::value).orElse(intensity * window.volume());
    if (intensity * window.volume() > SPARE_CHILDREN + CHILDREN_PER_POINT * count) {
      throw InputException.at(
          CHILDREN.name(),
          "has a peak of "
              + NumberText.number(mean, 3)
              + ", so far above its mean that nearly every child would be drawn in vain; cap it"
              + " with min(...)");
    }
    Optional<ExpandedWindowThomas> near =
        arguments.find(SCALE).flatMap(scale -> ExpandedWindowThomas.of(window, scale, mean));
    DisplacementError drawn =
        near.isPresent()
            ? new DisplacementError(ErrorFigure.bound(ExpandedWindowThomas.LOST), true)
            : steps.error();
    Accuracy accuracy = drawn.report(count, tolerance);
    // A trend makes the families as large as its peak, so most children are drawn in vain.
    Optional<ReachingThomas> reaching =
        near.filter(plain -> trend.isPresent()).flatMap(plain -> ReachingThomas.of(plain, mean));
    return plan(
        window,
        integral.map(own -> own.asCount(accuracy)).orElse(accuracy),
        count,
        sampling -> {
          RandomStream random = sampling.stream("points");
          Predicate<double[]> seen = seen(window, trend, random);
          if (reaching.isPresent()) {
            return reaching.get().patternSampler(random, kappa, mean, seen, lineage);
          }
          if (near.isPresent()) {
            return near.get().patternSampler(random, kappa, mean, seen, lineage);
          }
          NeymanScottSampler families =
              new NeymanScottSampler(window, steps.law(), seen, lineage, random);
          return (index, points) -> {
            random.seek(index, 0, 0, 0);
            families.add(intensity, () -> mean, points, (place, size) -> {});
            return PatternSampler.NOTHING;
          };
        });
  }

  private UnmarkedPlan withVaryingParents(
      Window window, Optional<Retention> trend, double mean, Tolerance tolerance) {
    ParentRegion region = ParentRegion.of(window, steps, parents, tolerance);
    RatePlan rate = planRate(parents, window, region.box(), tolerance);
    ParentRegion.Yield found = region.tried(rate, steps, children::value, mean);
    return plan(
            window,
            region.report(found, rate, steps, tolerance),
            found.count().value(),
            sampling -> {
              RandomStream random = sampling.stream("points");
              DoubleSupplier litters = Variates.poisson(random, mean);
              return new ParentsFirst(
                      rate.surfaces().apply(sampling),
                      parent -> litters.getAsDouble(),
                      steps.law(),
                      seen(window, trend, random),
                      random)
                  .sampler(lineage, window.dimension());
            })
        .following(rate, tolerance);
  }

  private UnmarkedPlan plan(
      Window window, Accuracy accuracy, double count, Function<Sampling, PatternSampler> samplers) {
    return new UnmarkedPlan(
        Spec.of("families"),
        accuracy,
        count,
        new Memory(0, 0),
        NeymanScottSampler.marks(lineage, window.dimension()),
        Optional.empty(),
        samplers);
  }

  /** Provides {@code thomas}. */
  public static final class Thomas extends Provider<Model> {
    /** Declares the provider. */
    public Thomas() {
      super(
          KIND,
          "thomas",
          "clusters of points (children) that scatter normally around unseen centres (parents)",
          MarkedProcess.parameters(PARENTS.and(CHILDREN, SCALE, NeymanScottSampler.LINEAGE)));
    }

    @Override
    public String details() {
      return """
      This is spatstat's rThomas(kappa, scale, mu), where kappa is parent-intensity and mu is
      mean-children. Parents at any distance from the window count, so there is no edge
      effect.\
      """;
    }

    @Override
    public Model create(Arguments arguments) {
      return new NeymanScottProcess(
          arguments, Steps.normal(arguments.get(SCALE), arguments.context().dimension()));
    }
  }

  /** Provides {@code matern-cluster}. */
  public static final class Matern extends Provider<Model> {
    /** Declares the provider. */
    public Matern() {
      super(
          KIND,
          "matern-cluster",
          "clusters of points (children) spread uniformly in a disc or ball around unseen centres",
          MarkedProcess.parameters(PARENTS.and(CHILDREN, RADIUS, NeymanScottSampler.LINEAGE)));
    }

    @Override
    public String details() {
      return """
      This is spatstat's rMatClust(kappa, scale, mu), where kappa is parent-intensity, scale
      is radius and mu is mean-children.\
      """;
    }

    @Override
    public Model create(Arguments arguments) {
      return new NeymanScottProcess(
          arguments, Steps.ball(arguments.get(RADIUS), arguments.context().dimension()));
    }
  }

  /** Provides {@code neyman-scott}. */
  public static final class Factory extends Provider<Model> {
    /** Declares the provider. */
    public Factory() {
      super(
          KIND,
          "neyman-scott",
          "clusters of points (children) that any kernel scatters around unseen centres",
          MarkedProcess.parameters(
              PARENTS.and(CHILDREN, KernelDisplacement.KERNEL, NeymanScottSampler.LINEAGE)));
    }

    @Override
    public String details() {
      return """
      The kernel may have a heavy tail, and needs no cut-off. For spatstat's rCauchy, use the
      formula kernel (1 + (r/scale)^2)^-1.5.\
      """;
    }

    @Override
    public Model create(Arguments arguments) {
      return new NeymanScottProcess(arguments, Steps.ofKernel(arguments));
    }
  }
}
