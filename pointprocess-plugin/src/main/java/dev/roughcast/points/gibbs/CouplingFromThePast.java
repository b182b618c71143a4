package dev.roughcast.points.gibbs;

import dev.roughcast.api.error.InputException;
import dev.roughcast.api.plan.RandomStream;
import dev.roughcast.api.plan.Sample;
import dev.roughcast.api.plan.Sampling;
import dev.roughcast.numerics.random.Variates;
import dev.roughcast.points.intensity.Surface;
import dev.roughcast.points.pattern.NeighbourGrid;
import dev.roughcast.points.pattern.PatternSampler;
import dev.roughcast.points.pattern.PointBuffer;
import java.util.Arrays;
import java.util.function.LongFunction;

/**
 * Dominated coupling from the past (Kendall and Moller, 2000). A free birth-and-death process is
 * run back from time 0. An upper and a lower pattern then follow it forward, each taking a birth by
 * the other's neighbours; if they meet, that is an exact draw.
 */
final class CouplingFromThePast implements PatternSampler {
  /** Marks a proposal that lies above beta, and so is in no pattern. */
  private static final int VOID = -1;

  private final double gamma;
  private final LongFunction<Surface> trends;
  private final long mostPoints;
  private final RandomStream random;
  private final NeighbourGrid grid;
  private final double[] place = new double[3];

  /** The points alive at the earliest time so far. */
  private int[] alive = new int[64];

  /** Going back: a point's number for its death, and its complement for its birth. */
  private int[] events = new int[64];

  /** For each point, the most neighbours with which its birth is taken. */
  private int[] tolerated = new int[64];

  private int living;
  private int eventCount;
  private int pointCount;

  CouplingFromThePast(GibbsDensity law, double gamma, long mostPoints, Sampling sampling) {
    this.gamma = gamma;
    trends = law.trends().apply(sampling);
    this.mostPoints = mostPoints;
    random = sampling.stream("coupling");
    grid = new NeighbourGrid(law.window(), law.pairs().radius(), law.poissonCount());
  }

  @Override
  public Sample fill(long index, PointBuffer points) {
    Surface beta = trends.apply(index);
    random.seek(index, 0, 0, 0);
    living = 0;
    eventCount = 0;
    pointCount = 0;
    int now = (int) Variates.poisson(random, beta.ceiling()).getAsDouble();
    while (pointCount < now) {
      create(beta);
    }
    // Each unit of time has two events per free point, and those alive now last about log(free).
    double length = 2 * (beta.ceiling() + 1) * (Math.log(beta.ceiling() + 1) + 2);
    do {
      if (pointCount >= mostPoints) {
        throw InputException.at(
            "model.method",
            "perfect did not coalesce within "
                + mostPoints
                + " births, because the points interact too strongly; set it to metropolis, or"
                + " lower beta or the radius");
      }
      extend(beta, length);
      length *= 2;
    } while (!coalesces());
    for (int point = 0; point < now; point++) {
      if (tolerated[point] != VOID && grid.remove(point)) {
        grid.locate(point, place);
        points.add(place);
      }
    }
    return NOTHING;
  }

  private static int[] room(int[] values, int index) {
    return index < values.length ? values : Arrays.copyOf(values, index + index / 2);
  }

  private int create(Surface beta) {
    boolean real = beta.propose(random, place);
    grid.place(pointCount, place);
    tolerated = room(tolerated, pointCount);
    tolerated[pointCount] = real ? mostNeighbours() : VOID;
    alive = room(alive, living);
    alive[living++] = pointCount;
    return pointCount++;
  }

  private int mostNeighbours() {
    return gamma == 1 ? Integer.MAX_VALUE : (int) (random.nextExponential() / -Math.log(gamma));
  }

  private void extend(Surface beta, double length) {
    double poissonCount = beta.ceiling();
    while (eventCount < length && pointCount < mostPoints) {
      double pick = random.nextDouble() * (poissonCount + living);
      events = room(events, eventCount);
      if (pick >= living) {
        events[eventCount++] = create(beta);
      } else {
        events[eventCount++] = ~alive[(int) pick];
        alive[(int) pick] = alive[--living];
      }
    }
  }

  /** The grid holds the upper pattern, and flags the points that the lower has too. */
  private boolean coalesces() {
    grid.clear();
    int doubtful = 0;
    for (int i = 0; i < living; i++) {
      if (tolerated[alive[i]] != VOID) {
        grid.insert(alive[i], false);
        doubtful++;
      }
    }
    for (int e = eventCount - 1; e >= 0; e--) {
      int point = events[e] < 0 ? ~events[e] : events[e];
      if (tolerated[point] == VOID) {
        continue;
      }
      if (events[e] >= 0) {
        doubtful -= grid.remove(point) && !grid.flag(point) ? 1 : 0;
        continue;
      }
      grid.locate(point, place);
      boolean lower = grid.neighbours(place) <= tolerated[point];
      if (grid.flaggedNeighbours() <= tolerated[point]) {
        grid.insert(point, lower);
        doubtful += lower ? 0 : 1;
      }
    }
    return doubtful == 0;
  }
}
