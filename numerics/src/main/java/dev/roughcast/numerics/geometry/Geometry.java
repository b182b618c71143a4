package dev.roughcast.numerics.geometry;

import dev.roughcast.api.domain.Domain;
import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.domain.Metric;
import java.util.List;
import java.util.Optional;

/**
 * Where a domain's places are, how far apart they are, and how large their cells are. Code that
 * works on any domain asks these questions, so that {@link #of} alone tells the kinds of domain
 * apart. A place has three coordinates, which are 0 beyond the dimension. Thread-safe.
 */
public interface Geometry {
  /** Returns a domain's geometry. This is quick: sites are listed when a question needs them. */
  static Geometry of(Domain domain) {
    return domain.grid().<Geometry>map(GridGeometry::new).orElseGet(() -> new SiteGeometry(domain));
  }

  /** Returns the places. */
  Domain domain();

  /**
   * Returns the places as evenly spaced nodes of a flat space, if that is what they are. The lag
   * between two nodes then depends on the difference of their indices alone, which is what a
   * convolution or a Fourier transform needs.
   */
  Optional<Grid> lattice();

  /** Returns the step from a node to the next along an axis, or 0 for scattered places. */
  default double step(int axis) {
    return lattice().map(grid -> grid.spacing(axis)).orElse(0.0);
  }

  /** Returns the place whose value is at an index of a sample. */
  default double[] place(long index) {
    double[] place = new double[3];
    domain().locate(index, place);
    return place;
  }

  /** Returns two places: the lowest and the highest corner of the box around the domain. */
  Places corners();

  /** Returns place n of a sequence whose first places, however many, are spread over the domain. */
  double[] spreadPlace(int n);

  /** Returns the index of the place that is nearest to a point, which may lie anywhere. */
  int nearest(double[] point);

  /**
   * Returns the place nearest to a point. Among scattered places those that are taken are passed
   * over, since a step of no known length may fall back on the place that it started from.
   */
  double[] nearestPlace(double[] point, List<double[]> taken);

  /** Returns the distance between two points. */
  default double distance(double[] a, double[] b) {
    return Math.sqrt(Metric.EUCLIDEAN.squaredLength(a[0] - b[0], a[1] - b[1], a[2] - b[2]));
  }

  /** Returns the distance across the box around the domain. */
  default double diameter() {
    Places corners = corners();
    return distance(corners.place(0), corners.place(1));
  }

  /** Returns the length, area or volume of the cell around a place, or 0 if it stands for none. */
  double cellVolume(long index);
}
