package dev.roughcast.schemes.movingaverage.multilevel;

import dev.roughcast.numerics.geometry.Offsets;
import dev.roughcast.numerics.kernel.KernelIntegrals;
import dev.roughcast.schemes.movingaverage.error.KernelNorm;
import dev.roughcast.schemes.movingaverage.levels.KernelShares;
import dev.roughcast.schemes.movingaverage.levels.Splitting;
import dev.roughcast.schemes.movingaverage.problem.MovingAverageProblem;
import dev.roughcast.schemes.movingaverage.stencil.KernelCells;
import dev.roughcast.schemes.movingaverage.stencil.Stencil;
import dev.roughcast.schemes.movingaverage.stencil.Tiling;
import java.util.Arrays;

/**
 * The whole kernel on the cells of any level. Level 0 has the near field if the noise is Gaussian.
 * A coarser level has the kernel's means over its cells, and with Gaussian noise one more noise in
 * the node's own cell, for the variance that means lose.
 */
record WholeKernel(MovingAverageProblem problem, Splitting splitting, int kappa)
    implements KernelShares.Whole {
  /**
   * Beyond this many cells from 0, a cell's midpoint is within 0.5% of the mean of a kernel like 1
   * / r.
   */
  private static final int MEAN_CELLS = 3;

  @Override
  public Stencil on(int level, KernelCells cells) {
    int[] half = splitting.half(level);
    if (level == 0 && problem.gaussian()) {
      return new LeanNearField(cells, kappa).stencil(half);
    }
    Offsets reach = new Offsets(half);
    double[] weights =
        means(
            cells,
            reach,
            splitting.lattices().sides(level),
            MEAN_CELLS * splitting.lattices().longestSide(level));
    double[] box = Arrays.copyOf(splitting.filled(level), problem.dimension());
    KernelIntegrals integrals = cells.integrals();
    double volume = splitting.lattices().volume(level);
    // Rules for smooth functions misjudge the cells at a kernel's edge. Where no coarser level must
    // agree, a factor mends that.
    boolean alone = level >= splitting.top();
    if (!problem.gaussian()) {
      if (alone
          && problem.law().noise().cumulant(1).orElse(0) != 0
          && Arrays.stream(weights).allMatch(weight -> weight >= KernelNorm.LEAST_NON_NEGATIVE)) {
        scale(
            weights,
            (integrals.integral() - integrals.integralOutside(box))
                / (volume * Arrays.stream(weights).sum()));
      }
      return Stencil.of(reach, weights);
    }
    double wanted = integrals.squaredNorm() * (1 - integrals.shareOutside(box)) / volume;
    double held = Arrays.stream(weights).map(weight -> weight * weight).sum();
    if (alone && held > wanted) {
      scale(weights, Math.sqrt(wanted / held));
    }
    return new Stencil(
        reach,
        weights,
        new Offsets(new int[3]),
        new double[][] {{Math.sqrt(Math.max(0, wanted - held))}});
  }

  private double[] means(KernelCells cells, Offsets reach, double[] sides, double close) {
    double centre =
        problem.centralWeight(
            Tiling.oneCell(Arrays.stream(sides).map(side -> side / 2).toArray()), false);
    return cells.weights(
        reach,
        (i, j, k) -> {
          double squared = cells.metric().squaredLength(i * sides[0], j * sides[1], k * sides[2]);
          if (squared == 0) {
            return centre;
          }
          return squared < close * close
              ? cells.mean(cells.kernel(), i, j, k)
              : cells.atMidpoint(cells.kernel(), i, j, k);
        });
  }

  private static void scale(double[] weights, double factor) {
    if (Double.isFinite(factor)) {
      Arrays.setAll(weights, j -> factor * weights[j]);
    }
  }
}
