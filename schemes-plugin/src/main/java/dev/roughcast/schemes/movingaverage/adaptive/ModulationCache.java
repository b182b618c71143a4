package dev.roughcast.schemes.movingaverage.adaptive;

import dev.roughcast.numerics.quadrature.SpatialFunction;

/**
 * The noise's fixed factors at the corners and the centre of cells. Places share most of their
 * cells, and formulas are slow, so the last cells are remembered. Not thread-safe.
 */
final class ModulationCache {
  /** Several places' worth of cells in a volume. */
  private static final int SLOTS = 1 << 17;

  /**
   * Each slot starts with its cell: three lags, and the level plus 1 so that an empty slot matches
   * none.
   */
  private static final int KEY = 4;

  private final TreeFrame frame;
  private final SpatialFunction strength;
  private final double[] slots;
  private final double[] values;

  ModulationCache(TreeFrame frame, SpatialFunction strength) {
    this.frame = frame;
    this.strength = strength;
    values = new double[(1 << frame.dimension()) + 1];
    slots = new double[SLOTS * (KEY + values.length)];
  }

  /**
   * Returns the values at a cell's corners, moved in to a share of their distance, and then at its
   * centre. The cell has this lag from the cube's centre. The array is reused.
   */
  double[] at(double u, double v, double w, int level, double inset) {
    long key =
        Double.doubleToRawLongBits(u)
            + Long.rotateRight(Double.doubleToRawLongBits(v), 21)
            + Long.rotateRight(Double.doubleToRawLongBits(w), 42);
    int slot =
        ((int) (((key ^ (key >>> 31)) * 0x9E3779B97F4A7C15L) >>> 40) & (SLOTS - 1))
            * (KEY + values.length);
    if (slots[slot] != u
        || slots[slot + 1] != v
        || slots[slot + 2] != w
        || slots[slot + 3] != level + 1) {
      slots[slot] = u;
      slots[slot + 1] = v;
      slots[slot + 2] = w;
      slots[slot + 3] = level + 1;
      for (int point = 0; point < values.length; point++) {
        double step = point == values.length - 1 ? 0 : inset * frame.half(level);
        slots[slot + KEY + point] =
            frame.at(
                strength,
                u + frame.step(point, 0) * step,
                v + frame.step(point, 1) * step,
                w + frame.step(point, 2) * step);
      }
    }
    System.arraycopy(slots, slot + KEY, values, 0, values.length);
    return values;
  }
}
