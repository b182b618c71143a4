package dev.roughcast.points.envelope;

import dev.roughcast.api.model.Window;
import dev.roughcast.api.plan.RandomStream;
import dev.roughcast.numerics.quadrature.Kronecker;
import dev.roughcast.points.window.Measure;
import java.util.Arrays;
import java.util.List;

/**
 * A box with sides along the axes, however small or far away.
 *
 * @param min three coordinates, which are 0 beyond the dimension
 */
public record AxisBox(double[] min, double[] max, int dimension) {
  /** Returns the least box around a window. */
  public static AxisBox around(Window window) {
    return new AxisBox(
        new double[] {window.min(0), window.min(1), window.min(2)},
        new double[] {window.max(0), window.max(1), window.max(2)},
        window.dimension());
  }

  /** Returns the length of a side. */
  public double side(int axis) {
    return max[axis] - min[axis];
  }

  /** Returns the length, area or volume. */
  public double volume() {
    return side(0) * (dimension > 1 ? side(1) : 1) * (dimension > 2 ? side(2) : 1);
  }

  /** Returns its length, area or volume by a measure. */
  public double volume(Measure measure) {
    return volume() * measure.meanDensity(min[1], max[1]);
  }

  /** Returns the coordinate that lies this share of the way along a side. */
  public double at(int axis, double share) {
    return min[axis] + share * side(axis);
  }

  /** Returns the centre, as three coordinates. */
  public double[] centre() {
    return new double[] {at(0, 0.5), at(1, 0.5), at(2, 0.5)};
  }

  /** Draws a uniform place into the first coordinates of an array. */
  public void draw(RandomStream random, double[] place) {
    for (int axis = 0; axis < dimension; axis++) {
      place[axis] = at(axis, random.nextDouble());
    }
  }

  /**
   * Returns one of an endless series of places that spread evenly over the box and line up with no
   * lattice: the multiples of irrational numbers, less their whole parts.
   */
  public double[] probe(long index) {
    return new double[] {
      at(0, Kronecker.fractionFromCentre(index, 0)),
      at(1, Kronecker.fractionFromCentre(index, 1)),
      at(2, Kronecker.fractionFromCentre(index, 2))
    };
  }

  /** Returns whether the box may share a place with a window. */
  public boolean meets(Window window) {
    return window.meets(Arrays.copyOf(min, dimension), Arrays.copyOf(max, dimension));
  }

  /** Returns the part between two coordinates on one axis. */
  public AxisBox part(int axis, double from, double to) {
    AxisBox part = new AxisBox(min.clone(), max.clone(), dimension);
    part.min[axis] = from;
    part.max[axis] = to;
    return part;
  }

  /** Returns the two halves along an axis. */
  public List<AxisBox> halves(int axis) {
    return List.of(part(axis, min[axis], at(axis, 0.5)), part(axis, at(axis, 0.5), max[axis]));
  }

  /** Returns the axis on which this part of a whole has been cut least. */
  public int longestAxis(AxisBox whole) {
    int longest = 0;
    for (int axis = 1; axis < dimension; axis++) {
      if (side(axis) / whole.side(axis) > side(longest) / whole.side(longest)) {
        longest = axis;
      }
    }
    return longest;
  }

  /** Returns whether a side can be halved: not once rounding blurs it, or it is a speck. */
  boolean divisible(int axis, AxisBox whole) {
    return side(axis) > Math.max(1e-13 * whole.side(axis), 16 * Math.ulp(at(axis, 0.5)));
  }
}
