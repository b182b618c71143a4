package dev.roughcast.schemes.gaussian.circulant;

import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.domain.Metric;
import dev.roughcast.numerics.kernel.RadialTable;
import dev.roughcast.numerics.quadrature.GaussRule;

/**
 * A radial covariance up to the grid's diameter D, bent from there to a constant at a radius R: a
 * cut-off embedding in the manner of Gneiting, Sevcikova, Percival, Schlather and Jiang (J. Comput.
 * Graph. Stat. 15, 2006). Its slope is the model's times f = (1 - u^2)^2, with u = (r - D) / (R -
 * D). Ending at a constant and not at 0 is what lets a range far beyond the grid embed in a small
 * torus. Whether the result is a covariance is left to the eigenvalues.
 */
final class CutOffCovariance implements LatticeCovariance {
  private static final GaussRule RULE = GaussRule.of(32);

  private final Grid grid;
  private final Metric metric;
  private final RadialTable inner;
  private final RadialTable outer;
  private final double diameter;
  private final double radius;
  private final double level;
  private final boolean mirrored;

  /** Bends a covariance that has a table, with R this many times D. */
  CutOffCovariance(SampledCovariance covariance, double diameters) {
    grid = covariance.grid();
    mirrored = covariance.mirrored();
    metric = covariance.function().metric();
    inner = covariance.function().table().orElseThrow();
    diameter = SampledCovariance.diameter(grid, metric);
    radius = diameters * diameter;
    level = bent(radius);
    outer = new RadialTable(this::bent, 0, 1e-13 * inner.atSquared(0));
  }

  /** By parts, C(D) + integral of C' f is C(r) f(r) - integral of C f', with no derivative of C. */
  private double bent(double r) {
    double end = (r - diameter) / (radius - diameter);
    double integral =
        RULE.integrate(
            u -> {
              double s = diameter + u * (radius - diameter);
              return 4 * u * (1 - u * u) * inner.atSquared(s * s);
            },
            0,
            end);
    return inner.atSquared(r * r) * (1 - end * end) * (1 - end * end) + integral;
  }

  @Override
  public double at(int i, int j, int k) {
    double squared =
        metric.squaredLength(i * grid.spacing(0), j * grid.spacing(1), k * grid.spacing(2));
    if (squared >= radius * radius) {
      return level;
    }
    return (squared <= diameter * diameter ? inner : outer).atSquared(squared);
  }

  @Override
  public double range(int axis) {
    return grid.points(axis) == 1
        ? 0
        : Math.floor(radius * metric.extent(axis) / grid.spacing(axis));
  }

  @Override
  public double level() {
    return level;
  }

  @Override
  public boolean mirrored() {
    return mirrored;
  }
}
