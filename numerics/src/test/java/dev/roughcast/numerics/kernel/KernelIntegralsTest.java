package dev.roughcast.numerics.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.roughcast.api.Formula;
import dev.roughcast.api.domain.Metric;
import dev.roughcast.api.kernel.Kernel;
import dev.roughcast.api.kernel.Radial;
import dev.roughcast.numerics.formula.FormulaParser;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.math3.special.Erf;
import org.apache.commons.math3.special.Gamma;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class KernelIntegralsTest {
  /** A formula of r, x, y and z, with its limits. */
  static Kernel kernel(String text, boolean radial) {
    Formula formula = FormulaParser.parse(text, Map.of("r", 0, "x", 1, "y", 2, "z", 3));
    return new Kernel() {
      @Override
      public double value(double[] lag) {
        double[] at = Arrays.copyOf(lag, 3);
        return formula.value(
            Math.sqrt(at[0] * at[0] + at[1] * at[1] + at[2] * at[2]), at[0], at[1], at[2]);
      }

      @Override
      public Optional<Radial> radial() {
        return Optional.of(new Radial(r -> formula.value(r, 0, 0, 0), Metric.EUCLIDEAN))
            .filter(any -> radial);
      }

      @Override
      public double[] limits(double[] low, double[] high) {
        double[] lows = new double[4];
        double[] highs = new double[4];
        for (int axis = 0; axis < low.length; axis++) {
          lows[0] = Math.hypot(lows[0], Math.max(0, Math.max(low[axis], -high[axis])));
          highs[0] = Math.hypot(highs[0], Math.max(-low[axis], high[axis]));
          lows[axis + 1] = low[axis];
          highs[axis + 1] = high[axis];
        }
        return formula.limits(lows, highs);
      }
    };
  }

  static Stream<Arguments> shapes() {
    double pi = Math.PI;
    return Stream.of(
        Arguments.of("exp(-((2*x+y)^2/45 + (x-2*y)^2/0.05))", 2, pi * 0.15),
        Arguments.of("exp(-((2*x+y)^2/45 + (x-2*y)^2/0.0005))", 2, pi * 0.015),
        Arguments.of("exp(-((x-4)^2+(y-2)^2)/0.25)", 2, pi / 8),
        Arguments.of("exp(-((x-400)^2+(y-230)^2)/0.25)", 2, pi / 8),
        Arguments.of("exp(-r^2) + 30 * exp(-((x-41)^2+(y-17)^2)/0.0004)", 2, pi / 2 * 1.36),
        Arguments.of("(abs(x)<1.5)*(abs(y)<0.5)", 2, 3.0),
        Arguments.of("(abs(x+y)<1.3)*(abs(x-y)<0.7)", 2, 1.82),
        Arguments.of("(abs(x)<1.1)*(abs(y)<0.7)*(abs(z-3)<0.3)", 3, 1.848),
        Arguments.of(
            "exp(-((x+y+z)^2/30 + (x-y)^2/0.2 + (x+y-2*z)^2/0.6))",
            3,
            Math.pow(pi / 2, 1.5) * Math.sqrt(0.1)),
        Arguments.of("exp(-x/1e-9) * (x > 0)", 1, 0.5e-9),
        Arguments.of("r^-0.95 * exp(-r) * (x > 0)", 2, pi * Gamma.gamma(0.1) / Math.pow(2, 0.1)),
        Arguments.of("(1 + r^2)^-0.55 * (y > 0)", 2, pi * 5));
  }

  @ParameterizedTest
  @MethodSource("shapes")
  @Tag("study")
  void anyShapeHasItsSquareIntegratedWithinTheEstimate(
      String formula, int dimension, double right) {
    KernelIntegrals integrals = new KernelIntegrals(kernel(formula, false), dimension);
    assertThat(integrals.error(2)).isLessThan(1e-4);
    assertThat(integrals.squaredNorm() / right).isCloseTo(1, within(integrals.error(2) + 1e-6));
  }

  @Test
  void aThinRingIsFound() {
    KernelIntegrals integrals =
        new KernelIntegrals(kernel("exp(-r^2) + exp(-((r-37)/0.05)^2)", true), 2);
    double right = Math.PI / 2 + 2 * Math.PI * 37 * 0.05 * Math.sqrt(Math.PI / 2);
    assertThat(integrals.squaredNorm() / right).isCloseTo(1, within(integrals.error(2) + 1e-6));
    assertThat(integrals.error(2)).isLessThan(1e-3);
  }

  @Test
  void aQuadratureThatCannotConvergeSaysSo() {
    KernelIntegrals integrals =
        new KernelIntegrals(kernel("exp(-r^2) * (sin(1e5 * x * y * z) > 0.99)", false), 3);
    assertThat(integrals.error(2)).isGreaterThan(1e-3);
  }

  @Test
  void theShareOutsideABoxIsThatOfTheBell() {
    KernelIntegrals integrals =
        new KernelIntegrals(kernel("exp(-((x-1)^2 + (y/0.1)^2) / 2)", false), 2);
    double inside = (Erf.erf(2) + Erf.erf(4)) / 2 * Erf.erf(2.5);
    assertThat(integrals.shareOutside(new double[] {3, 0.25})).isCloseTo(1 - inside, within(1e-7));
  }

  @Test
  void aRidgeHasItsCovarianceAtEveryLag() {
    KernelCovariance covariance =
        new KernelCovariance(
            new KernelIntegrals(kernel("exp(-((2*x+y)^2/45 + (x-2*y)^2/0.45))", false), 2));
    assertThat(covariance.at(4, 2, 0))
        .isCloseTo(0.45 * Math.PI * Math.exp(-20.0 / 18), within(2e-5));
  }
}
