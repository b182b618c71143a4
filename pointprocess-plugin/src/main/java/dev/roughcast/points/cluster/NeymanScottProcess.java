package dev.roughcast.points.cluster;

import dev.roughcast.api.Arguments;
import dev.roughcast.api.Parameter;
import dev.roughcast.api.Provider;
import dev.roughcast.api.Spec;
import dev.roughcast.api.model.Model;
import dev.roughcast.api.model.Window;
import dev.roughcast.api.plan.Memory;
import dev.roughcast.api.plan.RandomStream;
import dev.roughcast.api.plan.Tolerance;
import dev.roughcast.points.displacement.Displacement;
import dev.roughcast.points.displacement.DisplacementError;
import dev.roughcast.points.displacement.KernelDisplacement;
import dev.roughcast.points.pattern.MarkedProcess;
import dev.roughcast.points.pattern.PatternSampler;
import dev.roughcast.points.pattern.UnmarkedPlan;
import dev.roughcast.support.plan.ErrorFigure;
import java.util.Optional;

/**
 * Poisson parents, each with a Poisson number of children, which alone are seen: section 3.4 of
 * Kroese and Botev.
 */
public final class NeymanScottProcess extends MarkedProcess {
  static final Parameter<Double> PARENTS =
      Parameter.number(
              "parent-intensity",
              "the mean number of parents (cluster centres) per unit length, area or volume")
          .atLeast(0);
  static final Parameter<Double> SCALE =
      Parameter.number(
              "scale",
              "the standard deviation of a child's displacement from its parent, on each axis")
          .above(0);

  private static final Parameter<Double> CHILDREN =
      Parameter.number("mean-children", "the mean number of children per parent").atLeast(0);
  private static final Parameter<Double> RADIUS =
      Parameter.number(
              "radius", "the distance from their parent within which children are spread uniformly")
          .above(0);

  private final Displacement displacement;
  private final DisplacementError error;
  private final Optional<Double> normal;

  private NeymanScottProcess(
      Arguments arguments, Displacement displacement, DisplacementError error) {
    super(arguments);
    normal = arguments.find(SCALE);
    this.displacement = displacement;
    this.error = error;
  }

  @Override
  protected UnmarkedPlan planUnmarked(Window window, Tolerance tolerance) {
    double mean = arguments.get(CHILDREN);
    double intensity = arguments.get(PARENTS) * mean;
    double count = intensity * window.volume();
    boolean lineage = arguments.get(NeymanScottSampler.LINEAGE);
    Optional<ExpandedWindowThomas> near =
        normal.flatMap(scale -> ExpandedWindowThomas.of(window, scale, mean));
    DisplacementError drawn =
        near.isPresent()
            ? new DisplacementError(ErrorFigure.bound(ExpandedWindowThomas.LOST), true)
            : error;
    return new UnmarkedPlan(
        Spec.of("families"),
        drawn.report(count, tolerance),
        count,
        new Memory(0, 0),
        NeymanScottSampler.marks(lineage, window.dimension()),
        Optional.empty(),
        sampling -> {
          RandomStream random = sampling.stream("points");
          if (near.isPresent()) {
            return near.get().patternSampler(random, arguments.get(PARENTS), mean, lineage);
          }
          NeymanScottSampler families =
              new NeymanScottSampler(window, displacement, lineage, random);
          return (index, points) -> {
            random.seek(index, 0, 0, 0);
            families.add(intensity, () -> mean, points, (place, size) -> {});
            return PatternSampler.NOTHING;
          };
        });
  }

  /** Provides {@code thomas}. */
  public static final class Thomas extends Provider<Model> {
    /** Declares the provider. */
    public Thomas() {
      super(
          KIND,
          "thomas",
          "clusters of points (children) that scatter normally around unseen centres (parents)",
          MarkedProcess.parameters(PARENTS, CHILDREN, SCALE, NeymanScottSampler.LINEAGE));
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
          arguments,
          Displacement.normal(arguments.get(SCALE), arguments.context().dimension()),
          DisplacementError.NONE);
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
          MarkedProcess.parameters(PARENTS, CHILDREN, RADIUS, NeymanScottSampler.LINEAGE));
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
          arguments,
          Displacement.ball(arguments.get(RADIUS), arguments.context().dimension()),
          DisplacementError.NONE);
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
              PARENTS, CHILDREN, KernelDisplacement.KERNEL, NeymanScottSampler.LINEAGE));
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
      KernelDisplacement steps = KernelDisplacement.of(arguments);
      return new NeymanScottProcess(arguments, steps, steps.error());
    }
  }
}
