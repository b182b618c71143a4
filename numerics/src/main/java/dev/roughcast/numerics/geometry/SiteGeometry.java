package dev.roughcast.numerics.geometry;

import dev.roughcast.api.domain.Domain;
import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.domain.Metric;
import dev.roughcast.numerics.quadrature.Kronecker;
import dev.roughcast.support.plan.Lazy;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;

/** Scattered places of a flat space. */
final class SiteGeometry implements Geometry {
  private final Domain domain;
  private final Lazy<Places> listed = new Lazy<>();

  SiteGeometry(Domain domain) {
    this.domain = domain;
  }

  @Override
  public Domain domain() {
    return domain;
  }

  @Override
  public Optional<Grid> lattice() {
    return Optional.empty();
  }

  @Override
  public Places corners() {
    double[][] ends = new double[3][];
    for (int axis = 0; axis < 3; axis++) {
      DoubleSummaryStatistics range = Arrays.stream(sites().axis(axis)).summaryStatistics();
      ends[axis] = new double[] {range.getMin(), range.getMax()};
    }
    return new Places(domain.dimension(), ends[0], ends[1], ends[2]);
  }

  @Override
  public double[] spreadPlace(int n) {
    return place((long) (Kronecker.fraction(n) * (double) domain.size()));
  }

  @Override
  public int nearest(double[] point) {
    return nearest(point, List.of());
  }

  private int nearest(double[] point, List<double[]> taken) {
    Places all = sites();
    int nearest = 0;
    double least = Double.POSITIVE_INFINITY;
    for (int i = 0; i < all.size(); i++) {
      double squared =
          Metric.EUCLIDEAN.squaredLength(
              all.x()[i] - point[0], all.y()[i] - point[1], all.z()[i] - point[2]);
      if (squared < least && !Places.among(place(i), taken)) {
        least = squared;
        nearest = i;
      }
    }
    return nearest;
  }

  @Override
  public double[] nearestPlace(double[] point, List<double[]> taken) {
    return place(nearest(point, taken));
  }

  @Override
  public double cellVolume(long index) {
    return 0;
  }

  private Places sites() {
    return listed.get(() -> Places.of(domain));
  }
}
