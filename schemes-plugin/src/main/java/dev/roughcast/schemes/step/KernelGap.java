package dev.roughcast.schemes.step;

import dev.roughcast.api.domain.Metric;
import dev.roughcast.api.error.InputException;
import dev.roughcast.numerics.kernel.RadialTable;
import dev.roughcast.numerics.quadrature.Box;
import dev.roughcast.numerics.quadrature.Cubature;
import dev.roughcast.numerics.quadrature.SpatialFunction;
import java.util.Arrays;
import java.util.function.BiFunction;
import java.util.function.IntBinaryOperator;
import java.util.stream.IntStream;

/**
 * How far a step function is from the kernel at one place, as integrals of the s-th power.
 *
 * @param error of the difference
 * @param norm of the kernel
 * @param bound on the first; NaN if the kernel declares no Holder constant
 */
record KernelGap(double error, double norm, double bound) {

  /**
   * Integrates over the cells that carry a weight, and beyond, with about this many evaluations.
   */
  static KernelGap of(
      Setting setting,
      Cells cells,
      double[] place,
      Tiling tiling,
      Tiling.Values weights,
      double effort) {
    KernelNorm norm = setting.norm();
    double s = norm.order();
    SpatialFunction f = norm.at(place);
    RadialTable power = new RadialTable(r -> Math.pow(r, s), 1e-9, 0);
    Tiling all = tiling;
    if (norm.local()) {
      double[] support = norm.reach(0);
      double[] filled = tiling.filled();
      Tiling whole =
          cells.covering(
              place,
              IntStream.range(0, 3)
                  .mapToDouble(axis -> support[axis] + cells.side()[axis] / 2)
                  .toArray());
      all =
          IntStream.range(0, 3).allMatch(axis -> filled[axis] >= support[axis])
              ? tiling
              : new Tiling(
                  tiling.side(),
                  tiling.offset(),
                  combine(tiling.low(), whole.low(), Math::min),
                  combine(tiling.high(), whole.high(), Math::max));
    }
    Cubature rule =
        tiling.rule(Math.max(Math.pow(4, tiling.dimension()), effort / CellSums.visited(all)));
    Metric metric = norm.integrals().values().metric();
    double empty =
        setting.law().kernel().support()
            + tiling.dimension() * new Box(new double[3], tiling.side()).size(metric) / 2;
    // In polar form the rule cannot miss a singularity, or a kernel much narrower than a cell.
    boolean polar = tiling.centred() && (norm.singular() || (!norm.local() && tiling.count() == 1));
    BiFunction<Tiling, Tiling.Values, Double> gap =
        (over, steps) ->
            CellSums.sum(
                over,
                (i, j, k) -> {
                  double weight = steps.at(i, j, k);
                  if (weight == 0
                      && metric.squaredLength(
                              over.centre(0, i), over.centre(1, j), over.centre(2, k))
                          > empty * empty) {
                    return 0;
                  }
                  SpatialFunction difference =
                      (x, y, z) -> {
                        double miss = f.at(x, y, z) - weight;
                        return s == 2
                            ? miss * miss
                            : s == 1 ? Math.abs(miss) : power.atSquared(miss * miss);
                      };
                  return polar && i == 0 && j == 0 && k == 0
                      ? over.integrateCentre(difference)
                      : over.integrate(difference, rule, i, j, k);
                });
    double total = norm.local() ? gap.apply(all, (i, j, k) -> 0) : norm.total();
    double beyond =
        !norm.local()
            ? norm.outside(tiling.filled())
            : all.equals(tiling) ? 0 : Math.max(0, total - gap.apply(tiling, (i, j, k) -> 0));
    double error = gap.apply(tiling, weights) + beyond;
    if (!Double.isFinite(error)) {
      throw new InputException(
          "the kernel is not finite near the place "
              + Arrays.toString(Arrays.copyOf(place, setting.dimension()))
              + "; only a stationary kernel may be singular, and only at the lag 0");
    }
    double bound =
        setting
            .law()
            .kernel()
            .holder()
            .map(holder -> cells.rule().bound(holder, tiling, s) + beyond)
            .orElse(Double.NaN);
    // A straight kernel attains the bound, which the quadrature may then pass by its own error.
    return new KernelGap(error > bound && error < 1.001 * bound ? bound : error, total, bound);
  }

  private static int[] combine(int[] a, int[] b, IntBinaryOperator pick) {
    return IntStream.range(0, 3).map(axis -> pick.applyAsInt(a[axis], b[axis])).toArray();
  }

  /** Returns the worse of two places in each respect. */
  KernelGap worse(KernelGap other) {
    return new KernelGap(
        Math.max(error, other.error), Math.max(norm, other.norm), Math.max(bound, other.bound));
  }

  /** Returns the error over the norm. */
  double relative(double s) {
    return error == 0 ? 0 : Math.pow(error / norm, 1 / s);
  }
}
