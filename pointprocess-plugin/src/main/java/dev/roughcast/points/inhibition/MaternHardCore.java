package dev.roughcast.points.inhibition;

import dev.roughcast.api.Arguments;
import dev.roughcast.api.Context;
import dev.roughcast.api.Parameter;
import dev.roughcast.api.Provider;
import dev.roughcast.api.Spec;
import dev.roughcast.api.model.Model;
import dev.roughcast.api.model.Window;
import dev.roughcast.api.plan.Accuracy;
import dev.roughcast.api.plan.Memory;
import dev.roughcast.api.plan.RandomStream;
import dev.roughcast.api.plan.Sampling;
import dev.roughcast.api.plan.Tolerance;
import dev.roughcast.numerics.random.Variates;
import dev.roughcast.points.intensity.Rate;
import dev.roughcast.points.intensity.RateKeys;
import dev.roughcast.points.intensity.RatePlan;
import dev.roughcast.points.intensity.Surface;
import dev.roughcast.points.pattern.MarkedProcess;
import dev.roughcast.points.pattern.NeighbourGrid;
import dev.roughcast.points.pattern.PatternSampler;
import dev.roughcast.points.pattern.UnmarkedPlan;
import dev.roughcast.points.window.BoxWindow;
import dev.roughcast.points.window.DiscWindow;
import dev.roughcast.support.text.NumberText;
import java.util.List;
import java.util.Optional;
import java.util.function.LongFunction;

/**
 * Matern's two hard-core processes: Poisson parents, less those with a neighbour, or with an older
 * one. Parents within the radius of the window are drawn too, so there is no edge effect.
 */
public final class MaternHardCore extends MarkedProcess {
  static final RateKeys PARENTS =
      RateKeys.of(
          "parent-intensity",
          "parent",
          "the mean number of points that are proposed per unit length, area or volume, before"
              + " close ones are removed");
  static final Parameter<Double> RADIUS =
      Parameter.number("radius", "the least distance between two points").above(0);
  private static final Parameter<Long> VARIANT =
      Parameter.integer(
              "kind", "1 removes both points of each close pair; 2 removes only the younger")
          .atLeast(1)
          .atMost(2)
          .orElse(2);

  /** A point in a grid has a place, a link, a flag and two cells, and the arrays grow by half. */
  static final int BYTES_PER_POINT = 56;

  private final Rate parents;
  private final double radius;
  private final boolean oldestStays;

  private MaternHardCore(Arguments arguments) {
    super(arguments);
    parents = PARENTS.get(arguments);
    radius = arguments.get(RADIUS);
    oldestStays = arguments.get(VARIANT) == 2;
  }

  @Override
  protected boolean mayCluster() {
    return !parents.isConstant();
  }

  /** Returns the chance that a parent stays, given its mean number of neighbours. */
  private double survival(double neighbours) {
    if (neighbours == 0) {
      return 1;
    }
    return oldestStays ? -Math.expm1(-neighbours) / neighbours : Math.exp(-neighbours);
  }

  @Override
  protected UnmarkedPlan planUnmarked(Window window, Tolerance tolerance) {
    BoxWindow wide = BoxWindow.around(window, new double[] {radius, radius, radius});
    RatePlan rate = planRate(parents, window, wide, tolerance);
    long bytes = gridBytes(rate.mass(), arguments.context());
    double ball = DiscWindow.volume(radius, window.dimension());
    double count =
        parents.isConstant()
            ? parents.constant() * survival(parents.constant() * ball) * window.volume()
            : rate.survivors(window, intensity -> survival(intensity * ball));
    Accuracy accuracy =
        parents.isConstant()
            ? Accuracy.of(true).with(EXPECTED_COUNT, count)
            : RatePlan.withMargin(Accuracy.of(true).with(APPROXIMATE_COUNT, count), window, wide);
    return new UnmarkedPlan(
            Spec.of("dependent-thinning"),
            accuracy,
            count,
            new Memory(0, bytes),
            List.of(),
            Optional.empty(),
            sampling -> patternSampler(window, wide, rate, sampling))
        .following(rate, tolerance);
  }

  /** Returns the memory of a grid of this many points, or refuses it. */
  static long gridBytes(double points, Context context) {
    double bytes = BYTES_PER_POINT * points;
    context.requireMemory(
        points > 3e8 ? Double.POSITIVE_INFINITY : bytes,
        NumberText.number(points, 3) + " points in and around the window");
    return (long) bytes;
  }

  /** Parents come in random order, which serves as their age. */
  private PatternSampler patternSampler(
      Window window, BoxWindow wide, RatePlan rate, Sampling sampling) {
    LongFunction<Surface> surfaces = rate.surfaces().apply(sampling);
    RandomStream random = sampling.stream("points");
    NeighbourGrid grid = new NeighbourGrid(wide, radius, rate.mass());
    double[] place = new double[3];
    return (index, points) -> {
      Surface surface = surfaces.apply(index);
      random.seek(index, 0, 0, 0);
      grid.clear();
      int count = 0;
      for (long left = (long) Variates.poisson(random, surface.ceiling()).getAsDouble();
          left > 0;
          left--) {
        if (surface.propose(random, place)) {
          boolean first =
              window.contains(place[0], place[1], place[2]) && !grid.hasNeighbour(place, -1);
          grid.place(count, place);
          grid.insert(count++, first);
        }
      }
      for (int point = 0; point < count; point++) {
        grid.locate(point, place);
        if (grid.flag(point) && (oldestStays || !grid.hasNeighbour(place, point))) {
          points.add(place);
        }
      }
      return PatternSampler.NOTHING;
    };
  }

  /** Provides {@code matern-hard-core}. */
  public static final class Factory extends Provider<Model> {
    /** Declares the provider. */
    public Factory() {
      super(
          KIND,
          "matern-hard-core",
          "Poisson points from which those that are too close are removed",
          MarkedProcess.parameters(PARENTS.and(RADIUS, VARIANT)));
    }

    @Override
    public String details() {
      return """
      These are spatstat's rMaternI and rMaternII, with stationary = TRUE. With a the volume
      within the radius and k the parent-intensity, the mean intensity is k exp(-k a) for kind
      1, and (1 - exp(-k a)) / a for kind 2.\
      """;
    }

    @Override
    public Model create(Arguments arguments) {
      return new MaternHardCore(arguments);
    }
  }
}
