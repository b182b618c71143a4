package dev.roughcast.schemes.movingaverage.modulation;

import dev.roughcast.numerics.quadrature.Ceiling;
import dev.roughcast.numerics.quadrature.SpatialFunction;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The mean over a cell of a function that may jump. Where its corners and its centre agree with a
 * smooth function, a rule of degree 3 on them gives it; any other cell is halved.
 *
 * @param f the function, which is finite
 * @param limits an upper limit on it in a box, which shows a peak between those points
 */
public record CellMean(SpatialFunction f, Ceiling limits) {
  /** The corners are moved in, so that a jump along a face belongs to neither cell. */
  public static final double INSET = 0.9999;

  /** A bend below this share of the value moves the mean too little to matter. */
  private static final double SLIGHT = 2e-3;

  /** A jump that cuts off one corner of eight bends the values by 1/8 of their range. */
  private static final double STRAIGHT = 0.1;

  /** Sixteen halvings place a jump to 1e-5 of the cell, which is finer than the inset. */
  private static final int MOST_HALVINGS = 16;

  /**
   * Interval arithmetic is generous, so a limit shows a peak only if it exceeds what was seen by
   * this many times its range, and by a further share of its size.
   */
  private static final double GENEROSITY = 4;

  private static final double LEAST_PEAK = 0.1;

  /**
   * What the corners and the centre show.
   *
   * @param bend the gap between the corners' mean and the centre's value
   * @param range from the least value to the greatest, or to the limit if that is far above them
   * @param hides whether the limit is
   */
  public record Look(double mean, double bend, double range, boolean hides) {
    /** Returns whether the mean can be trusted. */
    public boolean smooth() {
      return bend <= SLIGHT * Math.abs(mean) || bend <= STRAIGHT * range;
    }
  }

  /** Looks at a cell. */
  public Look look(NoiseCell cell) {
    return look(cell, true);
  }

  private Look look(NoiseCell cell, boolean wary) {
    double centre = cell.at(f, 0, 0, 0);
    double least = centre;
    double most = centre;
    double bend = 0;
    int corners = 1 << cell.dimension();
    for (int corner = 0; corner < corners; corner++) {
      double value = cell.atCorner(f, corner, INSET);
      bend += (value - centre) / corners;
      least = Math.min(least, value);
      most = Math.max(most, value);
    }
    double unseen =
        !wary || limits == Ceiling.UNKNOWN ? 0 : limits.on(inset(cell, -1), inset(cell, 1)) - most;

    return Double.isFinite(unseen) && unseen > GENEROSITY * (most - least) + LEAST_PEAK * most
        ? new Look(centre + bend / 3, unseen, unseen, true)
        : new Look(centre + bend / 3, Math.abs(bend), most - least, false);
  }

  private static double[] inset(NoiseCell cell, int side) {
    double[] corner = cell.extreme(side);
    Arrays.setAll(
        corner, axis -> cell.centre()[axis] + INSET * (corner[axis] - cell.centre()[axis]));
    return corner;
  }

  /** Returns the mean, from at most about so many looks. */
  public double over(NoiseCell cell, int looks) {
    Look whole = look(cell);
    if (whole.smooth()) {
      return whole.mean();
    }
    int halves = 1 << cell.dimension();
    List<NoiseCell> rough = List.of(cell);
    double settled = 0;
    double unsettled = whole.mean();
    double share = 1;
    int left = looks;
    for (int level = 0;
        level < MOST_HALVINGS && !rough.isEmpty() && rough.size() * halves <= left;
        level++) {
      left -= rough.size() * halves;
      share /= halves;
      unsettled = 0;
      List<NoiseCell> next = new ArrayList<>();
      for (NoiseCell parent : rough) {
        for (NoiseCell half : parent.halves()) {
          Look look = look(half, whole.hides());
          if (look.smooth()) {
            settled += share * look.mean();
          } else {
            unsettled += share * look.mean();
            next.add(half);
          }
        }
      }
      rough = next;
    }
    return settled + unsettled;
  }
}
