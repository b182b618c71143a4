package dev.roughcast.models.brownian;

import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.domain.Metric;
import dev.roughcast.numerics.kernel.RadialTable;
import dev.roughcast.schemes.gaussian.circulant.LatticeCovariance;
import dev.roughcast.schemes.gaussian.circulant.SampledCovariance;

/**
 * Stein's stationary covariance (J. Comput. Graph. Stat. 11, 2002), equation (17) of Kroese and
 * Botev. With r in units of the grid's diameter, so that it holds for every pair of nodes, it is c0
 * + c2 r^2 - r^alpha up to 1, and beta (R - r)^3 / r from there to R.
 */
final class IntrinsicEmbedding implements LatticeCovariance {
  private final Grid grid;
  private final double diameter;
  private final double radius;
  private final double beta;
  private final double c0;
  private final double c2;
  private final RadialTable power;

  IntrinsicEmbedding(Grid grid, double alpha, double radius) {
    this.grid = grid;
    this.radius = radius;
    diameter = SampledCovariance.diameter(grid, Metric.EUCLIDEAN);
    beta = radius == 1 ? 0 : alpha * (2 - alpha) / (3 * radius * (radius * radius - 1));
    c2 = (alpha - beta * (radius - 1) * (radius - 1) * (radius + 2)) / 2;
    c0 = beta * Math.pow(radius - 1, 3) + 1 - c2;
    power = new RadialTable(r -> Math.pow(r, alpha), 2e-15, 0);
  }

  double diameter() {
    return diameter;
  }

  /** Returns the standard deviation of the random slope that cancels the term in r^2. */
  double slope() {
    return Math.sqrt(2 * c2) / diameter;
  }

  @Override
  public double at(int i, int j, int k) {
    double x = i * grid.spacing(0) / diameter;
    double y = j * grid.spacing(1) / diameter;
    double z = k * grid.spacing(2) / diameter;
    double squared = x * x + y * y + z * z;
    if (squared <= 1) {
      return c0 + c2 * squared - power.atSquared(squared);
    }
    double r = Math.sqrt(squared);
    return r < radius ? beta * (radius - r) * (radius - r) * (radius - r) / r : 0;
  }

  @Override
  public double range(int axis) {
    return grid.points(axis) == 1 ? 0 : Math.floor(radius * diameter / grid.spacing(axis));
  }
}
