package dev.roughcast.numerics.geometry;

import dev.roughcast.api.data.Raster;
import dev.roughcast.api.domain.Grid;
import dev.roughcast.support.text.NumberText;

/** A raster as a function of the place: each pixel's value holds on its cell. */
public record Pixels(Grid grid, double[] values) {
  /** These are 90 and 180 degrees, less what rounding can take off a grid's coordinate. */
  private static final double POLE = 90 - 1e-9;

  private static final double SEAM = 180 - 1e-9;

  /** Takes a raster, whose missing pixels stay NaN. */
  public static Pixels of(Raster raster) {
    return new Pixels(raster.grid(), raster.values());
  }

  /** Returns the index of a grid's node that is nearest to a place, which may lie outside it. */
  public static int nearest(Grid grid, double[] place) {
    int index = 0;
    for (int axis = grid.dimension() - 1; axis >= 0; axis--) {
      // The cast differs from the floor only below 0, where both give the first node.
      int cells = (int) ((place[axis] - grid.coordinate(axis, 0)) / grid.spacing(axis) + 0.5);
      index = index * grid.points(axis) + Math.max(0, Math.min(grid.points(axis) - 1, cells));
    }
    return index;
  }

  /** Returns the value of the nearest pixel. */
  public double at(double[] place) {
    return values[nearest(grid, place)];
  }

  /**
   * Returns the value of the nearest pixel on a sphere, for a longitude in any convention. A pole
   * has one value, which is that of the middle meridian.
   */
  public double onSphere(double[] place) {
    double middle = (grid.coordinate(0, 0) + grid.coordinate(0, grid.points(0) - 1)) / 2;
    double[] moved = place.clone();
    moved[0] =
        Math.abs(place[1]) >= POLE ? middle : middle + Math.IEEEremainder(place[0] - middle, 360);
    // The two names of the meridian opposite the middle must give one pixel.
    moved[0] -= moved[0] - middle > SEAM ? 360 : 0;
    return at(moved);
  }

  /** Returns whether a place lies on some pixel. */
  public boolean covers(double[] place) {
    for (int axis = 0; axis < grid.dimension(); axis++) {
      double half = grid.spacing(axis) * (0.5 + 1e-9);
      if (!(place[axis] >= grid.coordinate(axis, 0) - half
          && place[axis] <= grid.coordinate(axis, grid.points(axis) - 1) + half)) {
        return false;
      }
    }
    return true;
  }

  /** Returns where the pixels are, for a message. */
  public String extent() {
    return grid
        + " pixels from "
        + NumberText.place(grid, 0)
        + " to "
        + NumberText.place(grid, values.length - 1);
  }
}
