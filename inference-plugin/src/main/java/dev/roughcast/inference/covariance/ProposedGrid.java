package dev.roughcast.inference.covariance;

import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.error.InputException;
import dev.roughcast.api.kernel.Covariance;
import dev.roughcast.inference.data.ObservedPlaces;
import dev.roughcast.numerics.geometry.Places;
import dev.roughcast.numerics.kernel.PairEvaluator;
import dev.roughcast.numerics.linear.SymmetricMatrix;
import dev.roughcast.support.text.NumberText;
import java.util.Arrays;

/** A grid over the data that is fine enough to show a fitted covariance, and quick to run. */
final class ProposedGrid {
  /** The usual steps along the longest side of a map, and of a volume, whose run is as quick. */
  private static final int MAP_STEPS = 200;

  private static final int VOLUME_STEPS = 50;

  /** A map that is drawn at every time has fewer. */
  private static final int TIMED_STEPS = 30;

  /** Short lengths and dense data refine them by up to these factors. */
  private static final int MAP_REFINEMENT = 5;

  private static final int VOLUME_REFINEMENT = 2;

  /** The vertical of a volume has at least this many steps, however thin it is. */
  private static final int LEAST_LAYERS = 10;

  /**
   * So many steps span the distance at which the correlation halves. With fewer, maps are noise.
   */
  private static final double STEPS_PER_LENGTH = 2;

  /** A stated spacing that gives more nodes than this is taken for a slip of the units. */
  private static final double MOST_NODES = 1e9;

  private ProposedGrid() {}

  /** Returns a grid of the space alone. */
  static Grid suited(DataExtent data, Covariance covariance) {
    Places space = space(data);
    double side = Math.max(space.extent(0), space.extent(1));
    if (data.axes().timed()) {
      double[] steps = new double[space.dimension()];
      Arrays.fill(steps, side / (steps.length == 1 ? MAP_STEPS : TIMED_STEPS));
      return data.axes().sphere().isPresent()
          ? ProposedSphereGrid.rounded(space, steps[0])
          : spaced(space, steps);
    }
    PairEvaluator pairs = new PairEvaluator(covariance, data.dimension());
    if (data.axes().sphere().isEmpty()) {
      return suited(space, pairs);
    }
    double degree = data.observed().unitLength();
    return ProposedSphereGrid.suited(
        space, halving(pairs, space, 0, side * degree) / degree / STEPS_PER_LENGTH);
  }

  /** Returns the grid that covers the data in space, with a step for each axis. */
  static Grid spaced(DataExtent data, double[] steps) {
    return data.axes().sphere().isPresent()
        ? ProposedSphereGrid.spaced(space(data), steps)
        : spaced(space(data), steps);
  }

  /** A drift may depend on the longitude as it is written, so it keeps the fit's convention. */
  private static Places space(DataExtent data) {
    Places places = data.drift().size() > 0 ? data.places() : data.observed().together();
    return new ObservedPlaces(places, data.axes()).space();
  }

  private static Grid suited(Places data, PairEvaluator pairs) {
    boolean volume = data.dimension() == 3;
    double usual = volume ? VOLUME_STEPS : MAP_STEPS;
    double most = usual * (volume ? VOLUME_REFINEMENT : MAP_REFINEMENT);
    double side = Math.max(data.extent(0), data.extent(1));
    side = side > 0 ? side : data.extent(2);
    double level =
        Math.min(
            halving(pairs, data, 0, side),
            halving(pairs, data, Math.min(1, data.dimension() - 1), side));
    double dense = Math.pow(data.size(), 1.0 / data.dimension());
    // Cells stay square in the plane, since several raster formats hold no others.
    double step =
        side
            / Math.ceil(
                Math.min(most, Math.max(Math.max(usual, dense), STEPS_PER_LENGTH * side / level)));
    double[] steps = {step, step, step};
    double depth = data.extent(2);
    if (depth > 0) {
      double alike = step * halving(pairs, data, 2, side) / level;
      steps[2] = depth / Math.ceil(Math.min(most, Math.max(LEAST_LAYERS, depth / alike)));
    }
    return spaced(data, Arrays.copyOf(steps, data.dimension()));
  }

  /** Returns about the distance along an axis at which the correlation halves, up to a limit. */
  private static double halving(PairEvaluator covariance, Places data, int axis, double limit) {
    int rungs = 160; // from the limit down to a millionth of it, by eighths of an octave
    double[][] ladder = new double[3][rungs + 1];
    for (int own = 0; own < 3; own++) {
      Arrays.fill(ladder[own], data.axis(own)[0]);
    }
    for (int rung = 0; rung < rungs; rung++) {
      ladder[axis][rung] += limit * Math.pow(2, -rung / 8.0);
    }
    SymmetricMatrix matrix =
        covariance.continuousAmong(new Places(data.dimension(), ladder[0], ladder[1], ladder[2]));
    int rung = rungs - 1;
    while (rung > 0 && matrix.at(rung, rungs) >= matrix.at(rungs, rungs) / 2) {
      rung--;
    }
    return limit * Math.pow(2, -rung / 8.0);
  }

  private static Grid spaced(Places data, double[] steps) {
    int dimension = data.dimension();
    double[] min = new double[dimension];

    int[] points = new int[dimension];
    double nodes = 1;
    for (int axis = 0; axis < dimension; axis++) {
      min[axis] = Arrays.stream(data.axis(axis)).min().orElseThrow();

      double count = 1 + Math.ceil(data.extent(axis) / steps[axis] - 1e-9);
      points[axis] = (int) count;
      nodes *= count;
    }
    requireSensible(nodes);
    return Grid.spaced(min, steps, points);
  }

  static void requireSensible(double nodes) {
    if (nodes > MOST_NODES) {
      throw new InputException(
          "that would give "
              + NumberText.number(nodes, 3)
              + " nodes; use larger cells, in the coordinates' units");
    }
  }
}
