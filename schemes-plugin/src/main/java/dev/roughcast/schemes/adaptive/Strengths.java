package dev.roughcast.schemes.adaptive;

import dev.roughcast.numerics.quadrature.SpatialFunction;
import org.jspecify.annotations.Nullable;

/**
 * The noise's fixed factors at the corners and the centre of cells. Places share most of their
 * cells, and formulas are slow, so the last cells are remembered. Not thread-safe.
 */
final class Strengths {
  /** Several places' worth of cells in a volume. */
  private static final int SLOTS = 1 << 17;

  private record Entry(double u, double v, double w, int level, double[] values) {}

  private final Frame frame;
  private final SpatialFunction strength;
  private final @Nullable Entry[] entries = new Entry[SLOTS];

  Strengths(Frame frame, SpatialFunction strength) {
    this.frame = frame;
    this.strength = strength;
  }

  /**
   * Returns the values at a cell's corners, moved in to a share of their distance, and then at its
   * centre. The cell has this lag from the cube's centre.
   */
  double[] at(double u, double v, double w, int level, double inset) {
    long key =
        Double.doubleToRawLongBits(u)
            + Long.rotateRight(Double.doubleToRawLongBits(v), 21)
            + Long.rotateRight(Double.doubleToRawLongBits(w), 42);
    int slot = (int) (((key ^ (key >>> 31)) * 0x9E3779B97F4A7C15L) >>> 40) & (SLOTS - 1);
    Entry entry = entries[slot];
    if (entry == null || entry.u != u || entry.v != v || entry.w != w || entry.level != level) {
      double offset = inset * frame.half(level);
      int corners = 1 << frame.dimension();
      double[] values = new double[corners + 1];
      for (int point = 0; point <= corners; point++) {
        double step = point == corners ? 0 : offset;
        values[point] =
            frame.at(
                strength,
                u + frame.step(point, 0) * step,
                v + frame.step(point, 1) * step,
                w + frame.step(point, 2) * step);
      }
      entry = new Entry(u, v, w, level, values);
      entries[slot] = entry;
    }
    return entry.values;
  }
}
