package dev.roughcast.testkit;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.roughcast.api.Spec;
import dev.roughcast.api.kernel.Covariance;
import dev.roughcast.api.kernel.Kernel;
import dev.roughcast.numerics.kernel.KernelCovariance;
import dev.roughcast.numerics.kernel.KernelIntegrals;
import java.util.Arrays;
import java.util.Optional;
import org.junit.jupiter.api.Test;

/**
 * A kernel is finite away from 0, and every closed form that it declares agrees with its formula.
 */
public abstract class KernelContract extends ProviderContract<Kernel> {
  /** Prepares the checks. The examples should be square-integrable, with a scale near 1. */
  protected KernelContract(Spec... examples) {
    super(Kernel.KIND, examples);
  }

  /** Values are finite, depend on the lag alone, and agree with the radial form and the support. */
  @Test
  public void isOneFormula() {
    for (Case<Kernel> example : cases()) {
      Kernel kernel = example.component();
      for (double[] lag : Lags.spread(example.dimension())) {
        String where = example + " at " + Arrays.toString(lag);
        double[] given = lag.clone();
        double value = kernel.value(given);
        assertTrue(Double.isFinite(value), where + " is not finite");
        assertArrayEquals(lag, given, where + " changed its argument");
        assertEquals(value, kernel.value(lag), where + " changed on a second call");
        Lags.checkRadialFormAndSupport(kernel, lag, where);
      }
    }
  }

  /** A declared Holder constant holds between nearby lags. */
  @Test
  public void hasItsDeclaredHolderConstant() {
    for (Case<Kernel> example : cases()) {
      Kernel kernel = example.component();
      for (double[] lag : Lags.spread(example.dimension())) {
        double[] shorter = Arrays.stream(lag).map(x -> 0.99 * x).toArray();
        double distance = 0.01 * Math.sqrt(Arrays.stream(lag).map(x -> x * x).sum());
        kernel
            .holder()
            .ifPresent(
                holder ->
                    assertTrue(
                        Math.abs(kernel.value(lag) - kernel.value(shorter))
                            <= (1 + 1e-6)
                                * holder.constant()
                                * Math.pow(distance, holder.exponent()),
                        example + " is steeper than it declares at " + Arrays.toString(lag)));
      }
    }
  }

  /** The declared powers are the slopes on a log-log plot. */
  @Test
  public void hasItsDeclaredExponents() {
    for (Case<Kernel> example : cases()) {
      Kernel kernel = example.component();
      kernel
          .singularExponent()
          .ifPresent(
              alpha -> assertEquals(alpha, slope(example, 1e-25), 0.02, example + " near 0"));
      kernel
          .tailExponent()
          .ifPresent(
              beta -> assertEquals(beta, slope(example, 1e12), 0.02, example + " far from 0"));
    }
  }

  private static double slope(Case<Kernel> example, double r) {
    double[] near = new double[example.dimension()];
    double[] far = new double[example.dimension()];
    near[0] = r;
    far[0] = 2 * r;
    return Math.log(example.component().value(far) / example.component().value(near)) / Math.log(2);
  }

  /** The square is integrable, and a declared covariance is the kernel's own, by quadrature. */
  @Test
  public void hasItsDeclaredCovariance() {
    for (Case<Kernel> example : cases()) {
      KernelIntegrals integrals = new KernelIntegrals(example.component(), example.dimension());
      double variance = integrals.squaredNormByQuadrature();
      assertEquals(variance, integrals.squaredNorm(), 1e-5 * variance, example + ": the variance");
      Optional<Covariance> declared = example.component().covariance();
      if (declared.isPresent()) {
        KernelCovariance quadrature = new KernelCovariance(integrals, 10);
        for (double length : new double[] {0.03, 0.4, 1.1}) {
          double[] lag =
              Arrays.copyOf(
                  new double[] {length, -0.5 * length, 0.3 * length}, example.dimension());
          double[] h = Arrays.copyOf(lag, 3);
          assertEquals(
              quadrature.at(h[0], h[1], h[2]),
              declared.get().value(lag),
              1e-4 * variance,
              example + ": the covariance at " + Arrays.toString(lag));
        }
      }
    }
  }
}
