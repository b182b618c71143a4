package dev.roughcast.numerics.quadrature;

import dev.roughcast.api.domain.Metric;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * Polar coordinates for a box around the origin: x = t p, with p on the surface and t from 0 to 1
 * inside. A singularity at the origin then lies in t alone.
 */
public final class BoxSurface {

  /** The most pieces of one face, which bounds the work for a very flat box. */
  private static final int MAX_PIECES = 96;

  private final int dimension;
  private final Cubature nodes = new Cubature();

  /**
   * Lays a Gauss rule on the faces, finer where a face passes close to the origin.
   *
   * @param half the half-widths, one per axis
   * @param metric the distance in which the integrand is about isotropic
   * @param order nodes per axis on each piece of a face
   */
  public BoxSurface(double[] half, Metric metric, int order) {
    this(half, metric, order, false);
  }

  /**
   * The same; with {@code split}, no piece crosses an axis's zero, where a product may have a kink.
   */
  public BoxSurface(double[] half, Metric metric, int order, boolean split) {
    dimension = half.length;
    double[] origin = new double[3];
    for (int axis = 0; axis < dimension; axis++) {
      double height = half[axis];
      for (int side = -1; side <= 1; side += 2) {
        double[] centre = new double[3];
        double[] flat = Arrays.copyOf(half, 3);
        centre[axis] = side * height;
        flat[axis] = 0;
        double plane = height / metric.extent(axis) * (1 + 1e-9); // its distance in the metric
        Predicate<Box> fine =
            box ->
                (box.size(metric) <= plane || box.separated(metric, origin, 1.5))
                    && !(split
                        && IntStream.range(0, 3)
                            .anyMatch(a -> box.half()[a] > Math.abs(box.centre()[a]) * (1 + 1e-9)));
        for (Box piece : new Box(centre, flat).cut(metric, fine, MAX_PIECES)) {
          nodes.addBox(piece, order, height);
        }
      }
    }
  }

  int dimension() {
    return dimension;
  }

  /** Returns the nodes p. Each weight is an area times its face's distance from the origin. */
  public Cubature nodes() {
    return nodes;
  }

  /** Returns the function of t whose integral from a to b is that of f between those two boxes. */
  public DoubleUnaryOperator shell(SpatialFunction f) {
    return switch (dimension) {
      case 1 -> t -> nodes.sum(f, t);
      case 2 -> t -> nodes.sum(f, t) * t;
      default -> t -> nodes.sum(f, t) * (t * t);
    };
  }
}
