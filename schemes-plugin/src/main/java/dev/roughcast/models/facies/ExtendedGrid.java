package dev.roughcast.models.facies;

import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.plan.Memory;
import dev.roughcast.api.plan.Plan;
import dev.roughcast.api.plan.Sampler;
import dev.roughcast.numerics.geometry.Places;
import dev.roughcast.support.plan.BasicPlan;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.Optional;

/**
 * A grid with further nodes on its own lattice, so that it holds data that lie beyond it, as the
 * feet of boreholes often do. One datum off the nodes makes the kriging of thousands many times as
 * slow, whereas further nodes cost little.
 *
 * @param before the number of nodes that are added at the low end of each of three axes
 */
record ExtendedGrid(Grid grid, Grid whole, int[] before) {
  /** Up to this many data, those beyond the grid cost a few seconds where they are. */
  static final int FEW_DATA = 500;

  /** The nodes may double, or else grow to as many as are drawn in a fraction of a second. */
  private static final double CHEAP_NODES = 1e6;

  /** Or they may grow by this factor, up to as many as take a second or two, and a gigabyte. */
  private static final double MOST_GROWTH = 8;

  private static final double AFFORDABLE_NODES = 4e6;

  /** Returns nothing if the data are few, inside the grid, or too far beyond it. */
  static Optional<ExtendedGrid> holding(NearData near, Grid grid) {
    Places data = near.kept().places();
    int dimension = grid.dimension();
    int[] before = new int[3];
    int[] points = new int[dimension];
    double[] min = new double[dimension];
    double[] spacing = new double[dimension];
    double size = 1;
    for (int axis = 0; axis < dimension; axis++) {
      DoubleSummaryStatistics range = Arrays.stream(data.axis(axis)).summaryStatistics();
      spacing[axis] = grid.spacing(axis);
      double origin = grid.coordinate(axis, 0);
      // A datum on the border of two cells goes to the inner one.
      double first = Math.min(0, Math.floor((range.getMin() - origin) / spacing[axis] + 0.5));
      double last =
          Math.max(
              grid.points(axis) - 1, Math.ceil((range.getMax() - origin) / spacing[axis] - 0.5));
      size *= last - first + 1;
      before[axis] = (int) -first;
      points[axis] = (int) (last - first + 1);
      min[axis] = origin + first * spacing[axis];
    }
    double nodes = (double) grid.size();
    double most =
        Math.max(Math.max(2 * nodes, CHEAP_NODES), Math.min(MOST_GROWTH * nodes, AFFORDABLE_NODES));
    return data.size() + near.leftOut() > FEW_DATA && size > nodes && size <= most
        ? Optional.of(new ExtendedGrid(grid, Grid.spaced(min, spacing, points), before))
        : Optional.empty();
  }

  /** Returns the index in the grid of a node of the whole, or -1 if it is an added one. */
  int inner(int node) {
    int index = 0;
    int stride = 1;
    int rest = node;
    for (int axis = 0; axis < 3; axis++) {
      int own = rest % whole.points(axis) - before[axis];
      if (own < 0 || own >= grid.points(axis)) {
        return -1;
      }
      index += own * stride;
      stride *= grid.points(axis);
      rest /= whole.points(axis);
    }
    return index;
  }

  /** Returns a plan on the grid, from one on the whole. */
  Plan cropped(Plan plan) {
    int width = grid.points(0);
    return new BasicPlan(
        plan.scheme(),
        plan.accuracy(),
        plan.memory().plus(new Memory(0, 8 * grid.size())),
        sampling -> {
          Sampler sampler = plan.sampler(sampling);
          double[] values = new double[(int) grid.size()];
          return index -> {
            double[] drawn = sampler.draw(index).field();
            for (int row = 0; row < values.length / width; row++) {
              int j = row % grid.points(1) + before[1];
              int k = row / grid.points(1) + before[2];
              int start = (k * whole.points(1) + j) * whole.points(0) + before[0];
              System.arraycopy(drawn, start, values, row * width, width);
            }
            return layer -> values;
          };
        });
  }
}
