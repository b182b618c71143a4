package dev.roughcast.numerics.geometry;

import dev.roughcast.api.domain.Grid;
import dev.roughcast.numerics.quadrature.Kronecker;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/** Evenly spaced nodes of a flat space. */
record GridGeometry(Grid domain) implements Geometry {
  @Override
  public Optional<Grid> lattice() {
    return Optional.of(domain);
  }

  @Override
  public Places corners() {
    double[][] ends = new double[3][];
    // Adding 0 turns -0 into 0, as in every list of places.
    Arrays.setAll(
        ends,
        axis ->
            new double[] {
              domain.coordinate(axis, 0) + 0.0,
              domain.coordinate(axis, domain.points(axis) - 1) + 0.0
            });
    return new Places(domain.dimension(), ends[0], ends[1], ends[2]);
  }

  @Override
  public double[] spreadPlace(int n) {
    return node(axis -> (int) (Kronecker.fraction(n, axis) * domain.points(axis)));
  }

  @Override
  public int nearest(double[] point) {
    return Pixels.nearest(domain, point);
  }

  @Override
  public double[] nearestPlace(double[] point, List<double[]> taken) {
    return node(
        axis -> {
          double steps =
              Math.rint((point[axis] - domain.coordinate(axis, 0)) / domain.spacing(axis));
          return (int) Math.max(0, Math.min(domain.points(axis) - 1, steps));
        });
  }

  @Override
  public double cellVolume(long index) {
    return domain.cellVolume();
  }

  private double[] node(IntUnaryOperator indexOnAxis) {
    return IntStream.range(0, 3)
        .mapToDouble(axis -> domain.coordinate(axis, indexOnAxis.applyAsInt(axis)))
        .toArray();
  }
}
