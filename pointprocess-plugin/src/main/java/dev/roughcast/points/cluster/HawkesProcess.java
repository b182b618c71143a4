package dev.roughcast.points.cluster;

import dev.roughcast.api.Arguments;
import dev.roughcast.api.Parameter;
import dev.roughcast.api.Provider;
import dev.roughcast.api.Spec;
import dev.roughcast.api.error.InputException;
import dev.roughcast.api.model.Model;
import dev.roughcast.api.model.Window;
import dev.roughcast.api.plan.Accuracy;
import dev.roughcast.api.plan.Memory;
import dev.roughcast.api.plan.RandomStream;
import dev.roughcast.api.plan.Tolerance;
import dev.roughcast.numerics.random.Variates;
import dev.roughcast.points.displacement.Displacement;
import dev.roughcast.points.pattern.MarkedProcess;
import dev.roughcast.points.pattern.PatternSampler;
import dev.roughcast.points.pattern.UnmarkedPlan;
import dev.roughcast.points.window.BoxWindow;
import dev.roughcast.support.plan.Advice;
import java.util.List;
import java.util.Optional;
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

  private final boolean stationary;

  private HawkesProcess(Arguments arguments) {
    super(arguments);
    stationary = arguments.get(CENTRES).equals("everywhere");
    if (stationary && arguments.get(OUTSIDE)) {
      throw InputException.at(
          OUTSIDE.name(), "needs centres: inside, or the pattern would be endless");
    }
  }

  @Override
  protected UnmarkedPlan planUnmarked(Window window, Tolerance tolerance) {
    double mean = arguments.get(CHILDREN);
    double intensity = arguments.get(NeymanScottProcess.PARENTS) / (1 - mean);
    double count = intensity * window.volume();
    boolean lineage = arguments.get(NeymanScottSampler.LINEAGE);
    boolean all = arguments.get(OUTSIDE);
    List<String> marks =
        Stream.concat(
                NeymanScottSampler.marks(lineage, window.dimension()).stream(),
                Stream.of("generation").filter(any -> lineage))
            .toList();
    Accuracy accuracy =
        Accuracy.of(true)
            .with(stationary || all ? EXPECTED_COUNT : "expectedCountWithOutside", count);

    return new UnmarkedPlan(
        Spec.of("branching"),
        HawkesCluster.overflows(mean, count) > RARE
            ? accuracy.warn(
                "a cluster may grow too large to hold, which would stop the run; "
                    + Advice.set(CHILDREN.name(), SAFE_CHILDREN))
            : accuracy,
        count,
        new Memory(0, (long) Math.min(1e9, 800 / Math.pow(1 - mean, 2))),
        marks,
        Optional.empty(),
        sampling -> patternSampler(window, intensity, sampling.stream("points")));
  }

  private PatternSampler patternSampler(Window window, double intensity, RandomStream random) {
    double mean = arguments.get(CHILDREN);
    boolean lineage = arguments.get(NeymanScottSampler.LINEAGE);
    boolean all = arguments.get(OUTSIDE);
    Displacement steps =
        Displacement.normal(arguments.get(NeymanScottProcess.SCALE), window.dimension());
    BoxWindow box = BoxWindow.around(window);
    double starts =
        box.volume() * (stationary ? intensity : arguments.get(NeymanScottProcess.PARENTS));
    HawkesCluster cluster = new HawkesCluster(window, steps, mean, random);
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
    if (!stationary) {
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
          "self-exciting clusters: every point has normally scattered children",
          MarkedProcess.parameters(
              NeymanScottProcess.PARENTS,
              CHILDREN,
              NeymanScottProcess.SCALE,
              CENTRES,
              OUTSIDE,
              NeymanScottSampler.LINEAGE));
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
