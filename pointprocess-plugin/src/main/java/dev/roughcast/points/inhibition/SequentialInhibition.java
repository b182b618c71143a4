package dev.roughcast.points.inhibition;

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
import dev.roughcast.api.plan.Sampling;
import dev.roughcast.api.plan.Tolerance;
import dev.roughcast.points.intensity.Rate;
import dev.roughcast.points.intensity.RatePlan;
import dev.roughcast.points.intensity.Surface;
import dev.roughcast.points.intensity.WorstError;
import dev.roughcast.points.pattern.MarkedProcess;
import dev.roughcast.points.pattern.PatternSampler;
import dev.roughcast.points.pattern.UnmarkedPlan;
import dev.roughcast.points.window.BoxWindow;
import dev.roughcast.points.window.DiscWindow;
import dev.roughcast.support.text.NumberText;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.LongFunction;
import java.util.function.Predicate;

/**
 * Simple sequential inhibition, or random sequential adsorption: each proposal is taken unless it
 * is too close to a point that was taken before. It runs in a margin around the window too.
 */
public final class SequentialInhibition extends MarkedProcess {
  private static final Parameter<Long> COUNT =
      Parameter.integer(
              "count",
              "the number of points in the window at which to stop, in which case only the shape of"
                  + " parent-intensity matters; with neither, it goes on until there is no room")
          .atLeast(0)
          .atMost(3e8)
          .optional();

  /**
   * The share of a line, a plane and a space that balls of half the radius fill when there is no
   * room.
   */
  private static final double[] JAMMED = {0.7476, 0.5471, 0.3841};

  /** After this many misses in a row it is quicker to keep track of where there is room. */
  private static final int MISSES_BEFORE_CELLS = 32;

  /** Proposals that are not uniform are given up after this many misses in a row. */
  private static final int MOST_MISSES = 1_000_000;

  /** More proposals than these would take hours. */
  private static final double MOST_PROPOSALS = 1e11;

  /** The cells that still have room take about this many times the memory of the points. */
  private static final int CELL_MEMORY = 8;

  private final Optional<Rate> stated;
  private final Rate proposals;
  private final OptionalInt fixed;
  private final double radius;

  private SequentialInhibition(Arguments arguments) {
    super(arguments);
    stated = MaternHardCore.PARENTS.find(arguments);
    proposals = stated.orElseGet(() -> MaternHardCore.PARENTS.orOne(arguments));
    fixed = arguments.find(COUNT).stream().mapToInt(Long::intValue).findAny();
    radius = arguments.get(MaternHardCore.RADIUS);
  }

  @Override
  protected boolean mayCluster() {
    return !proposals.isConstant();
  }

  /**
   * Returns whether the proposals are a Poisson pattern, and do not go on until a count or a full
   * box.
   */
  private boolean isPoisson() {
    return stated.isPresent() && fixed.isEmpty();
  }

  @Override
  protected UnmarkedPlan planUnmarked(Window window, Tolerance tolerance) {
    double margin = EdgeError.MARGIN * radius;
    BoxWindow wide = BoxWindow.around(window, new double[] {margin, margin, margin});
    RatePlan rate =
        fixed.isPresent()
            ? planDensity(proposals, fixed.getAsInt(), window, wide, tolerance)
            : planRate(proposals, window, wide, tolerance);
    if (isPoisson() && rate.mass() > MOST_PROPOSALS) {
      throw InputException.at(
          proposals.key(),
          "gives "
              + NumberText.number(rate.mass(), 3)
              + " proposals; lower it, or remove it to go on until there is no room");
    }
    double full =
        JAMMED[window.dimension() - 1] / DiscWindow.volume(radius / 2, window.dimension());
    double count =
        fixed.isPresent()
            ? fixed.getAsInt()
            : Math.min(
                full * window.volume(), isPoisson() ? rate.mass() : Double.POSITIVE_INFINITY);
    double around = Math.min(full, count / window.volume()) * wide.volume();
    boolean crowded = !isPoisson() && 2 * count > full * window.volume();
    long bytes =
        MaternHardCore.gridBytes(crowded ? CELL_MEMORY * around : around, arguments.context());
    Accuracy accuracy = report(count, full * window.volume(), window, tolerance);
    return new UnmarkedPlan(
            Spec.of("sequential"),
            proposals.isConstant() ? accuracy : RatePlan.withMargin(accuracy, window, wide),
            count,
            new Memory(0, bytes),
            List.of(),
            Optional.empty(),
            sampling -> patternSampler(window, new Packing(wide, radius, around), rate, sampling))
        .following(rate, tolerance);
  }

  private Accuracy report(double count, double room, Window window, Tolerance tolerance) {
    Accuracy accuracy = Accuracy.of(false);
    if (!isPoisson()) {
      accuracy = accuracy.with(fixed.isPresent() ? EXPECTED_COUNT : APPROXIMATE_COUNT, count);
    }
    // The count of a full window varies by less than half of what a Poisson count would.
    if (fixed.isPresent() && count > room - Math.sqrt(room)) {
      accuracy =
          accuracy.warn(
              "the window has room for about "
                  + Math.round(room)
                  + " points, and a sample with no room for count stops the run; lower count or"
                  + " radius, or remove count to fill the window");
    }
    return WorstError.add(accuracy, "edgeError", EdgeError.in(window.dimension()), tolerance)
        .note(
            "Points are placed up to "
                + EdgeError.MARGIN
                + " radii beyond the window too. edgeError is the share of those at its edge that a"
                + " wider margin would change, judged from a crowded trial.");
  }

  private PatternSampler patternSampler(
      Window window, Packing packing, RatePlan rate, Sampling sampling) {
    LongFunction<Surface> surfaces = rate.surfaces().apply(sampling);
    RandomStream random = sampling.stream("points");
    return (index, points) -> {
      Surface surface = surfaces.apply(index);
      random.seek(index, 0, 0, 0);
      packing.clear();
      Predicate<double[]> keepGoing =
          place -> {
            if (window.contains(place[0], place[1], place[2])) {
              points.add(place);
            }
            return points.count() < fixed.orElse(Integer.MAX_VALUE);
          };
      if (isPoisson()) {
        surface.scatter(
            random,
            place -> {
              if (packing.offer(place) && window.contains(place[0], place[1], place[2])) {
                points.add(place);
              }
            });
      } else if (fixed.orElse(1) > 0) {
        pack(packing, surface, random, keepGoing);
      }
      if (points.count() < fixed.orElse(0)) {
        throw InputException.at(
            "model." + COUNT.name(),
            "of "
                + fixed.getAsInt()
                + " found no room after "
                + NumberText.count(points.count(), "point")
                + "; lower it or the radius");
      }
      return PatternSampler.NOTHING;
    };
  }

  private void pack(
      Packing packing, Surface surface, RandomStream random, Predicate<double[]> wantsMore) {
    double[] place = new double[3];
    int patience = proposals.isConstant() ? MISSES_BEFORE_CELLS : MOST_MISSES;
    for (int misses = 0; misses < patience; misses++) {
      if (surface.propose(random, place) && packing.offer(place)) {
        if (!wantsMore.test(place)) {
          return;
        }
        misses = -1;
      }
    }
    if (proposals.isConstant()) {
      packing.fill(random, wantsMore);
    }
  }

  /** Provides {@code sequential-inhibition}. */
  public static final class Factory extends Provider<Model> {
    /** Declares the provider. */
    public Factory() {
      super(
          KIND,
          "sequential-inhibition",
          "points that arrive one by one, and stay unless an earlier one is too close",
          MarkedProcess.parameters(MaternHardCore.PARENTS.and(MaternHardCore.RADIUS, COUNT)));
    }

    @Override
    public String details() {
      return """
      This is spatstat's rSSI, but points beyond the window take up room too, so none gather
      along its edge. With a parent-intensity and no count it is Matern's third process.\
      """;
    }

    @Override
    public Model create(Arguments arguments) {
      return new SequentialInhibition(arguments);
    }
  }
}
