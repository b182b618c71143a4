package dev.roughcast.testkit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.roughcast.api.Spec;
import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.kernel.Covariance;
import dev.roughcast.numerics.geometry.Places;
import dev.roughcast.numerics.kernel.LagEvaluator;
import java.util.Arrays;
import org.junit.jupiter.api.Test;

/**
 * A covariance is even and positive definite, and agrees with every closed form that it declares.
 */
public abstract class CovarianceContract extends ProviderContract<Covariance> {

  /** Nodes along each axis in 1-D, 2-D and 3-D: few enough for a quick dense factor. */
  private static final int[] LATTICE_SIDES = {60, 11, 5};

  /** Prepares the checks. The examples should have a scale near 1. */
  protected CovarianceContract(Spec... examples) {
    super(Covariance.KIND, examples);
  }

  /**
   * Values are even and bounded by the variance, and agree with the radial form and the support.
   */
  @Test
  public void isOneFormula() {
    for (Case<Covariance> example : cases()) {
      Covariance covariance = example.component();
      double variance = covariance.value(new double[example.dimension()]);
      for (double[] lag : Lags.spread(example.dimension())) {
        String where = example + " at " + Arrays.toString(lag);
        assertTrue(
            Math.abs(covariance.value(lag)) <= (variance - covariance.nugget()) * (1 + 1e-11),
            where + " exceeds the variance");
        assertEquals(
            covariance.value(lag),
            covariance.value(Arrays.stream(lag).map(x -> -x).toArray()),
            1e-12 * variance,
            where + " is not even");
        Lags.checkRadialFormAndSupport(covariance, lag, where);
      }
      double[] tiny = new double[example.dimension()];
      tiny[0] = 1e-100;
      assertEquals(
          variance - covariance.nugget(),
          covariance.value(tiny),
          1e-6 * variance,
          example + " has another nugget than it declares");
    }
  }

  /** No eigenvalue is negative on lattices of several steps. */
  @Test
  public void isPositiveDefinite() {
    for (Case<Covariance> example : cases()) {
      int dimension = example.dimension();
      LagEvaluator covariance = new LagEvaluator(example.component(), dimension);
      for (Grid lattice : Lags.lattices(dimension, LATTICE_SIDES[dimension - 1])) {
        Places places = Places.of(lattice);
        assertTrue(
            Lags.definite(
                (a, b) -> places.between(covariance, a, b) / covariance.at(0, 0, 0), places.size()),
            example + " is not positive definite on a lattice of step " + lattice.spacing(0));
      }
    }
  }
}
