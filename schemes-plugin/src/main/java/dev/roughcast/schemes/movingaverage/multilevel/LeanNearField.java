package dev.roughcast.schemes.movingaverage.multilevel;

import dev.roughcast.api.Spec;
import dev.roughcast.schemes.movingaverage.hybrid.HybridRule;
import dev.roughcast.schemes.movingaverage.hybrid.HybridWeights;
import dev.roughcast.schemes.movingaverage.stencil.KernelCells;
import dev.roughcast.schemes.movingaverage.stencil.Stencil;
import dev.roughcast.schemes.movingaverage.stencil.StencilRule;

/**
 * The hybrid scheme's near field with exact weights, and only its leading components.
 *
 * <p>What biases the fractal dimension is the abrupt end of the near field, far more than the
 * components that are left out. So a wide near field with three or four noises is both quicker and
 * truer than the paper's narrow one with a dozen.
 */
final class LeanNearField implements StencilRule {
  /**
   * In 1, 2 and 3 dimensions. In the plane this keeps the fractal dimension within 0.003 for alpha
   * from -0.8 to -0.1.
   */
  private static final int[] USUAL_KAPPA = {8, 4, 1};

  /** What is tried if that is not enough. It keeps every component. */
  private static final int[] WIDE_KAPPA = {32, 8, 2};

  /**
   * This share of the variation within the cells lies in the components after the third, or the
   * fourth near alpha = 0.
   */
  private static final double DROPPED = 0.012;

  /**
   * The work for each node, in the units of {@link #nearWork}: a little less than the hybrid
   * scheme's by default.
   */
  private static final double[] NEAR_WORK = {3, 20, 20};

  private final HybridRule rule;
  private final int kappa;
  private final int dimension;

  /** Prepares the near field; at a kappa of 0 a bounded kernel has none. */
  LeanNearField(KernelCells cells, int kappa) {
    this.kappa = kappa;
    dimension = cells.grid().dimension();
    double dropped = kappa <= usualKappa(dimension) ? DROPPED : 0;
    rule =
        new HybridRule(
            cells, kappa, HybridWeights.EXACT, kappa == 0 && cells.bounded() ? 1 : dropped);
  }

  static int usualKappa(int dimension) {
    return USUAL_KAPPA[dimension - 1];
  }

  static int wideKappa(int dimension) {
    return WIDE_KAPPA[dimension - 1];
  }

  static double work(int dimension) {
    return NEAR_WORK[dimension - 1];
  }

  @Override
  public Spec scheme() {
    return Spec.of(MultilevelKeys.NAME).with("levels", 1).with("kappa", kappa);
  }

  @Override
  public int[] leastReach() {
    return rule.leastReach();
  }

  @Override
  public Stencil stencil(int[] reach) {
    return rule.stencil(reach);
  }

  @Override
  public double nearWork() {
    return work(dimension);
  }
}
