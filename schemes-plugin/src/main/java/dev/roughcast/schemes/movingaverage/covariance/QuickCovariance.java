package dev.roughcast.schemes.movingaverage.covariance;

import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.domain.Metric;
import dev.roughcast.api.kernel.Covariance;
import dev.roughcast.api.kernel.Radial;
import dev.roughcast.numerics.geometry.Offsets;
import dev.roughcast.numerics.kernel.KernelCovariance;
import dev.roughcast.numerics.kernel.KernelIntegrals;
import dev.roughcast.numerics.quadrature.Box;
import dev.roughcast.numerics.quadrature.Cubature;
import dev.roughcast.schemes.fft.TunedFourier;
import dev.roughcast.schemes.movingaverage.stencil.Stencil;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * A kernel's covariance in a form that is quick at every lag, for finding where to look closely and
 * for the error figures of other models. If the kernel has no closed form and is not radial, this
 * is the autocorrelation of its means on a fine lattice, interpolated between the lattice's lags.
 */
public final class QuickCovariance implements Covariance {
  /**
   * The lattice's cells on each side of 0, in 1, 2 and 3 dimensions: about a million to transform.
   */
  private static final int[] HALF = {1 << 15, 255, 27};

  /** The lattice leaves out this share of the variance, or more if the tail is long. */
  private static final double LOST = 1e-6;

  /** A long tail is followed for this many times the width of the kernel's inner half. */
  private static final double WIDTHS = 12;

  private final double[] side = {1, 1, 1};
  private final int[] half = new int[3];
  private final StencilCovariance lattice;
  private final double variance;

  /** Returns the covariance of a kernel whose square is integrable. */
  public static Covariance of(KernelIntegrals integrals) {
    return integrals
        .kernel()
        .covariance()
        .orElseGet(
            () -> {
              KernelCovariance own = integrals.covariance();
              if (!own.tabulated()) {
                return new QuickCovariance(integrals);
              }
              Metric metric = integrals.values().metric();
              double unit = Math.sqrt(metric.squaredLength(1, 0, 0));
              return new Tabulated(
                  new Radial(r -> own.at(r / unit, 0, 0), metric),
                  2 * integrals.kernel().support());
            });
  }

  private record Tabulated(Radial form, double support) implements Covariance {
    @Override
    public double value(double[] lag) {
      return form.value(lag);
    }

    @Override
    public Optional<Radial> radial() {
      return Optional.of(form);
    }
  }

  QuickCovariance(KernelIntegrals integrals) {
    int dimension = integrals.dimension();
    variance = integrals.squaredNorm();
    double[] reach = integrals.box(2, LOST);
    double[] inner = integrals.box(2, 0.5);
    for (int axis = 0; axis < dimension; axis++) {
      half[axis] = HALF[dimension - 1];
      side[axis] = Math.min(reach[axis], WIDTHS * inner[axis]) / half[axis];
    }
    Offsets offsets = new Offsets(half);
    Cubature rule = new Cubature();
    double[] cell = new double[3];
    Arrays.setAll(cell, axis -> axis < dimension ? side[axis] / 2 : 0);
    rule.addBox(new Box(new double[3], cell), 2, 1 / (side[0] * side[1] * side[2]));
    double[] means = new double[offsets.count()];
    Arrays.setAll(
        means,
        n -> {
          int[] j = offsets.offset(n);
          double mean =
              rule.sum(
                  (x, y, z) ->
                      integrals
                          .values()
                          .at(x + j[0] * side[0], y + j[1] * side[1], z + j[2] * side[2]),
                  1);
          return Double.isFinite(mean) ? mean : 0;
        });
    lattice =
        StencilCovariance.of(
            Stencil.of(offsets, means),
            Grid.spaced(
                new double[dimension],
                Arrays.copyOf(side, dimension),
                IntStream.range(0, dimension).map(offsets::width).toArray()),
            new TunedFourier());
  }

  @Override
  public double value(double[] lag) {
    int[] cell = new int[3];
    double[] beyond = new double[3];
    boolean zero = true;
    for (int axis = 0; axis < lag.length; axis++) {
      double cells = lag[axis] / side[axis];
      if (!(Math.abs(cells) < 2 * half[axis])) {
        return 0;
      }
      cell[axis] = (int) Math.floor(cells);
      beyond[axis] = cells - cell[axis];
      zero &= cells == 0;
    }
    double sum = 0;
    for (int corner = 0; corner < 1 << lag.length; corner++) {
      double weight = 1;
      for (int axis = 0; axis < lag.length; axis++) {
        weight *= ((corner >> axis) & 1) == 1 ? beyond[axis] : 1 - beyond[axis];
      }
      sum +=
          weight
              * lattice.at(
                  cell[0] + (corner & 1), cell[1] + ((corner >> 1) & 1), cell[2] + (corner >> 2));
    }
    return zero ? variance : sum;
  }
}
