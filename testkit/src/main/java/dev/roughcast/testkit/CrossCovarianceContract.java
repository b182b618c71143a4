package dev.roughcast.testkit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.roughcast.api.Spec;
import dev.roughcast.api.domain.Axes;
import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.kernel.Covariance;
import dev.roughcast.api.kernel.CrossCovariance;
import dev.roughcast.numerics.geometry.Places;
import dev.roughcast.numerics.geometry.StackedDomain;
import dev.roughcast.numerics.kernel.JointCovariance;
import dev.roughcast.numerics.kernel.PairEvaluator;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/**
 * The covariances of several variables are even and symmetric, are positive definite together, and
 * agree with every closed form that they declare.
 */
public abstract class CrossCovarianceContract extends ProviderContract<CrossCovariance> {
  /** Nodes along each axis in 1-D, 2-D and 3-D: few enough for a quick factor of all variables. */
  private static final int[] LATTICE_SIDES = {40, 7, 4};

  /** Prepares the checks. The examples should have a scale near 1. */
  protected CrossCovarianceContract(Spec... examples) {
    super(CrossCovariance.KIND, examples);
  }

  /** Each pair's values agree with its radial form, its support, its nugget and any terms. */
  @Test
  public void isOneFormula() {
    for (Case<CrossCovariance> example : cases()) {
      for (int a = 0; a < example.component().variables(); a++) {
        for (int b = 0; b <= a; b++) {
          checkPair(example, a, b);
        }
      }
    }
  }

  private static void checkPair(Case<CrossCovariance> example, int a, int b) {
    CrossCovariance cross = example.component();
    Covariance pair = cross.between(a, b);
    double[] zero = new double[example.dimension()];
    double size = deviation(cross, a, zero.length) * deviation(cross, b, zero.length);
    String which = example + ", for the variables " + a + " and " + b + ",";
    for (double[] lag : Lags.spread(example.dimension())) {
      String where = which + " at " + Arrays.toString(lag);
      assertEquals(
          pair.value(lag),
          pair.value(Arrays.stream(lag).map(x -> -x).toArray()),
          1e-11 * size,
          where + " is not even");
      assertEquals(
          pair.value(lag),
          cross.between(b, a).value(lag),
          1e-11 * size,
          where + " changes if they are exchanged");
      Lags.checkRadialFormAndSupport(pair, lag, where);
      if (!cross.terms().isEmpty()) {
        double sum =
            cross.terms().stream()
                .mapToDouble(term -> term.matrix()[a][b] * term.covariance().value(lag))
                .sum();
        assertEquals(sum, pair.value(lag), 1e-10 * size, where + " is not the sum of its terms");
      }
    }
    double[] tiny = zero.clone();
    tiny[0] = 1e-100;
    assertEquals(
        pair.value(zero) - pair.nugget(),
        pair.value(tiny),
        1e-6 * size,
        which + " has another nugget than it declares");
  }

  private static double deviation(CrossCovariance cross, int variable, int dimension) {
    return Math.sqrt(cross.between(variable, variable).value(new double[dimension]));
  }

  /** All the variables together have no negative eigenvalue, on lattices of several steps. */
  @Test
  public void isPositiveDefinite() {
    for (Case<CrossCovariance> example : cases()) {
      int dimension = example.dimension();
      int count = example.component().variables();
      List<String> names = IntStream.range(0, count).mapToObj(own -> "variable " + own).toList();
      for (Grid lattice : Lags.lattices(dimension, LATTICE_SIDES[dimension - 1])) {
        Places places = Places.of(new StackedDomain(lattice, count));
        JointCovariance joint =
            new JointCovariance(example.component(), names, Axes.flat(dimension), places);
        assertTrue(
            Lags.definite(new PairEvaluator(joint, dimension).among(places), places.size()),
            example + " is not positive definite on a lattice of step " + lattice.spacing(0));
      }
    }
  }
}
