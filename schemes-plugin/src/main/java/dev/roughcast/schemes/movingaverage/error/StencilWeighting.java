package dev.roughcast.schemes.movingaverage.error;

import dev.roughcast.numerics.geometry.Offsets;
import dev.roughcast.schemes.gaussian.circulant.LatticeCovariance;
import dev.roughcast.schemes.movingaverage.modulation.HeldFactors;
import dev.roughcast.schemes.movingaverage.stencil.Stencil;
import dev.roughcast.schemes.movingaverage.stencil.Tiling;
import java.util.stream.IntStream;

/** One stencil at every node of a grid, for the probes. Not thread-safe. */
public final class StencilWeighting extends LatticeWeighting {
  private final Stencil stencil;
  private final Tiling tiling;
  private final LatticeCovariance covariance;

  /**
   * Prepares a stencil whose cells lie about a node, which is at {@code node}, as a tiling has
   * them.
   *
   * @param covariance the stencil's own, by lags in cells
   */
  public StencilWeighting(
      Stencil stencil,
      LatticeCovariance covariance,
      Tiling tiling,
      double[] node,
      HeldFactors held,
      double[] beyond) {
    super(
        held,
        IntStream.range(0, 3).mapToDouble(axis -> node[axis] - tiling.offset()[axis]).toArray(),
        beyond);
    this.stencil = stencil;
    this.covariance = covariance;
    this.tiling = tiling;
  }

  private int[] apart(double[] a, double[] b) {
    return IntStream.range(0, 3)
        .map(
            axis ->
                tiling.side()[axis] == 0
                    ? 0
                    : (int) Math.rint((b[axis] - a[axis]) / tiling.side()[axis]))
        .toArray();
  }

  @Override
  public double unitCovariance(double[] a, double[] b) {
    int[] h = apart(a, b);
    return covariance.at(h[0], h[1], h[2]);
  }

  @Override
  protected Tiling tiling(double[] place) {
    return tiling;
  }

  @Override
  protected Tiling.Values products(double[] a, double[] b) {
    int[] h = apart(a, b);
    return (i, j, k) -> {
      double sum = product(stencil.weights(), stencil.reach(), i, j, k, h);
      for (double[] residual : stencil.residuals()) {
        sum += product(residual, stencil.near(), i, j, k, h);
      }
      return sum;
    };
  }

  private static double product(double[] weights, Offsets offsets, int i, int j, int k, int[] h) {
    return offsets.contains(i, j, k) && offsets.contains(i + h[0], j + h[1], k + h[2])
        ? weights[offsets.index(i, j, k)] * weights[offsets.index(i + h[0], j + h[1], k + h[2])]
        : 0;
  }
}
