package dev.roughcast.inference.pattern;

import dev.roughcast.api.model.Window;
import java.util.Optional;

/**
 * A quick stand-in for {@link PairHistogram} with the translation correction, for the many patterns
 * of a test. Points are rounded to a fine lattice, so that a pair's lag is the difference of two
 * integers, and needs no root or division. Immutable and thread-safe.
 */
public final class LagLattice {
  /** Steps of the lattice within the reach. More would push the table of lags out of the cache. */
  public static final int STEPS = 200;

  /** Points are sorted into cells of this many steps in y and in x. */
  private static final int STRIP = 40;

  private static final int CELL = 8;

  /** The table's columns on each side of the lag 0, which has a strip of rows below it. */
  private static final int SIDE = STEPS + CELL;

  private static final int WIDTH = 2 * SIDE + 1;
  private static final int ORIGIN = STRIP * WIDTH + SIDE;

  /** Rings of lags within one step. */
  private static final int RINGS = 8;

  /** With fewer pairs than this, the exact sums are as quick as a pass through the table. */
  private static final double FEWEST_PAIRS = 1e5;

  /**
   * Each class of the distance, or half-width, must span this many steps for rounding to be slight.
   */
  private static final double FEWEST_STEPS = 2.5;

  /** With fewer neighbours than this for each point, the cells far outnumber the points. */
  private static final double FEWEST_NEIGHBOURS = 50;

  private final Window window;
  private final double step;
  private final short[] rings = new short[(STEPS + 2 * STRIP) * WIDTH];
  private final float[] corrections = new float[rings.length];

  private LagLattice(EdgeCorrection edges, double step) {
    window = edges.window();
    this.step = step;
    for (int lag = 0; lag < rings.length; lag++) {
      int i = lag % WIDTH - SIDE;
      int j = lag / WIDTH - STRIP;
      rings[lag] = (short) (RINGS * Math.sqrt(i * i + j * j) + 0.5);
      corrections[lag] = (float) edges.translation(i * step, j * step);
    }
  }

  /**
   * Returns a lattice for patterns of about this many points, if it is both quicker than the exact
   * sums and fine enough.
   *
   * @param detail the width of a class of K, or the half-width of the pair correlation's kernel
   */
  public static Optional<LagLattice> ifSuited(
      EdgeCorrection edges, int count, double reach, double detail) {
    // A step is to spare, for the pairs that rounding moves out of the reach.
    double step = reach / (STEPS - 1);
    double neighbours = count * Math.PI * reach * reach / edges.window().volume();
    return neighbours >= FEWEST_NEIGHBOURS
            && count * neighbours / 2 >= FEWEST_PAIRS
            && detail >= FEWEST_STEPS * step
        ? Optional.of(new LagLattice(edges, step))
        : Optional.empty();
  }

  /** Returns the lattice's spacing. */
  public double step() {
    return step;
  }

  /** Returns the sums of the weights of ordered pairs, in equal classes up to the reach. */
  double[] sums(WeightedPoints points, int classes) {
    double unit = points.total() / points.size();
    float[] lags = lags(points, unit);
    double[] byRing = new double[RINGS * (STEPS + 1)];
    for (int j = 1 - STRIP; j <= STEPS; j++) {
      int half = (int) Math.sqrt(STEPS * STEPS - j * j);
      int middle = ORIGIN + j * WIDTH;
      byRing[rings[middle]] += lags[middle] * corrections[middle];
      for (int i = 1; i <= half; i++) {
        byRing[rings[middle + i]] +=
            lags[middle + i] * corrections[middle + i] + lags[middle - i] * corrections[middle - i];
      }
    }
    // A ring's pairs truly lie within about half a step of it, so they are shared out over that.
    double[] sums = new double[classes];
    double perStep = classes / (STEPS - 1.0);
    for (int ring = 0; ring < byRing.length; ring++) {
      double high = ((double) ring / RINGS + 0.5) * perStep;
      double low = Math.max(0, high - perStep);
      for (int c = (int) low; c < classes && c < high; c++) {
        sums[c] +=
            2
                * unit
                * unit
                * byRing[ring]
                * (Math.min(high, c + 1) - Math.max(low, c))
                / (high - low);
      }
    }
    return sums;
  }

  /** Returns the sum of the pairs' weights at each lag. */
  private float[] lags(WeightedPoints points, double unit) {
    int count = points.size();
    int columns = (int) ((window.max(0) - window.min(0)) / step) / CELL + 1;
    int strips = (int) ((window.max(1) - window.min(1)) / step) / STRIP + 1;
    int[] across = new int[count];
    int[] up = new int[count];
    int[] starts = new int[strips * columns + 2];
    for (int i = 0; i < count; i++) {
      across[i] = Math.min(columns * CELL - 1, (int) ((points.x()[i] - window.min(0)) / step));
      up[i] = Math.min(strips * STRIP - 1, (int) ((points.y()[i] - window.min(1)) / step));
      starts[up[i] / STRIP * columns + across[i] / CELL + 2]++;
    }
    for (int cell = 1; cell < starts.length; cell++) {
      starts[cell] += starts[cell - 1];
    }
    int[] xs = new int[count];
    int[] codes = new int[count];
    float[] weights = new float[count];
    for (int i = 0; i < count; i++) {
      int to = starts[up[i] / STRIP * columns + across[i] / CELL + 1]++;
      xs[to] = across[i];
      codes[to] = up[i] * WIDTH + across[i];
      weights[to] = (float) (points.weights()[i] / unit);
    }
    float[] lags = new float[rings.length];
    for (int offset = 0; offset <= STEPS / STRIP; offset++) {
      int gap = Math.max(0, (offset - 1) * STRIP);
      int half = (int) Math.sqrt(STEPS * STEPS - gap * gap);
      for (int strip = 0; strip + offset < strips; strip++) {
        int row = (strip + offset) * columns;
        for (int a = starts[strip * columns]; a < starts[(strip + 1) * columns]; a++) {
          int from = Math.max(a + 1, starts[row + Math.max(0, xs[a] - half) / CELL]);
          add(
              a,
              from,
              starts[row + Math.min(columns - 1, (xs[a] + half) / CELL) + 1],
              codes,
              weights,
              lags);
        }
      }
    }
    return lags;
  }

  private static void add(int a, int from, int to, int[] codes, float[] weights, float[] lags) {
    int shift = ORIGIN - codes[a];
    float weight = weights[a];
    for (int b = from; b < to; b++) {
      lags[codes[b] + shift] += weight * weights[b];
    }
  }
}
