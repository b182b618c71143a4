package dev.roughcast.points.cluster;

import dev.roughcast.api.plan.RandomStream;
import dev.roughcast.numerics.random.Variates;
import dev.roughcast.points.pattern.PatternSampler;
import dev.roughcast.points.window.BoxWindow;
import java.util.Optional;
import java.util.function.Predicate;

/**
 * A Thomas process in the plane whose large families come mostly from outside the window. A parent
 * at some distance from the window's box draws only the children that step further than that. Half
 * the square of a standard step is exponential and has no memory, so those children are a share
 * exp(-distance^2 / 2) of all, and their squared step is a standard one's plus the distance's.
 */
record ReachingThomas(BoxWindow box, BoxWindow wide, double scale) {
  /** With a smaller margin, too few children are spared to pay for the root in each step. */
  private static final double LEAST_GROWTH = 2;

  /** Each parent outside needs a Poisson law of its own, which costs as much as so many steps. */
  private static final double FEWEST_CHILDREN = 30;

  private static final int BULK = 2 * 1024;

  /** Returns this way, if it is quicker than drawing every child of every parent. */
  static Optional<ReachingThomas> of(ExpandedWindowThomas plain, double mean) {
    BoxWindow box = BoxWindow.around(plain.window());
    return box.dimension() == 2
            && mean >= FEWEST_CHILDREN
            && plain.wide().volume() >= LEAST_GROWTH * box.volume()
        ? Optional.of(new ReachingThomas(box, plain.wide(), plain.scale()))
        : Optional.empty();
  }

  PatternSampler patternSampler(
      RandomStream random,
      double intensity,
      double mean,
      Predicate<double[]> seen,
      boolean lineage) {
    double[] steps = new double[BULK];
    double[] parent = new double[3];
    double[] child = new double[3];
    return (index, points) -> {
      random.seek(index, 0, 0, 0);
      int clusters = 0;
      for (long left = count(random, intensity * wide.volume()); left > 0; left--) {
        wide.draw(random, parent);
        int first = points.count();
        double gap = squaredGap(parent);
        for (long due = 2 * count(random, mean * Math.exp(-gap / 2)); due > 0; due -= BULK) {
          int drawn = (int) Math.min(BULK, due);
          random.gaussians(steps, drawn);
          for (int n = 0; n < drawn; n += 2) {
            double stretch =
                gap == 0
                    ? scale
                    : scale
                        * Math.sqrt(1 + gap / (steps[n] * steps[n] + steps[n + 1] * steps[n + 1]));
            child[0] = parent[0] + stretch * steps[n];
            child[1] = parent[1] + stretch * steps[n + 1];
            if (seen.test(child)) {
              points.add(child);
            }
          }
        }
        if (lineage && points.count() > first) {
          NeymanScottSampler.label(points, first, clusters++, parent, 2);
        }
      }
      return PatternSampler.NOTHING;
    };
  }

  private static long count(RandomStream random, double mean) {
    return (long) Variates.poisson(random, mean).getAsDouble();
  }

  /** Returns the squared distance from a place to the box, in standard deviations. */
  private double squaredGap(double[] place) {
    double sum = 0;
    for (int axis = 0; axis < 2; axis++) {
      double gap = Math.max(0, Math.max(box.min(axis) - place[axis], place[axis] - box.max(axis)));
      sum += gap * gap;
    }
    return sum / (scale * scale);
  }
}
