package dev.roughcast.schemes.gaussian.rings;

import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.domain.Sphere;
import dev.roughcast.numerics.kernel.SphereCovariance;

/**
 * The covariance between the nodes of a grid of longitudes, latitudes and any times. For one
 * thread.
 */
final class RingCovariance {
  /** A node within this many degrees of a pole or a meridian is on it, but for rounding. */
  static final double ROUNDING = 5e-10;

  private final SphereCovariance.OfChord function;
  private final double nugget;
  private final double timeStep;
  private final double[] radii;
  private final double[] heights;

  RingCovariance(SphereCovariance covariance, Grid grid) {
    function = covariance.ofChord();
    nugget = covariance.flat().nugget();
    timeStep = grid.dimension() > 2 ? grid.spacing(2) : 0;
    Sphere sphere = covariance.axes().sphere().orElseThrow();
    radii = new double[grid.points(1)];
    heights = new double[radii.length];
    for (int ring = 0; ring < radii.length; ring++) {
      double[] position = sphere.position(0, grid.coordinate(1, ring));
      radii[ring] = pole(grid, ring) ? 0 : position[0];
      heights[ring] = position[2];
    }
  }

  static boolean pole(Grid grid, int ring) {
    return 90 - Math.abs(grid.coordinate(1, ring)) <= ROUNDING;
  }

  /** Returns the squared chord of the unit circle for a lag in longitude. */
  static double squaredChord(double degrees) {
    double turned = Math.IEEEremainder(degrees, 360);
    return Math.abs(turned) <= ROUNDING ? 0 : Math.pow(2 * Math.sin(Math.toRadians(turned) / 2), 2);
  }

  /** Returns the covariance of two rings, some steps of time and a {@link #squaredChord} apart. */
  double at(int first, int second, int steps, double squaredChord) {
    double across = radii[first] - radii[second];
    double up = heights[first] - heights[second];
    double squared = across * across + up * up + radii[first] * radii[second] * squaredChord;
    return function.at(squared, steps * timeStep) + (squared == 0 && steps == 0 ? nugget : 0);
  }

  double variance() {
    return at(0, 0, 0, 0);
  }
}
