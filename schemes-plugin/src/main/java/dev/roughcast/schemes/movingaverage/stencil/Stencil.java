package dev.roughcast.schemes.movingaverage.stencil;

import dev.roughcast.api.plan.Workers;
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

  /** Returns a new workspace with values, one per weight, at their offsets around index 0. */
  public Workspace wrap(double[] values, Torus torus) {
    Workspace workspace = torus.workspace(Workers.SERIAL, torus.length(0));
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

  /** Returns the spectrum that convolves with values, one per weight. */
  public Spectrum spectrum(double[] values, Torus torus) {
    boolean even = true;
    for (int j = 0; even && j < values.length / 2; j++) {
      even = values[j] == values[values.length - 1 - j];
    }
    return Spectrum.of(torus, wrap(values, torus), even);
  }
}
