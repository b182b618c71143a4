package dev.roughcast.numerics.quadrature;

/** A function of a place. Coordinates beyond the dimension are 0. */
@FunctionalInterface
public interface SpatialFunction {
  /** Returns the value at a place. */
  double at(double x, double y, double z);
}
