package dev.roughcast.points.envelope;

import dev.roughcast.api.Formula;
import dev.roughcast.api.model.Window;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;

/** Hunts for a place where a formula leaves its range, so that a plan refuses it, not a sample. */
public final class RangeCheck {
  /** Boxes that are proved right drop out, so this many reach a speck or a thin ridge. */
  private static final int MOST_CELLS = 1 << 13;

  private RangeCheck() {}

  /** Returns a place in the window where the value is below 0 or above {@code most}, if found. */
  public static Optional<double[]> outside(Formula formula, Window window, double most) {
    AxisBox whole = AxisBox.around(window);
    Deque<AxisBox> doubtful = new ArrayDeque<>(List.of(whole));
    for (int seen = 0; seen < MOST_CELLS && !doubtful.isEmpty(); seen++) {
      AxisBox cell = doubtful.remove();
      double[] limits = formula.limits(cell.min(), cell.max());
      if ((limits[0] >= 0 && limits[1] <= most) || !cell.meets(window)) {
        continue;
      }
      double[] place = cell.probe(seen);
      double value = formula.value(place);
      if ((value < 0 || value > most) && window.contains(place[0], place[1], place[2])) {
        return Optional.of(place);
      }
      int axis = cell.longestAxis(whole);
      if (cell.divisible(axis, whole)) {
        doubtful.addAll(cell.halves(axis));
      }
    }
    return Optional.empty();
  }
}
