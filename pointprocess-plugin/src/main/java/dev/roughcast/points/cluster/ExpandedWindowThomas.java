package dev.roughcast.points.cluster;

import dev.roughcast.api.model.Window;
import dev.roughcast.api.plan.RandomStream;
import dev.roughcast.numerics.random.Variates;
import dev.roughcast.points.pattern.PatternSampler;
import dev.roughcast.points.window.BoxWindow;
import java.util.Optional;
import java.util.function.DoubleSupplier;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * The quick way to a Thomas process whose clusters are small beside the window: every parent within
 * nine standard deviations of it, with the children's steps drawn in bulk.
 */
record ExpandedWindowThomas(Window window, BoxWindow wide, double scale) {
  /** Standard deviations by which the window is expanded; see {@link #LOST}. */
  private static final int MARGIN = 9;

  /** In a box more than this many times the window's, most children land outside. */
  private static final double MOST_GROWTH = 3;

  /** With a smaller mean, most parents have no child. */
  private static final double FEWEST_CHILDREN = 0.5;

  /** The chance that a step passes nine standard deviations on one of three axes. */
  static final double LOST = 7e-19;

  private static final int BULK = 3 * 2 * 512;

  /** Returns this way, unless most parents would be drawn in vain. */
  static Optional<ExpandedWindowThomas> of(Window window, double scale, double mean) {
    BoxWindow box = BoxWindow.around(window);
    double growth =
        IntStream.range(0, box.dimension())
            .mapToDouble(axis -> 1 + 2 * MARGIN * scale / box.side(axis))
            .reduce(1, (a, b) -> a * b);
    return growth > MOST_GROWTH || mean < FEWEST_CHILDREN
        ? Optional.empty()
        : Optional.of(
            new ExpandedWindowThomas(
                window,
                BoxWindow.around(
                    window, new double[] {MARGIN * scale, MARGIN * scale, MARGIN * scale}),
                scale));
  }

  PatternSampler patternSampler(
      RandomStream random,
      double intensity,
      double mean,
      Predicate<double[]> seen,
      boolean lineage) {
    DoubleSupplier litters = Variates.poisson(random, mean);
    double[] steps = new double[BULK];
    double[] parent = new double[3];
    double[] child = new double[3];
    int dimension = window.dimension();
    return (index, points) -> {
      random.seek(index, 0, 0, 0);
      int used = BULK;
      int clusters = 0;
      for (long left = (long) Variates.poisson(random, intensity * wide.volume()).getAsDouble();
          left > 0;
          left--) {
        wide.draw(random, parent);
        int first = points.count();
        for (long children = (long) litters.getAsDouble(); children > 0; children--) {
          if (used == BULK) {
            random.gaussians(steps, BULK);
            used = 0;
          }
          child[0] = parent[0] + scale * steps[used++];
          child[1] = dimension > 1 ? parent[1] + scale * steps[used++] : 0;
          child[2] = dimension > 2 ? parent[2] + scale * steps[used++] : 0;
          if (seen.test(child)) {
            points.add(child);
          }
        }
        if (lineage && points.count() > first) {
          NeymanScottSampler.label(points, first, clusters++, parent, dimension);
        }
      }
      return PatternSampler.NOTHING;
    };
  }
}
