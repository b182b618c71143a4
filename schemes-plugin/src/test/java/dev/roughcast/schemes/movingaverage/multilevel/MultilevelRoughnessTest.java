package dev.roughcast.schemes.movingaverage.multilevel;

import static dev.roughcast.schemes.Models.ROUGHCAST;
import static dev.roughcast.schemes.Models.grid;
import static dev.roughcast.schemes.Models.lag;
import static dev.roughcast.schemes.Models.matern;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.kernel.Kernel;
import dev.roughcast.numerics.kernel.KernelIntegrals;
import dev.roughcast.schemes.fft.TunedFourier;
import dev.roughcast.schemes.gaussian.circulant.LatticeCovariance;
import dev.roughcast.schemes.movingaverage.covariance.ModelCovariance;
import dev.roughcast.schemes.movingaverage.covariance.StencilCovariance;
import dev.roughcast.schemes.movingaverage.stencil.KernelCells;
import dev.roughcast.schemes.movingaverage.stencil.Stencil;
import java.util.function.IntToDoubleFunction;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * The fractal dimension that square increments give, from the exact covariance of the scheme's near
 * field.
 */
class MultilevelRoughnessTest {
  @ParameterizedTest
  @ValueSource(doubles = {-0.8, -0.5, -0.3, -0.1})
  void theUsualNearFieldKeepsTheDimension(double alpha) {
    Grid grid = grid(0.01, 3, 3);
    KernelIntegrals integrals =
        new KernelIntegrals(ROUGHCAST.create(Kernel.KIND, matern(1 + alpha, 0.2), 2), 2);
    Stencil stencil =
        new LeanNearField(new KernelCells(integrals, grid), LeanNearField.usualKappa(2))
            .stencil(new int[] {120, 120, 0});
    assertThat(stencil.residuals().length).isLessThanOrEqualTo(4);
    assertThat(dimension(StencilCovariance.of(stencil, grid, new TunedFourier())))
        .isCloseTo(dimension(new ModelCovariance(integrals, grid)::at), within(0.0035));
  }

  private static double dimension(LatticeCovariance c) {
    IntToDoubleFunction square =
        lag -> c.at(0, 0, 0) - c.at(lag, 0, 0) - c.at(0, lag, 0) + c.at(lag, lag, 0);
    return 3 - Math.log(square.applyAsDouble(2) / square.applyAsDouble(1)) / Math.log(4);
  }
}
