package dev.roughcast.schemes.movingaverage.stencil;

import dev.roughcast.numerics.fourier.Spectrum;
import dev.roughcast.numerics.fourier.Torus;
import dev.roughcast.numerics.fourier.Workspace;
import dev.roughcast.numerics.geometry.Offsets;
import java.util.Arrays;

/**
 * A moving average on a lattice. With L the noise of each cell, and L_r independent copies of it,
 *
 * <pre>X(t) = sum_j weights[j] (sigma L)(t - j) + sum_r sum_j residuals[r][j] (sigma L_r)(t - j)
 * </pre>
 *
 * @param reach the offsets of the weights
 * @param weights the kernel's level in each cell
 * @param near the offsets of the residuals
 * @param residuals the kernel's variation within the near cells, by principal component
 */
public record Stencil(Offsets reach, double[] weights, Offsets near, double[][] residuals) {
  /** Returns a stencil that is constant on each cell, and so has no residuals. */
  public static Stencil of(Offsets reach, double[] weights) {
    return new Stencil(reach, weights, new Offsets(new int[3]), new double[0][]);
  }

  /** Returns the weights that give the conditional variance when applied to sigma^2. */
  public double[] squaredWeights() {
    double[] squares = new double[weights.length];
    Arrays.setAll(squares, j -> weights[j] * weights[j]);
    for (double[] residual : residuals) {
      for (int j = 0; j < residual.length; j++) {
        int[] offset = near.offset(j);
        squares[reach.index(offset[0], offset[1], offset[2])] += residual[j] * residual[j];
      }
    }
    return squares;
  }

  /**
   * Lays values, one per weight, at their offsets around index 0 of an empty workspace, and returns
   * that.
   */
  public Workspace wrap(double[] values, Torus torus, Workspace workspace) {
    int[] half = reach.half();
    for (int k = -half[2]; k <= half[2]; k++) {
      for (int j = -half[1]; j <= half[1]; j++) {
        double[] row =
            workspace.row(0, Math.floorMod(j, torus.length(1)), Math.floorMod(k, torus.length(2)));
        int centre = reach.index(0, j, k);
        System.arraycopy(values, centre, row, 0, half[0] + 1);
        System.arraycopy(values, centre - half[0], row, torus.length(0) - half[0], half[0]);
      }
    }
    return workspace;
  }

  /**
   * Returns the spectrum that convolves with values, one per weight. It uses an empty workspace.
   */
  public Spectrum spectrum(double[] values, Torus torus, Workspace workspace) {
    boolean even = true;
    for (int j = 0; even && j < values.length / 2; j++) {
      even = values[j] == values[values.length - 1 - j];
    }
    return Spectrum.of(torus, wrap(values, torus, workspace), even);
  }

  /**
   * Returns the products of the residuals at two offsets, summed over the components; 0 beyond the
   * near cells.
   */
  public double residualProduct(int[] first, int[] second) {
    if (!near.contains(first[0], first[1], first[2])
        || !near.contains(second[0], second[1], second[2])) {
      return 0;
    }
    double sum = 0;
    for (double[] residual : residuals) {
      sum +=
          residual[near.index(first[0], first[1], first[2])]
              * residual[near.index(second[0], second[1], second[2])];
    }
    return sum;
  }

  /**
   * Returns the covariance that the residuals give two nodes, for cells of volume 1 and a lag in
   * cells.
   */
  public double residualCovariance(int[] lag) {
    double sum = 0;
    for (int j = 0; residuals.length > 0 && j < near.count(); j++) {
      int[] from = near.offset(j);
      sum +=
          residualProduct(from, new int[] {from[0] + lag[0], from[1] + lag[1], from[2] + lag[2]});
    }
    return sum;
  }
}
