package dev.roughcast.schemes.movingaverage.hybrid;

import dev.roughcast.api.Spec;
import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.domain.Metric;
import dev.roughcast.numerics.geometry.Offsets;
import dev.roughcast.schemes.movingaverage.stencil.KernelCells;
import dev.roughcast.schemes.movingaverage.stencil.Stencil;
import dev.roughcast.schemes.movingaverage.stencil.StencilRule;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The hybrid scheme of Heinrich, Pakkanen and Veraart, section 3: stochastic integrals of the
 * singular part in the cells near 0, and a step function beyond. Not thread-safe.
 */
public final class HybridRule implements StencilRule {
  /** Widening for elongated cells stops at this many near cells. */
  private static final int MOST_WIDENED_CELLS = 225;

  private final KernelCells cells;
  private final int kappa;
  private final HybridWeights weights;
  private final double dropped;
  private @Nullable NearField nearField;

  /** Prepares a near field of {@code kappa} cells on each side. */
  public HybridRule(KernelCells cells, int kappa, HybridWeights weights) {
    this(cells, kappa, weights, 0);
  }

  /**
   * Prepares one that needs fewer noises, by dropping up to this share of the variation within the
   * near cells.
   */
  public HybridRule(KernelCells cells, int kappa, HybridWeights weights, double dropped) {
    this.cells = cells;
    this.kappa = kappa;
    this.weights = weights;
    this.dropped = dropped;
  }

  /** Returns the largest kappa in a dimension; the near field's set-up grows like kappa^(3 d). */
  public static int largestKappa(int dimension) {
    return switch (dimension) {
      case 1 -> 100;
      case 2 -> 8;
      default -> 3;
    };
  }

  @Override
  public Spec scheme() {
    return Spec.of("hybrid").with("kappa", kappa).with("weights", weights.word());
  }

  @Override
  public int[] leastReach() {
    return near(kappa);
  }

  /**
   * Returns the near field of a kappa. Elongated cells use the budget up before the fine axes reach
   * as far as the coarse one; a box with fewer coarse cells may then leave out less, and is taken.
   */
  private int[] near(int wanted) {
    Grid grid = cells.grid();
    double[] fineness = new double[grid.dimension()];
    Arrays.setAll(fineness, axis -> cells.metric().extent(axis) / grid.spacing(axis));
    int[] best = widened(wanted, fineness);
    for (int fewer = wanted - 1; fewer >= 0; fewer--) {
      int[] other = widened(fewer, fineness);
      best = clearance(other, fineness) > clearance(best, fineness) ? other : best;
    }
    return best;
  }

  /** The distance from 0 to the nearest face of a box, in the kernel's metric. */
  private static double clearance(int[] near, double[] fineness) {
    return IntStream.range(0, fineness.length)
        .mapToDouble(axis -> (near[axis] + 0.5) / fineness[axis])
        .min()
        .orElseThrow();
  }

  /** So many cells on the coarsest axis, and about the same distance on the others. */
  private static int[] widened(int coarse, double[] fineness) {
    double coarsest = Arrays.stream(fineness).min().orElseThrow();
    int[] near = new int[3];
    for (int axis = 0; axis < fineness.length; axis++) {
      double wanted = (coarse + 0.5) * fineness[axis] / coarsest - 1e-9;
      near[axis] = (int) Math.min(wanted, MOST_WIDENED_CELLS);
    }
    while (new Offsets(near).count() > MOST_WIDENED_CELLS) {
      int wider = near[1] >= near[2] ? 1 : 2;
      int widest = near[0] >= near[wider] ? 0 : wider;
      if (near[widest] == coarse) {
        break;
      }
      near[widest]--;
    }
    return near;
  }

  @Override
  public Stencil stencil(int[] reach) {
    int[] half = leastReach();
    Arrays.setAll(half, axis -> Math.min(half[axis], reach[axis]));
    if (nearField == null || !Arrays.equals(nearField.offsets().half(), half)) {
      nearField = NearField.of(cells, new Offsets(half), weights, dropped);
    }
    NearField near = nearField;
    double[] step = cells.cell(1, 1, 1).centre();
    Metric metric = cells.metric();
    // Elongated cells can lie outside the near field and still be too close for a midpoint.
    double close = 2 * (kappa + 1) * cells.cell(0, 0, 0).size(metric) * (1 - 1e-9);
    Offsets offsets = new Offsets(reach);
    double[] levels =
        cells.weights(
            offsets,
            (i, j, k) -> {
              if (Math.abs(i) <= half[0] && Math.abs(j) <= half[1] && Math.abs(k) <= half[2]) {
                return near.levels()[near.offsets().index(i, j, k)];
              }
              if (weights == HybridWeights.OPTIMAL) {
                return cells.atOptimalPoint(i, j, k);
              }
              return weights != HybridWeights.MIDPOINT
                      && metric.squaredLength(i * step[0], j * step[1], k * step[2]) < close * close
                  ? cells.mean(cells.kernel(), i, j, k)
                  : cells.atMidpoint(cells.kernel(), i, j, k);
            });
    return new Stencil(offsets, levels, near.offsets(), near.residuals());
  }
}
