package dev.roughcast.schemes.movingaverage.levels;

import dev.roughcast.api.plan.Workers;
import dev.roughcast.numerics.fourier.RowMatrices;
import dev.roughcast.numerics.linear.RowSums;
import java.util.Arrays;
import java.util.function.BiConsumer;
import java.util.function.IntFunction;

/**
 * Carries values between a level and the next. Each step works on one axis at a time, and takes x
 * last or on the coarse rows, because along y and z whole rows combine in vector instructions. One
 * thread drives it, and the result does not depend on the workers.
 */
public final class LevelTransfer {
  /**
   * The rows along y of one task. In a volume each task combines a few rows beyond its own, so
   * fewer would waste work.
   */
  private static final int BAND = 32;

  /**
   * How a coarse cell p sums fine ones along an axis.
   *
   * @param stride 2 on an axis that the coarse level doubles, and otherwise 1
   * @param offset the first of them is stride p + offset
   */
  private record Taps(int stride, int offset, double[] weights) {
    int first(int coarse) {
      return stride * coarse + offset;
    }
  }

  private static final Taps SAME = new Taps(1, 0, new double[] {1});
  private static final Taps HALVES = new Taps(2, 0, new double[] {1, 1});
  private static final Taps TRANSPOSED = new Taps(2, -3, Lagrange.transposed());
  private static final int MOST_TAPS = TRANSPOSED.weights.length;

  private final Workers workers;
  private final Scratch[] scratch;

  /** Prepares to share the work among some workers. */
  public LevelTransfer(Workers workers) {
    this.workers = workers;
    scratch = new Scratch[workers.count()];
    Arrays.setAll(scratch, worker -> new Scratch());
  }

  /** One worker's rows, which grow to the widest box that it has met. */
  private static final class Scratch {
    final double[][] kept = new double[2 * BAND + MOST_TAPS + 2][0];
    final double[][] band = new double[kept.length][];
    final double[][] terms = new double[MOST_TAPS][];
    final double[] weights = new double[MOST_TAPS];

    /** Returns one of the rows, with zeros up to a width. Negative numbers count from the end. */
    double[] cleared(int number, int width) {
      int index = Math.floorMod(number, kept.length);
      if (kept[index].length < width) {
        kept[index] = RowMatrices.allocate(1, width)[0];
      } else {
        Arrays.fill(kept[index], 0, width, 0);
      }
      return kept[index];
    }

    /**
     * Adds the rows from an index on with their weights, but for those that a box lacks on this
     * axis.
     */
    void combine(
        double[] out, CellBox box, int axis, int first, double[] taps, IntFunction<double[]> rows) {
      int count = 0;
      for (int tap = 0; tap < taps.length; tap++) {
        if (box.spans(axis, first + tap)) {
          terms[count] = rows.apply(first + tap);
          weights[count++] = taps[tap];
        }
      }
      RowSums.add(out, terms, count, weights, 0, 0, box.count()[0]);
    }
  }

  /** A task's rows: from one index on y to another, at one index on z. */
  private record Band(int from, int to, int k) {}

  private void forEachBand(CellBox box, BiConsumer<Scratch, Band> work) {
    int bands = (box.count()[1] + BAND - 1) / BAND;
    workers.run(
        bands * box.count()[2],
        (worker, task) -> {
          int from = box.first()[1] + task % bands * BAND;
          work.accept(
              scratch[worker],
              new Band(
                  from, Math.min(box.last(1), from + BAND - 1), box.first()[2] + task / bands));
        });
  }

  /**
   * Adds to each coarse cell the fine values that it is made of. The coarse box must hold them all.
   */
  public void addSums(CellValues fine, CellValues coarse, boolean[] doubles) {
    gather(fine, coarse, fine.box().coarsened(doubles), doubles, HALVES);
  }

  /**
   * Shares each fine value among its sources, by the transpose of {@link #addInterpolated}. The
   * coarse box must hold them all.
   */
  public void addShares(CellValues fine, CellValues coarse, boolean[] doubles) {
    gather(fine, coarse, fine.box().sources(doubles), doubles, TRANSPOSED);
  }

  private void gather(
      CellValues fine, CellValues coarse, CellBox reached, boolean[] doubles, Taps taps) {
    CellBox box = fine.box();
    int width = box.count()[0];
    Taps alongX = doubles[0] ? taps : SAME;
    Taps alongY = doubles[1] ? taps : SAME;
    forEachBand(
        reached,
        (own, band) -> {
          int first = Math.max(box.first()[1], alongY.first(band.from));
          int last = Math.min(box.last(1), alongY.first(band.to) + alongY.weights.length - 1);
          for (int j = first; j <= last; j++) {
            int y = j;
            own.band[j - first] =
                doubles[2] ? own.cleared(j - first, width) : fine.rows().at(j, band.k);
            if (doubles[2]) {
              own.combine(
                  own.band[j - first],
                  box,
                  2,
                  taps.first(band.k),
                  taps.weights,
                  z -> fine.rows().at(y, z));
            }
          }
          double[] padded = own.cleared(-2, width + 2 * MOST_TAPS);
          for (int j = band.from; j <= band.to; j++) {
            double[] line = own.cleared(-1, width);
            own.combine(line, box, 1, alongY.first(j), alongY.weights, y -> own.band[y - first]);
            System.arraycopy(line, 0, padded, MOST_TAPS, width);
            gatherAlongRow(
                padded,
                MOST_TAPS + alongX.first(reached.first()[0]) - box.first()[0],
                alongX,
                coarse.rows().at(j, band.k),
                reached.first()[0] - coarse.box().first()[0],
                reached.count()[0]);
          }
        });
  }

  private static void gatherAlongRow(
      double[] fine, int from, Taps taps, double[] coarse, int to, int count) {
    double[] w = taps.weights;
    if (w.length == MOST_TAPS) { // these weights are symmetric
      for (int p = 0, i = from; p < count; p++, i += 2) {
        coarse[to + p] +=
            w[0] * (fine[i] + fine[i + 7])
                + w[1] * (fine[i + 1] + fine[i + 6])
                + w[2] * (fine[i + 2] + fine[i + 5])
                + w[3] * (fine[i + 3] + fine[i + 4]);
      }
      return;
    }
    for (int tap = 0; tap < w.length; tap++) {
      for (int p = 0; p < count; p++) {
        coarse[to + p] += w[tap] * fine[from + tap + taps.stride * p];
      }
    }
  }

  /**
   * Adds the coarse values, interpolated, to a part of the fine ones. The coarse box must hold that
   * part's sources.
   */
  public void addInterpolated(CellValues coarse, CellValues fine, CellBox part, boolean[] doubles) {
    int from = part.first()[0] - fine.box().first()[0];
    int to = from + part.count()[0];
    forEachBand(
        part,
        (own, band) -> {
          int first = doubles[1] ? Lagrange.firstSource(band.from) : band.from;
          int last = doubles[1] ? Lagrange.firstSource(band.to) + Lagrange.POINTS - 1 : band.to;
          for (int j = first; j <= last; j++) {
            double[] line = atHeight(own, coarse, j, band.k, doubles[2]);
            own.band[j - first] = own.cleared(j - first, to);
            if (doubles[0]) {
              interpolateAlongRow(line, coarse.box().first()[0], own.band[j - first], from, part);
            } else {
              System.arraycopy(
                  line,
                  part.first()[0] - coarse.box().first()[0],
                  own.band[j - first],
                  from,
                  to - from);
            }
          }
          for (int j = band.from; j <= band.to; j++) {
            double[] weights = doubles[1] ? Lagrange.weights(j) : SAME.weights;
            System.arraycopy(
                own.band,
                (doubles[1] ? Lagrange.firstSource(j) : j) - first,
                own.terms,
                0,
                weights.length);
            RowSums.add(fine.rows().at(j, band.k), own.terms, weights.length, weights, 0, from, to);
          }
        });
  }

  /** Returns a coarse row along x, interpolated to the fine index k on z. */
  private static double[] atHeight(Scratch own, CellValues coarse, int j, int k, boolean doubles) {
    if (!doubles) {
      return coarse.rows().at(j, k);
    }
    double[] line = own.cleared(-1, coarse.box().count()[0]);
    own.combine(
        line,
        coarse.box(),
        2,
        Lagrange.firstSource(k),
        Lagrange.weights(k),
        z -> coarse.rows().at(j, z));
    return line;
  }

  private static void interpolateAlongRow(
      double[] coarse, int firstCoarse, double[] fine, int from, CellBox part) {
    for (int parity = 0; parity < 2; parity++) {
      double[] w = Lagrange.weights(part.first()[0] + parity);
      double a = w[0];
      double b = w[1];
      double c = w[2];
      double d = w[3];
      int p = Lagrange.firstSource(part.first()[0] + parity) - firstCoarse;
      int end = from + part.count()[0];
      for (int i = from + parity; i < end; i += 2, p++) {
        fine[i] = a * coarse[p] + b * coarse[p + 1] + c * coarse[p + 2] + d * coarse[p + 3];
      }
    }
  }
}
