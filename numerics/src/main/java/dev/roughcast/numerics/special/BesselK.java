package dev.roughcast.numerics.special;

import org.apache.commons.math3.special.Gamma;

/**
 * The modified Bessel function of the second kind, K_nu(x), for real order.
 *
 * <p>The order is split as nu = n + mu with |mu| at most 1/2. K_mu and K_(mu+1) come from Temme's
 * series (J. Comput. Phys. 19, 1975) up to x = 2, and beyond from the trapezoid rule on K_mu(x) =
 * integral over t &gt; 0 of exp(-x cosh t) cosh(mu t), which converges geometrically. The upward
 * recurrence, which is stable for K, does the rest.
 */
public final class BesselK {

  /** The series cancels more and more as x grows, while the trapezoid rule needs fewer nodes. */
  private static final double SERIES_LIMIT = 2;

  /** A term below this no longer changes a sum of about 1. */
  private static final double NEGLIGIBLE = 1e-18;

  /** The recurrence is scaled down by this power of two, which is exact, before it can overflow. */
  private static final double RESCALE = 0x1p500;

  private BesselK() {}

  /** Returns K_nu(x) for x at least 0. */
  public static double value(double nu, double x) {
    double order = Math.abs(nu);
    if (x == 0) {
      return Double.POSITIVE_INFINITY;
    }
    long steps = Math.round(order);
    double mu = order - (double) steps;
    Pair k = scaled(mu, x);
    double current = k.lower;
    double next = k.upper;
    for (long i = 1; i <= steps; i++) {
      double after = current + 2 * (mu + (double) i) / x * next;
      current = next;
      next = after;
    }
    return current * Math.exp(-x);
  }

  /**
   * Returns the Matern correlation x^nu K_nu(x) / (2^(nu-1) Gamma(nu)) for nu above 0. It lies in
   * [0, 1], and is found without forming the factors, which overflow for large nu.
   */
  public static double matern(double nu, double x) {
    if (x < 1e-150) {
      return x > 0 && nu < 1
          ? 1 - Math.pow(x / 2, 2 * nu) * Gamma.gamma(1 - nu) / Gamma.gamma(1 + nu)
          : 1;
    }
    if (x > 800 + 2 * nu) {
      return 0;
    }
    if (nu <= 2) {
      return 2 * Math.pow(x / 2, nu) * value(nu, x) / Gamma.gamma(nu);
    }
    // With f_v the correlation of order v: f_(v+1) = f_v + x^2 f_(v-1) / (4 v (v - 1)).
    long steps = (long) Math.ceil(nu) - 2;
    double base = nu - (double) steps - 1;
    double previous = scaledMatern(base, x);
    double current = scaledMatern(base + 1, x);
    double logFactor = -x;
    for (long i = 1; i <= steps; i++) {
      double order = base + (double) i;
      double next = current + x * x / (4 * order * (base + (double) (i - 1))) * previous;
      previous = current;
      current = next;
      if (current > RESCALE) {
        previous /= RESCALE;
        current /= RESCALE;
        logFactor += Math.log(RESCALE);
      }
    }
    return logFactor > -700
        ? current * Math.exp(logFactor)
        : Math.exp(logFactor + Math.log(current));
  }

  /** The Matern correlation times exp(x), for an order in (0, 2]. */
  private static double scaledMatern(double nu, double x) {
    long steps = Math.round(nu);
    double mu = nu - (double) steps;
    Pair k = scaled(mu, x);
    double bessel =
        switch ((int) steps) {
          case 0 -> k.lower;
          case 1 -> k.upper;
          default -> k.lower + 2 * (mu + 1) / x * k.upper;
        };
    return 2 * Math.pow(x / 2, nu) * bessel / Gamma.gamma(nu);
  }

  /** K_mu(x) and K_(mu+1)(x), both times exp(x). */
  private record Pair(double lower, double upper) {}

  private static Pair scaled(double mu, double x) {
    return x <= SERIES_LIMIT ? series(mu, x) : trapezoid(mu, x);
  }

  private static Pair series(double mu, double x) {
    double plus = Gamma.invGamma1pm1(mu); // 1 / Gamma(1 + mu) - 1, free of cancellation
    double minus = Gamma.invGamma1pm1(-mu);
    double odd = mu == 0 ? -Gamma.GAMMA : (minus - plus) / (2 * mu);
    double even = 1 + (minus + plus) / 2;
    double log = Math.log(2 / x);
    double power = Math.pow(x / 2, -mu);
    double sinhOverMu = mu == 0 ? log : Math.sinh(mu * log) / mu;
    double reflection = mu == 0 ? 1 : Math.PI * mu / Math.sin(Math.PI * mu);

    double f = reflection * (odd * (power + 1 / power) / 2 + even * sinhOverMu);
    double p = power / (2 * (1 + plus));
    double q = 1 / (2 * power * (1 + minus));
    double weight = 1;
    double lower = f;
    double upper = p;
    for (int k = 1; weight > NEGLIGIBLE; k++) {
      f = (k * f + p + q) / (k * k - mu * mu);
      p /= k - mu;
      q /= k + mu;
      weight *= x * x / (4 * k);
      lower += weight * f;
      upper += weight * (p - k * f);
    }
    double scale = Math.exp(x);
    return new Pair(lower * scale, upper * 2 / x * scale);
  }

  private static Pair trapezoid(double mu, double x) {
    double step = Math.min(0.17, 0.6 / Math.sqrt(x));
    double lower = 0.5;
    double upper = 0.5;
    double term = step > 0 ? 1 : 0;
    // The JDK's sinh and cosh are slow native calls, so each node's come from the last one's.
    double sinhStep = Math.sinh(step / 2);
    double coshStep = Math.sqrt(1 + sinhStep * sinhStep);
    double lowerStep = Math.exp(mu * step);
    double upperStep = Math.exp((mu + 1) * step);
    double half = 0; // sinh(t / 2)
    double lowerPower = 1; // exp(mu t)
    double upperPower = 1;
    while (term > NEGLIGIBLE) {
      half = half * coshStep + Math.sqrt(1 + half * half) * sinhStep;
      lowerPower *= lowerStep;
      upperPower *= upperStep;
      double decay = Math.exp(-2 * x * half * half);
      term = decay * (upperPower + 1 / upperPower) / 2;
      lower += decay * (lowerPower + 1 / lowerPower) / 2;
      upper += term;
    }
    return new Pair(lower * step, upper * step);
  }
}
