package dev.roughcast.points.inhibition;

import dev.roughcast.api.plan.RandomStream;
import dev.roughcast.points.pixel.PilotSampling;
import dev.roughcast.points.window.BoxWindow;
import dev.roughcast.points.window.DiscWindow;
import dev.roughcast.support.plan.ErrorFigure;
import dev.roughcast.support.plan.Lazy;
import java.util.Arrays;
import java.util.List;

/**
 * The share of the points at a window's edge that would differ if the proposals went on for ever
 * beyond it. Two crowded packings take the same proposals, but one misses those behind a wall.
 * Their differences die away from the wall, at least as fast in each further radius as in the last,
 * so the fall from the second radius to the third is carried on to the margin.
 */
final class EdgeError {
  /** The margin around the window, in radii. */
  static final int MARGIN = 6;

  /** The trial reaches this many radii behind the wall, and as far beyond its last layer. */
  private static final int SPARE_RADII = 3;

  /** Proposals within the radius of each place, which leave the packing nearly full. */
  private static final double CROWDING = 100;

  /** The area of wall, in radii, at which each layer has several hundred points. */
  static final int WALL = 900;

  private static final List<Lazy<ErrorFigure>> BY_DIMENSION =
      List.of(new Lazy<>(), new Lazy<>(), new Lazy<>());

  private EdgeError() {}

  /** Returns the error at a corner, which has a wall on each axis. */
  static ErrorFigure in(int dimension) {
    return BY_DIMENSION
        .get(dimension - 1)
        .get(
            () ->
                ErrorFigure.probed(dimension * carriedOn(differences(dimension, 2, WALL), MARGIN)));
  }

  /** Returns the share in a deeper layer, given those of the first two. */
  static double carriedOn(double[] shares, int layer) {
    return shares[1] * Math.pow(shares[1] / shares[0], layer - 1);
  }

  /**
   * Returns the share of the points that differ, in each of some layers one radius deep along a
   * wall of some area.
   */
  static double[] differences(int dimension, int layers, int wall) {
    double side = dimension == 3 ? Math.sqrt(wall) : wall;
    BoxWindow slab =
        new BoxWindow(
            Arrays.copyOf(new double[] {-SPARE_RADII, 0, 0}, dimension),
            Arrays.copyOf(new double[] {layers + SPARE_RADII, side, side}, dimension));
    Packing whole = new Packing(slab, 1, slab.volume());
    Packing walled = new Packing(slab, 1, slab.volume());
    RandomStream random = PilotSampling.FIXED.stream("edge");
    random.seek(0, 0, 0, 0);
    double[] differing = new double[layers];
    double[] place = new double[3];
    double points = 0;
    for (int trial = dimension == 1 ? wall : 1; trial > 0; trial--) {
      whole.clear();
      walled.clear();
      for (long left = (long) (CROWDING * slab.volume() / DiscWindow.volume(1, dimension));
          left > 0;
          left--) {
        slab.draw(random, place);
        boolean taken = whole.offer(place);
        if (place[0] >= 0 && taken != walled.offer(place) && place[0] < layers) {
          differing[(int) place[0]]++;
        }
        points += taken && place[0] >= 0 && place[0] < layers ? 1 : 0;
      }
    }
    double perLayer = points / layers;
    return Arrays.stream(differing).map(count -> count / perLayer).toArray();
  }
}
