package dev.roughcast.schemes.movingaverage.modulation;

import dev.roughcast.api.Formula;
import dev.roughcast.api.model.MovingAverage;
import dev.roughcast.api.model.RandomMeasure;
import dev.roughcast.numerics.formula.ConstantFormula;
import dev.roughcast.numerics.formula.MappedFormula;
import dev.roughcast.numerics.quadrature.Ceiling;

/**
 * The factors of a moving average's noise that are the same in every sample: a fixed sigma, or the
 * root of an E sigma^2 that changes with the place, and the control density. Each is 1 if the law
 * has none. A value that is negative or not finite counts as 0 here; a plan refuses one at the
 * centre of any of its cells. Thread-safe.
 */
public final class Modulation {
  private static final Formula ONE = new ConstantFormula(1);

  private final RandomMeasure noise;
  private final boolean random;
  private final Formula sigma;
  private final Formula density;

  /** Reads them from a law. */
  public Modulation(MovingAverage law) {
    noise = law.noise();
    random = law.volatility().constant().isEmpty() && law.volatility().fixed().isEmpty();
    sigma =
        law.volatility()
            .fixed()
            .or(
                () ->
                    law.volatility()
                        .meanSquare()
                        .map(square -> new MappedFormula(square, Math::sqrt)))
            .filter(ConstantFormula::varies)
            .orElse(ONE);
    density = law.noise().controlDensity().orElse(ONE);
  }

  /** Reads them from a noise with no volatility. */
  public Modulation(RandomMeasure noise) {
    this.noise = noise;
    random = false;
    sigma = ONE;
    density = noise.controlDensity().orElse(ONE);
  }

  RandomMeasure noise() {
    return noise;
  }

  /** Returns whether either factor differs from 1. */
  public boolean varies() {
    return sigmaVaries() || noise.controlDensity().isPresent();
  }

  /** Returns whether {@link #sigma} holds the volatility's size, which is otherwise one number. */
  public boolean sigmaVaries() {
    return ConstantFormula.varies(sigma);
  }

  /** Returns whether the volatility differs between samples, for all that is known. */
  public boolean random() {
    return random;
  }

  /** Returns the factor of the noise's values. */
  public double sigma(double x, double y, double z) {
    return usable(sigma.value(x, y, z));
  }

  /** Returns the factor of the cells' volumes. */
  public double density(double x, double y, double z) {
    return usable(density.value(x, y, z));
  }

  /** Returns the noise's variance per unit volume, relative to that with both factors 1. */
  public double variance(double x, double y, double z) {
    double value = sigma(x, y, z);
    return value * value * density(x, y, z);
  }

  /** Returns the factor by which a kernel's L^order norm is weighed at a place. */
  public double strength(double order, double x, double y, double z) {
    double volume = density(x, y, z);
    return sigma(x, y, z)
        * (volume == 1 || order == 2 ? Math.sqrt(volume) : Math.pow(volume, 1 / order));
  }

  /**
   * Returns what takes means of {@link #variance}; a wary one also looks for narrow peaks, at ten
   * times the cost.
   */
  public CellMean variances(boolean wary) {
    return new CellMean(this::variance, wary ? ceiling(2) : Ceiling.UNKNOWN);
  }

  /** Returns an upper limit on sigma^power times the density. */
  Ceiling ceiling(int power) {
    return (low, high) ->
        (power == 0 ? 1 : Math.pow(Ceiling.size(sigma.limits(low, high)), power))
            * Ceiling.size(density.limits(low, high));
  }

  private static double usable(double value) {
    return value > 0 && value < Double.POSITIVE_INFINITY ? value : 0;
  }
}
