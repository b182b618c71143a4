package dev.roughcast.schemes.gaussian.conditioning;

import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.kernel.Covariance;
import dev.roughcast.api.plan.Workers;
import dev.roughcast.numerics.geometry.Geometry;
import dev.roughcast.numerics.geometry.Places;
import dev.roughcast.numerics.kernel.WithoutNugget;
import dev.roughcast.numerics.linear.Vectors;
import dev.roughcast.schemes.fft.TunedFourier;
import dev.roughcast.schemes.gaussian.circulant.LatticeProduct;
import dev.roughcast.schemes.gaussian.circulant.SampledCovariance;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;

/**
 * Kriges data that all lie on the nodes of the targets' grid, as those of a raster with gaps do,
 * with the true covariance. Not thread-safe.
 *
 * <p>The product of their covariance matrix K with a vector is then one FFT, so conjugate gradients
 * can solve K a = z, with Vecchia's approximation as the preconditioner. Kriging is linear, so that
 * of z is exactly the covariances times a, plus the kriging of the remainder z - K a. Only that
 * small remainder is left to the approximation, and the probes measure what it loses there.
 */
final class LatticeKriging {
  /** The steps end when the remainder is this share of the data, both made white. */
  private static final double LEFT = 1e-3;

  /** What is left after this many steps shows in the probes. */
  private static final int MOST_STEPS = 20;

  /**
   * The probes cannot see the transform's rounding, which grows with the weights. A step that could
   * take it above this share of the field's standard deviation is not taken.
   */
  private static final double MOST_ROUNDING = 1e-6;

  private final SequenceLayout layout;
  private final int[] nodes;
  private final Consumer<double[]> product;
  private final double[] onGrid;
  private final double deviation;

  /**
   * Data in two parts.
   *
   * @param kriged the exact kriging of the first part, at every member of the sequence
   * @param remainder the second part, at the data
   */
  record Split(double[] kriged, double[] remainder) {}

  private LatticeKriging(
      SequenceLayout layout, int[] nodes, SampledCovariance covariance, Workers workers) {
    this.layout = layout;
    this.nodes = nodes;
    product = new LatticeProduct(covariance, new TunedFourier()).inPlace(workers);
    onGrid = new double[(int) covariance.grid().size()];
    deviation = Math.sqrt(covariance.function().at(0, 0, 0));
  }

  /** Returns nothing unless the covariance is stationary and every member is a node's value. */
  static Optional<LatticeKriging> of(
      Covariance law, SequenceLayout layout, KrigingTargets targets, Workers workers) {
    if (law.local().isPresent() || targets.cells().isPresent()) {
      return Optional.empty();
    }
    return Geometry.of(targets.domain())
        .lattice()
        .flatMap(
            grid ->
                nodes(grid, layout.places())
                    .map(
                        nodes ->
                            new LatticeKriging(
                                layout,
                                nodes,
                                SampledCovariance.of(
                                    new WithoutNugget(law), grid, SampledCovariance.NEGLIGIBLE),
                                workers)));
  }

  private static Optional<int[]> nodes(Grid grid, Places places) {
    int[] nodes = new int[places.size()];
    for (int member = 0; member < nodes.length; member++) {
      for (int axis = 2; axis >= 0; axis--) {
        double coordinate = places.axis(axis)[member];
        int index = Measurements.nearest(grid, axis, coordinate);
        if (grid.coordinate(axis, index) != coordinate) {
          return Optional.empty();
        }
        nodes[member] = nodes[member] * grid.points(axis) + index;
      }
    }
    return Optional.of(nodes);
  }

  /**
   * Kriges nearly all of some data.
   *
   * @param inverse multiplies by about the inverse of K. It need not be quite linear, since each
   *     direction is made conjugate to the last one explicitly
   */
  Split split(double[] data, UnaryOperator<double[]> inverse) {
    double[] remainder = data.clone();
    double[] kriged = new double[nodes.length];
    double[] last = new double[data.length];
    double[] lastImage = new double[data.length];
    double lastCurvature = 1;
    double enough = 0;
    double rounding = 0;
    for (int step = 0; step < MOST_STEPS; step++) {
      double[] direction = inverse.apply(remainder);
      double left = Vectors.dot(direction, remainder);
      enough = step == 0 ? LEFT * LEFT * left : enough;
      if (!(left > enough)) {
        break;
      }
      Vectors.addScaled(
          direction, last, -Vectors.dot(direction, lastImage) / lastCurvature, data.length);
      double[] field = timesCovariance(direction);
      double[] image = new double[data.length];
      Arrays.setAll(image, i -> field[i] + layout.noise()[i] * direction[i]);
      double curvature = Vectors.dot(direction, image);
      double length = Vectors.dot(direction, remainder) / curvature;
      rounding +=
          SampledCovariance.NEGLIGIBLE
              * deviation
              * Math.abs(length)
              * Arrays.stream(direction).map(Math::abs).sum();
      if (!(curvature > 0 && rounding <= MOST_ROUNDING)) {
        break;
      }
      Vectors.addScaled(kriged, field, length, kriged.length);
      Vectors.addScaled(remainder, image, -length, data.length);
      last = direction;
      lastImage = image;
      lastCurvature = curvature;
    }
    return new Split(kriged, remainder);
  }

  /** Returns the covariance of each member with a weighted sum of the values beneath the data. */
  private double[] timesCovariance(double[] weights) {
    Arrays.fill(onGrid, 0);
    for (int datum = 0; datum < weights.length; datum++) {
      onGrid[nodes[datum]] = weights[datum];
    }
    product.accept(onGrid);
    double[] field = new double[nodes.length];
    Arrays.setAll(
        field,
        member ->
            onGrid[nodes[member]]
                + (member < weights.length ? layout.carried(member) * weights[member] : 0));
    return field;
  }
}
