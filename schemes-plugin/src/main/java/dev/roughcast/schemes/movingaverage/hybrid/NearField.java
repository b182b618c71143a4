package dev.roughcast.schemes.movingaverage.hybrid;

import static java.util.Objects.requireNonNull;

import dev.roughcast.api.error.InputException;
import dev.roughcast.numerics.geometry.Offsets;
import dev.roughcast.numerics.quadrature.Cubature;
import dev.roughcast.schemes.movingaverage.stencil.KernelCells;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;

/**
 * The kernel in the near cells, each as a level plus a slope times the shape's deviation from its
 * mean there, after Heinrich, Pakkanen and Veraart. The covariances of their stochastic integrals
 * over those cells are in {@link CellMoments}.
 *
 * <p>The levels multiply the cells' plain noise, so they join the far weights in one transform. The
 * deviations are orthogonal to that noise. Their covariance matrix is too ill-conditioned for a
 * Cholesky factor, and nearly of low rank, so its leading eigenvectors become small stencils, each
 * applied to a noise of its own. What is dropped shows in the accuracy report.
 *
 * @param offsets the near cells
 * @param levels one per cell
 * @param residuals the stencils
 */
record NearField(Offsets offsets, double[] levels, double[][] residuals) {
  /** Components are dropped while their sum is below this share of the near cells' variance. */
  private static final double DROPPED_SHARE = 1e-6;

  /** Eigenvalues in at least this ratio count as equal. */
  private static final double EQUAL = 1 - 1e-4;

  /**
   * Fits the kernel; the components that are left out may hold this share of its variation within
   * the cells.
   */
  static NearField of(KernelCells cells, Offsets offsets, HybridWeights weights, double spare) {
    Cubature rule = NearQuadrature.of(cells, offsets);
    CellMoments kernel = new CellMoments(cells, offsets, rule, cells.kernel());
    boolean itself = weights == HybridWeights.EXACT || !cells.hasPowerShape();
    CellMoments shape = itself ? kernel : new CellMoments(cells, offsets, rule, cells.shape());
    double[][] covariances = shape.covariances();

    int count = offsets.count();
    double[] levels = new double[count];
    double[] slopes = new double[count];
    for (int j = 0; j < count; j++) {
      if (itself || weights == HybridWeights.PROJECTED) {
        levels[j] = kernel.mean(j);
        slopes[j] = itself ? 1 : kernel.covariance(j, shape, j) / covariances[j][j];
      } else {
        slopes[j] =
            j == shape.centre() ? centralFactor(kernel, shape) : factor(cells, offsets.offset(j));
        levels[j] = slopes[j] * shape.mean(j);
      }
    }
    double variance = 0;
    for (int j = 0; j < count; j++) {
      for (int k = 0; k < count; k++) {
        covariances[j][k] *= slopes[j] * slopes[k];
      }
      variance += levels[j] * levels[j] + covariances[j][j];
    }
    if (!Double.isFinite(variance)) {
      throw new InputException(
          "the kernel cannot be integrated over the cells near 0; it must be finite away from 0");
    }
    return new NearField(offsets, levels, components(covariances, variance, spare));
  }

  /** The slowly varying factor at a cell's midpoint: L(|j| / n) in their (3.5). */
  private static double factor(KernelCells cells, int[] j) {
    return cells.atMidpoint(cells.kernel(), j[0], j[1], j[2])
        / cells.atMidpoint(cells.shape(), j[0], j[1], j[2]);
  }

  /** The multiple of the shape that is closest to the kernel on the central cell. */
  static double centralFactor(CellMoments kernel, CellMoments shape) {
    int c = shape.centre();
    return (kernel.covariance(c, shape, c) + kernel.mean(c) * shape.mean(c))
        / (shape.covariance(c, shape, c) + shape.mean(c) * shape.mean(c));
  }

  private static double[][] components(double[][] covariances, double variance, double spare) {
    double trace = IntStream.range(0, covariances.length).mapToDouble(j -> covariances[j][j]).sum();
    double allowed = Math.max(DROPPED_SHARE * variance, spare * trace);
    if (!(trace > allowed)) {
      return new double[0][];
    }
    DMatrixRMaj matrix = new DMatrixRMaj(covariances);
    // A narrow kernel leaves entries whose squares underflow, which would stall the solver.
    CommonOps_DDRM.apply(matrix, value -> Math.abs(value) < 1e-18 * trace ? 0 : value / trace);
    EigenDecomposition_F64<DMatrixRMaj> eigen =
        DecompositionFactory_DDRM.eig(matrix.numRows, true, true);
    if (!eigen.decompose(matrix)) {
      throw new IllegalStateException("the near field's eigenvalues did not converge");
    }
    List<Integer> order =
        IntStream.range(0, covariances.length)
            .boxed()
            .sorted(Comparator.comparingDouble(r -> -eigen.getEigenvalue(r).real))
            .toList();
    double[] shares = order.stream().mapToDouble(r -> eigen.getEigenvalue(r).real).toArray();
    int kept = shares.length;
    double dropped = 0;
    while (kept > 1 && (dropped + shares[kept - 1]) * trace <= allowed) {
      dropped += Math.max(0, shares[--kept]);
    }
    // Equal eigenvalues stay together, or the field would lose its symmetry between the axes.
    while (kept < shares.length && shares[kept] > shares[kept - 1] * EQUAL) {
      kept++;
    }
    double[][] residuals = new double[kept][];
    for (int r = 0; r < kept; r++) {
      DMatrixRMaj vector = requireNonNull(eigen.getEigenVector(order.get(r))).copy();
      CommonOps_DDRM.scale(Math.sqrt(shares[r] * trace), vector);
      residuals[r] = vector.data;
    }
    return canonical(residuals, shares);
  }

  /**
   * Rounding would pick the sign of each stencil, and the rotation of those with equal eigenvalues.
   * This takes the choice that is triangular against fixed probes, so that every window and every
   * machine gives a noise the same stencil.
   */
  private static double[][] canonical(double[][] residuals, double[] shares) {
    for (int r = 0; r < residuals.length; r++) {
      double[] probe = new SplittableRandom(r).doubles(residuals[r].length, -1, 1).toArray();
      for (int other = r + 1;
          other < residuals.length && shares[other] > shares[other - 1] * EQUAL;
          other++) {
        double angle = Math.atan2(dot(residuals[other], probe), dot(residuals[r], probe));
        double[] a = residuals[r].clone();
        double[] b = residuals[other];
        Arrays.setAll(residuals[r], j -> Math.cos(angle) * a[j] + Math.sin(angle) * b[j]);
        Arrays.setAll(b, j -> Math.cos(angle) * b[j] - Math.sin(angle) * a[j]);
      }
      double sign = Math.copySign(1, dot(residuals[r], probe));
      residuals[r] = Arrays.stream(residuals[r]).map(weight -> sign * weight).toArray();
    }
    return residuals;
  }

  private static double dot(double[] a, double[] b) {
    return IntStream.range(0, a.length).mapToDouble(j -> a[j] * b[j]).sum();
  }
}
