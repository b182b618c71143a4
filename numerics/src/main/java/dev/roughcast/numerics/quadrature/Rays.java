package dev.roughcast.numerics.quadrature;

import dev.roughcast.api.domain.Metric;
import java.util.Arrays;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;

/**
 * Integrals along the rays from the origin through a box's surface, to about 1e-8. Each ray stops
 * where the integrand's support does, so that a jump there costs neither time nor accuracy.
 */
public final class Rays {
  private static final OctaveIntegral RADIAL = new OctaveIntegral(1e-8);

  /**
   * The end of a ray is sought inwards in this many steps, so a thinner outer shell may be missed.
   */
  private static final int STEPS = 64;

  private final BoxSurface surface;
  private final Cubature nodes;
  private final int dimension;
  private final double[] lengths;

  /** Prepares the rays, whose lengths and supports are measured in this metric. */
  public Rays(BoxSurface surface, Metric metric) {
    this.surface = surface;
    nodes = surface.nodes();
    dimension = surface.dimension();
    lengths = new double[nodes.size()];
    Arrays.setAll(
        lengths,
        i ->
            Math.sqrt(
                metric.squaredLength(
                    nodes.coordinate(i, 0), nodes.coordinate(i, 1), nodes.coordinate(i, 2))));
  }

  /** Returns the integral of f over all space. */
  public double whole(SpatialFunction f, double support) {
    if (Double.isInfinite(support)) {
      return RADIAL.whole(surface.shell(f), 1, support);
    }
    double[] ends = ends(f, support);
    return RADIAL.below(
        u -> {
          double sum = 0;
          for (int i = 0; i < lengths.length; i++) {
            sum += term(f, i, u * ends[i]);
          }
          return sum / u;
        },
        1);
  }

  /**
   * Returns the integral outside the box of a function of the length alone. The rays share one
   * running integral.
   */
  public double outsideRadial(DoubleUnaryOperator profile, double support) {
    NavigableMap<Double, Double> weights = new TreeMap<>();
    for (int i = 0; i < lengths.length; i++) {
      weights.merge(lengths[i], nodes.weight(i) / power(lengths[i]), Double::sum);
    }
    DoubleUnaryOperator shell = r -> profile.applyAsDouble(r) * (power(r) / r);
    double from = support;
    double tail = 0;
    double sum = 0;
    for (var ray : weights.headMap(support, false).descendingMap().entrySet()) {
      tail += RADIAL.above(shell, ray.getKey(), from);
      from = ray.getKey();
      sum += ray.getValue() * tail;
    }
    return sum;
  }

  /**
   * Returns the multiple of each node from which f is 0. A declared support may be generous, as the
   * ball around a stretched one is.
   */
  private double[] ends(SpatialFunction f, double support) {
    double[] ends = new double[lengths.length];
    for (int i = 0; i < ends.length; i++) {
      double step = support / lengths[i] / STEPS;
      int steps = STEPS;
      while (steps > 1 && term(f, i, (steps - 1) * step) == 0) {
        steps--;
      }
      double low = (steps - 1) * step;
      double high = steps * step;
      while (low > 0 && high - low > 1e-12 * high) {
        double middle = (low + high) / 2;
        if (term(f, i, middle) == 0) {
          high = middle;
        } else {
          low = middle;
        }
      }
      ends[i] = high;
    }
    return ends;
  }

  /** Returns a node's share of the integral per unit of log t, at t times its place. */
  private double term(SpatialFunction f, int i, double t) {
    return nodes.weight(i)
        * power(t)
        * f.at(t * nodes.coordinate(i, 0), t * nodes.coordinate(i, 1), t * nodes.coordinate(i, 2));
  }

  private double power(double t) {
    return switch (dimension) {
      case 1 -> t;
      case 2 -> t * t;
      default -> t * t * t;
    };
  }
}
