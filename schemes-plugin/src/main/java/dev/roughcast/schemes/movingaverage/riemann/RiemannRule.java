package dev.roughcast.schemes.movingaverage.riemann;

import dev.roughcast.api.Spec;
import dev.roughcast.numerics.geometry.Offsets;
import dev.roughcast.schemes.movingaverage.stencil.KernelCells;
import dev.roughcast.schemes.movingaverage.stencil.Stencil;
import dev.roughcast.schemes.movingaverage.stencil.StencilRule;

/**
 * The kernel at each cell's midpoint: equation (3.4) of Heinrich, Pakkanen and Veraart. Where it is
 * singular, the central cell takes it at their radius (3.7).
 */
public record RiemannRule(KernelCells cells) implements StencilRule {
  @Override
  public Spec scheme() {
    return Spec.of("riemann");
  }

  @Override
  public int[] leastReach() {
    return new int[3];
  }

  @Override
  public Stencil stencil(int[] reach) {
    Offsets offsets = new Offsets(reach);
    double[] weights =
        cells.weights(
            offsets,
            (i, j, k) ->
                i == 0 && j == 0 && k == 0 && !cells.bounded()
                    ? cells.atOptimalPoint(0, 0, 0)
                    : cells.atMidpoint(cells.kernel(), i, j, k));
    return Stencil.of(offsets, weights);
  }

  @Override
  public boolean midpoints() {
    return true;
  }
}
