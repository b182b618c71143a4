package dev.roughcast.numerics.modulated;

import dev.roughcast.numerics.kernel.RadialTable;
import dev.roughcast.numerics.quadrature.GaussRule;
import java.util.function.DoubleUnaryOperator;

/**
 * A radial covariance, convolved with a normal density. That multiplies its spectrum by exp(-w^2
 * k^2 / 2) for the width w, so the difference of two such functions is a covariance too: that of
 * one band of scales.
 */
record BlurredCovariance(RadialTable covariance, int dimension, double width) {
  private static final GaussRule RULE = GaussRule.of(10);

  /** The normal density is below 1e-15 of its peak beyond this many widths. */
  private static final double REACH = 8.5;

  /** The first panel is halved so many times towards 0, where a rough covariance has its cusp. */
  private static final int HALVINGS = 24;

  /** From here on the asymptotic series of I0 is good to rounding. */
  private static final double LARGE_ARGUMENT = 25;

  /**
   * Returns the value at a distance. The panels do not move with it, which keeps the result smooth.
   */
  double at(double lag) {
    DoubleUnaryOperator integrand =
        r -> covariance.atSquared(r * r * width * width) * density(r, lag / width);
    double first = Math.max(0, Math.floor(lag / width - REACH));
    double sum = 0;
    for (int panel = first == 0 ? 1 : 0; panel <= 2 * REACH + 1; panel++) {
      sum += RULE.integrate(integrand, first + panel, first + panel + 1);
    }
    for (int half = 0; first == 0 && half <= HALVINGS; half++) {
      sum +=
          RULE.integrate(
              integrand, half == HALVINGS ? 0 : Math.scalb(0.5, -half), Math.scalb(1.0, -half));
    }
    return sum;
  }

  /** Returns the density of the length of a standard normal vector plus one of length h. */
  private double density(double r, double h) {
    double peak = Math.exp(-(r - h) * (r - h) / 2);
    double product = r * h;
    return switch (dimension) {
      case 1 -> peak * (1 + Math.exp(-2 * product)) / Math.sqrt(2 * Math.PI);
      case 2 -> peak * r * scaledBesselI0(product);
      default ->
          peak
              * r
              * r
              * (product == 0 ? 2 : -Math.expm1(-2 * product) / product)
              / Math.sqrt(2 * Math.PI);
    };
  }

  /** Returns exp(-x) I0(x), by Abramowitz and Stegun's 9.6.12 and 9.7.1. */
  private static double scaledBesselI0(double x) {
    boolean large = x >= LARGE_ARGUMENT;
    double sum = 1;
    double term = 1;
    for (int k = 1; term > Math.ulp(sum); k++) {
      term *= large ? (2.0 * k - 1) * (2 * k - 1) / (8 * k * x) : x * x / (4.0 * k * k);
      sum += term;
    }
    return large ? sum / Math.sqrt(2 * Math.PI * x) : sum * Math.exp(-x);
  }
}
