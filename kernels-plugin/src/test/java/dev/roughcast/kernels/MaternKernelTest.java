package dev.roughcast.kernels;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.roughcast.api.Spec;
import dev.roughcast.api.kernel.Covariance;
import dev.roughcast.api.kernel.Kernel;
import dev.roughcast.numerics.kernel.KernelIntegrals;
import dev.roughcast.numerics.special.BesselK;
import dev.roughcast.testkit.KernelContract;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;

class MaternKernelTest extends KernelContract {
  MaternKernelTest() {
    super(
        matern(0.1),
        matern(0.5),
        matern(1).with("scale", 0.3),
        matern(1.5),
        matern(1.001),
        matern(12).with("variance", 3));
  }

  private static Spec matern(double smoothness) {
    return Spec.of("matern").with("smoothness", smoothness);
  }

  @ParameterizedTest
  @CsvFileSource(resources = "/matern_kernel.csv", numLinesToSkip = 1)
  void hasTheReferenceCovariance(double nu, double lambda, double lag, double covariance) {
    Kernel kernel = new MaternKernel(nu, 1 / lambda, 2);
    assertThat(kernel.covariance().orElseThrow().value(new double[] {lag, 0}) / covariance)
        .isCloseTo(1, within(1e-12));
  }

  @Test
  void varianceAndAnisotropyCombine() {
    Spec spec =
        matern(0.4).with("variance", 2.5).with("anisotropy", Map.of("ratios", 0.2, "angles", 30));
    Kernel kernel = roughcast().create(Kernel.KIND, spec, 2);
    Covariance covariance = kernel.covariance().orElseThrow();
    double cos = Math.sqrt(3) / 2;
    assertThat(new KernelIntegrals(kernel, 2).squaredNormByQuadrature())
        .isCloseTo(2.5, within(1e-9));
    assertThat(covariance.value(new double[] {cos, 0.5}))
        .isCloseTo(2.5 * BesselK.matern(0.4, 1), within(1e-12));
    assertThat(covariance.value(new double[] {-0.5, cos}))
        .isCloseTo(2.5 * BesselK.matern(0.4, 5), within(1e-12));
  }
}
