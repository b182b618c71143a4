package dev.roughcast.points.gibbs;

import dev.roughcast.api.Formula;
import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.model.Window;
import dev.roughcast.api.plan.RandomStream;
import dev.roughcast.api.plan.Sample;
import dev.roughcast.api.plan.Sampling;
import dev.roughcast.points.envelope.PixelLimits;
import dev.roughcast.points.pattern.PatternSampler;
import dev.roughcast.points.pattern.PointBuffer;
import dev.roughcast.points.window.BoxWindow;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * An exact draw of a mild Strauss process with a trend, by clans of ancestors. A free
 * birth-and-death process is in balance at time 0. Each of its points is kept unless one that was
 * kept, alive and close at its birth vetoes it, which each does with the chance 1 - gamma. The past
 * is drawn only in the cells, and as far back, as that question reaches. Not thread-safe.
 */
final class AncestorClans implements PatternSampler {
  /** With fewer than one possible veto for each point, every clan is finite, and small. */
  private static final double MOST_VETOES = 0.9;

  /** Each point has three coordinates, its birth and its death. */
  private static final int WIDTH = 5;

  private static final byte UNKNOWN = 0;
  private static final byte KEPT = 1;
  private static final byte DROPPED = 2;

  private final Window window;
  private final PixelLimits beta;
  private final Grid cells;
  private final StraussInteraction pairs;
  private final RandomStream random;
  private final double[] place = new double[3];
  private final int[] heads;

  /** For each cell, the latest death that is not yet drawn, or 0 if its past is untouched. */
  private final double[] horizons;

  private double[] lives = new double[64 * WIDTH];
  private int[] next = new int[64];
  private int[] homes = new int[64];
  private byte[] fates = new byte[64];
  private int count;

  AncestorClans(Window window, PixelLimits beta, StraussInteraction pairs, Sampling sampling) {
    this.window = window;
    this.beta = beta;
    this.pairs = pairs;
    cells = beta.pixels();
    random = sampling.stream("clans");
    heads = new int[(int) cells.size()];
    horizons = new double[heads.length];
  }

  /**
   * Returns the limits of beta on cells of about half a point each, if the interaction is mild
   * enough all over them.
   */
  static Optional<PixelLimits> cellsFor(Formula beta, GibbsDensity law) {
    BoxWindow box = BoxWindow.around(law.window());
    double most = 2 * law.poissonCount() + 1;
    double side =
        Math.max(law.pairs().radius(), Math.pow(box.volume() / most, 1.0 / box.dimension()));
    PixelLimits limits =
        PixelLimits.of(
            beta,
            box.pixels(
                IntStream.range(0, box.dimension())
                    .map(axis -> (int) Math.max(1, Math.min(most, box.side(axis) / side)))
                    .toArray()));
    DoubleSummaryStatistics highs =
        IntStream.range(0, (int) limits.pixels().size())
            .mapToDouble(limits::high)
            .summaryStatistics();
    // Loose limits would waste most of the points that are drawn.
    boolean tight = highs.getAverage() * box.volume() <= 2 * most;
    return Optional.of(limits)
        .filter(
            any ->
                tight && highs.getMax() * law.pairs().repelledVolume(law.window()) <= MOST_VETOES);
  }

  @Override
  public Sample fill(long index, PointBuffer points) {
    random.seek(index, 0, 0, 0);
    Arrays.fill(heads, -1);
    Arrays.fill(horizons, 0);
    count = 0;
    double wait = random.nextExponential();
    for (int cell = 0; cell < heads.length; cell++) {
      for (wait -= births(cell); wait < 0; wait += random.nextExponential()) {
        create(cell, 0);
      }
    }
    for (int point = 0, now = count; point < now; point++) {
      if (kept(point)) {
        System.arraycopy(lives, WIDTH * point, place, 0, 3);
        points.add(place);
      }
    }
    return NOTHING;
  }

  private double births(int cell) {
    return beta.high(cell) * cells.cellVolume();
  }

  /**
   * Adds a point that lives until a time. A life is exponential, and so is the age of one that is
   * alive at 0.
   */
  private void create(int cell, double until) {
    if (count == next.length) {
      next = Arrays.copyOf(next, count + count / 2);
      homes = Arrays.copyOf(homes, next.length);
      fates = Arrays.copyOf(fates, next.length);
      lives = Arrays.copyOf(lives, WIDTH * next.length);
    }
    cells.locate(cell, place);
    for (int axis = 0; axis < cells.dimension(); axis++) {
      lives[WIDTH * count + axis] = place[axis] + (random.nextDouble() - 0.5) * cells.spacing(axis);
    }
    lives[WIDTH * count + 3] = until - random.nextExponential();
    lives[WIDTH * count + 4] = until;
    fates[count] = UNKNOWN;
    homes[count] = cell;
    next[count] = heads[cell];
    heads[cell] = count++;
  }

  private boolean kept(int point) {
    if (fates[point] == UNKNOWN) {
      System.arraycopy(lives, WIDTH * point, place, 0, 3);
      boolean kept =
          window.contains(place[0], place[1], place[2])
              && beta.exceeds(random.nextDouble() * beta.high(homes[point]), homes[point], place)
              && !vetoed(point);
      fates[point] = kept ? KEPT : DROPPED;
    }
    return fates[point] == KEPT;
  }

  private boolean vetoed(int point) {
    for (int k = reached(point, 2, -1), top = reached(point, 2, 1); k <= top; k++) {
      for (int j = reached(point, 1, -1), north = reached(point, 1, 1); j <= north; j++) {
        for (int i = reached(point, 0, -1), east = reached(point, 0, 1); i <= east; i++) {
          if (vetoedFrom(i + cells.points(0) * (j + cells.points(1) * k), point)) {
            return true;
          }
        }
      }
    }
    return false;
  }

  /** Returns the position on an axis of the cell one radius to a side of a point. */
  private int reached(int point, int axis, int side) {
    if (axis >= cells.dimension()) {
      return 0;
    }
    double along = lives[WIDTH * point + axis] + side * pairs.radius() - window.min(axis);
    return Math.max(0, Math.min(cells.points(axis) - 1, (int) (along / cells.spacing(axis))));
  }

  private boolean vetoedFrom(int cell, int point) {
    double birth = lives[WIDTH * point + 3];
    if (horizons[cell] == 0) {
      horizons[cell] = -random.nextExponential() / births(cell);
    }
    for (; horizons[cell] > birth; horizons[cell] -= random.nextExponential() / births(cell)) {
      create(cell, horizons[cell]);
    }
    for (int other = heads[cell]; other >= 0; other = next[other]) {
      if (lives[WIDTH * other + 3] < birth
          && lives[WIDTH * other + 4] > birth
          && close(point, other)
          && random.nextDouble() >= pairs.gamma()
          && kept(other)) {
        return true;
      }
    }
    return false;
  }

  private boolean close(int point, int other) {
    double squared = 0;
    for (int axis = 0; axis < 3; axis++) {
      double gap = lives[WIDTH * point + axis] - lives[WIDTH * other + axis];
      squared += gap * gap;
    }
    return squared <= pairs.radius() * pairs.radius();
  }
}
