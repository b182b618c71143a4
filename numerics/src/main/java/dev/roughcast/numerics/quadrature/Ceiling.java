package dev.roughcast.numerics.quadrature;

/** An upper limit on the size of a function over any box. It may be generous, or infinite. */
@FunctionalInterface
public interface Ceiling {
  /** For a function of which nothing is known but its values. */
  Ceiling UNKNOWN = (low, high) -> Double.POSITIVE_INFINITY;

  /** Returns the limit between two corners, which have one coordinate per axis. */
  double on(double[] low, double[] high);

  /** Returns the largest size that lies between a lower and an upper limit. */
  static double size(double[] limits) {
    return Math.max(-limits[0], limits[1]);
  }
}
