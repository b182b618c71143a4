package dev.roughcast.numerics.quadrature;

import dev.roughcast.api.domain.Metric;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.Predicate;

/**
 * A box with sides along the axes. It may be flat on some of its three axes.
 *
 * @param centre three coordinates
 * @param half three half-widths
 */
public record Box(double[] centre, double[] half) {
  double width(int axis) {
    return 2 * half[axis];
  }

  double at(int axis, double fraction) {
    return centre[axis] + (2 * fraction - 1) * half[axis];
  }

  /** Returns the length, in a metric, of the longest half-side. */
  public double size(Metric metric) {
    return halfSide(metric, longestAxis(metric));
  }

  /** Returns the distance, in a metric, from the origin to the centre. */
  public double distance(Metric metric) {
    return Math.sqrt(metric.squaredLength(centre[0], centre[1], centre[2]));
  }

  /**
   * Returns whether the box is small for its distance from a point, so that a Gauss rule on it
   * converges quickly for a function that is singular there.
   *
   * @param ratio the least ratio of distance to {@link #size}
   */
  public boolean separated(Metric metric, double[] point, double ratio) {
    double least = ratio * size(metric) * (1 - 1e-9);
    return metric.squaredLength(centre[0] - point[0], centre[1] - point[1], centre[2] - point[2])
        >= least * least;
  }

  /** Halves the longest side of each piece until it is fine, or there are {@code most} pieces. */
  public List<Box> cut(Metric metric, Predicate<Box> fine, int most) {
    List<Box> pieces = new ArrayList<>();
    Deque<Box> waiting = new ArrayDeque<>(List.of(this));
    while (!waiting.isEmpty()) {
      Box box = waiting.remove();
      if (pieces.size() + waiting.size() + 1 >= most || fine.test(box)) {
        pieces.add(box);
        continue;
      }
      int axis = box.longestAxis(metric);
      double[] halved = box.half.clone();
      halved[axis] /= 2;
      for (int side = -1; side <= 1; side += 2) {
        double[] moved = box.centre.clone();
        moved[axis] += side * halved[axis];
        waiting.add(new Box(moved, halved));
      }
    }
    return pieces;
  }

  private int longestAxis(Metric metric) {
    int longest = 0;
    for (int axis = 1; axis < 3; axis++) {
      if (halfSide(metric, axis) > halfSide(metric, longest)) {
        longest = axis;
      }
    }
    return longest;
  }

  private double halfSide(Metric metric, int axis) {
    return half[axis]
        * Math.sqrt(metric.squaredLength(axis == 0 ? 1 : 0, axis == 1 ? 1 : 0, axis == 2 ? 1 : 0));
  }
}
