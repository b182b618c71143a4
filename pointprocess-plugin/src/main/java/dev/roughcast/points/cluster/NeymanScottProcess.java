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
import dev.roughcast.api.plan.Tolerance;
import dev.roughcast.points.pattern.Draft;
import dev.roughcast.points.pattern.Generator;
import dev.roughcast.points.pattern.MarkedProcess;
import dev.roughcast.support.plan.Advice;
import dev.roughcast.support.plan.ErrorFigure;
import java.util.Optional;

/**
 * Poisson parents, each with a Poisson number of children, which alone are seen: section 3.4 of
 * Kroese and Botev.
 */
public final class NeymanScottProcess extends MarkedProcess {
  static final Parameter<Double> PARENTS =
      Parameter.number("parent-intensity", "the mean number of parents per unit volume").atLeast(0);
  static final Parameter<Double> SCALE =
      Parameter.number("scale", "the standard deviation of a child's step on each axis").above(0);
  static final Parameter<Kernel> KERNEL =
      Parameter.component("kernel", "the density of a child's step, up to a factor", Kernel.KIND);
  private static final Parameter<Double> CHILDREN =
      Parameter.number("mean-children", "the mean number of children per parent").atLeast(0);
  private static final Parameter<Double> RADIUS =
      Parameter.number("radius", "children are uniform within this distance of their parent")
          .above(0);

  private final Displacement displacement;
  private final ErrorFigure lost;
  private final boolean certain;
  private final Optional<Double> normal;

  private NeymanScottProcess(
      Arguments arguments, Displacement displacement, ErrorFigure lost, boolean certain) {
    super(arguments);
    normal = arguments.find(SCALE);
    this.displacement = displacement;
    this.lost = lost;
    this.certain = certain;
  }

  /** Returns the report of a process whose only error is in its steps. */
  static Accuracy accuracy(double count, ErrorFigure lost, boolean certain, Tolerance tolerance) {
    Accuracy accuracy =
        lost.addTo(
            Accuracy.of(certain && lost.value() <= 1e-10).with(EXPECTED_COUNT, count),
            "stepsLostToCutoff",
            tolerance,
            Advice.accept(lost.value()));
    return certain
        ? accuracy
        : accuracy.note(
            "No upper limits on the kernel could be proved, so steps follow it up to ceilings that"
                + " probes found. stepsLostToCutoff includes what other probes found above them.");
  }

  @Override
  protected Draft draft(Window window, Tolerance tolerance) {
    double mean = arguments.get(CHILDREN);
    double intensity = arguments.get(PARENTS) * mean;
    double count = intensity * window.volume();
    boolean lineage = arguments.get(Families.LINEAGE);
    Optional<NearParents> near = normal.flatMap(scale -> NearParents.of(window, scale, mean));
    return new Draft(
        Spec.of("families"),
        accuracy(
            count,
            near.isPresent() ? ErrorFigure.bound(NearParents.LOST) : lost,
            certain,
            tolerance),
        count,
        new Memory(0, 0),
        Families.marks(lineage, window.dimension()),
        Optional.empty(),
        sampling -> {
          RandomStream random = sampling.stream("points");
          if (near.isPresent()) {
            return near.get().generator(random, arguments.get(PARENTS), mean, lineage);
          }
          Families families = new Families(window, displacement, lineage, random);
          return (index, points) -> {
            random.seek(index, 0, 0, 0);
            families.add(intensity, () -> mean, points, (place, size) -> {});
            return Generator.NOTHING;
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
          "clusters of normally scattered children",
          MarkedProcess.parameters(PARENTS, CHILDREN, SCALE, Families.LINEAGE));
    }

    @Override
    public String details() {
      return "spatstat's rThomas(kappa, scale, mu), with parents at any distance from the window.";
    }

    @Override
    public Model create(Arguments arguments) {
      return new NeymanScottProcess(
          arguments,
          Displacement.normal(arguments.get(SCALE), arguments.context().dimension()),
          ErrorFigure.NONE,
          true);
    }
  }

  /** Provides {@code matern-cluster}. */
  public static final class Matern extends Provider<Model> {
    /** Declares the provider. */
    public Matern() {
      super(
          KIND,
          "matern-cluster",
          "clusters of children that are uniform in a ball",
          MarkedProcess.parameters(PARENTS, CHILDREN, RADIUS, Families.LINEAGE));
    }

    @Override
    public String details() {
      return "spatstat's rMatClust(kappa, scale, mu), whose scale is the radius.";
    }

    @Override
    public Model create(Arguments arguments) {
      return new NeymanScottProcess(
          arguments,
          Displacement.ball(arguments.get(RADIUS), arguments.context().dimension()),
          ErrorFigure.NONE,
          true);
    }
  }

  /** Provides {@code neyman-scott}. */
  public static final class Factory extends Provider<Model> {
    /** Declares the provider. */
    public Factory() {
      super(
          KIND,
          "neyman-scott",
          "clusters whose children are scattered by any kernel",
          MarkedProcess.parameters(PARENTS, CHILDREN, KERNEL, Families.LINEAGE));
    }

    @Override
    public String details() {
      return "Heavy tails need no cut-off. spatstat's rCauchy has the formula kernel (1 +"
          + " (r/scale)^2)^-1.5.";
    }

    @Override
    public Model create(Arguments arguments) {
      KernelDisplacement steps =
          InputException.within(
              KERNEL.name(),
              () -> new KernelDisplacement(arguments.get(KERNEL), arguments.context().dimension()));
      return new NeymanScottProcess(arguments, steps, steps.lost(), steps.certain());
    }
  }
}
