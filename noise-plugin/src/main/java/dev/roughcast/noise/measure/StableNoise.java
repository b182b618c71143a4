package dev.roughcast.noise.measure;

import dev.roughcast.api.Arguments;
import dev.roughcast.api.Formula;
import dev.roughcast.api.Parameter;
import dev.roughcast.api.Provider;
import dev.roughcast.api.error.InputException;
import dev.roughcast.api.model.RandomMeasure;
import dev.roughcast.api.plan.RandomStream;
import dev.roughcast.numerics.formula.ConstantFormula;
import dev.roughcast.support.text.NumberText;
import java.util.OptionalDouble;

/**
 * A cell of volume v is S_alpha(scale v^(1/alpha), beta, 0): Example 2.2 of Karcher, Scheffler and
 * Spodarev.
 */
public final class StableNoise implements RandomMeasure {
  private static final Parameter<Double> ALPHA =
      Parameter.number(
              "alpha",
              "the stability index: a smaller one gives heavier tails, moments exist only below it,"
                  + " and 2 is Gaussian")
          .above(0)
          .atMost(2);
  private static final Parameter<Formula> BETA =
      Parameter.formula(
              "beta",
              "the skewness, from -1 to 1: a number, or a formula of the place",
              "x",
              "y",
              "z")
          .orElse(0);
  private static final Parameter<Double> SCALE =
      Parameter.number("scale", "the scale of a cell of volume 1").above(0).orElse(1);

  private final double alpha;
  private final double beta;
  private final double logScale;
  private final ChambersMallowsStuck standard;

  private StableNoise(double alpha, double beta, double scale) {
    this.alpha = alpha;
    this.beta = beta;
    logScale = Math.log(scale);
    standard = new ChambersMallowsStuck(alpha, beta);
  }

  @Override
  public void draw(RandomStream random, double volume, double[] cells, int count) {
    standard.fill(random, logScale + Math.log(volume) / alpha, cells, count);
  }

  @Override
  public OptionalDouble cumulant(int order) {
    return order < alpha ? OptionalDouble.of(0) : OptionalDouble.empty();
  }

  @Override
  public double activityIndex() {
    return alpha;
  }

  @Override
  public double momentIndex() {
    return alpha;
  }

  @Override
  public boolean nonNegative() {
    return alpha < 1 && beta == 1;
  }

  /** Provides {@code stable}. */
  public static final class Factory extends Provider<RandomMeasure> {
    /** Declares the provider. */
    public Factory() {
      super(KIND, "stable", "alpha-stable noise, with tails like x^-alpha", ALPHA, BETA, SCALE);
    }

    @Override
    public String details() {
      return """
      The parameters are Samorodnitsky and Taqqu's: Nolan's S1, SciPy's default, and pm = 1 in
      R's stabledist. Alpha 2 is Gaussian with variance 2 scale^2. With beta not 0, the law's
      centre runs off like beta tan(pi alpha / 2) as alpha nears 1. It is never negative for
      alpha below 1 and beta 1.\
      """;
    }

    @Override
    public RandomMeasure create(Arguments arguments) {
      double scale = arguments.get(SCALE);
      double alpha = arguments.get(ALPHA);
      Formula beta = arguments.get(BETA);
      boolean varies = ConstantFormula.varies(beta);
      if (!varies && !(Math.abs(beta.value(0, 0, 0)) <= 1)) {
        throw InputException.at(
            BETA.name(), "must be from -1 to 1; got " + NumberText.number(beta.value(0, 0, 0)));
      }
      if (alpha == 2) {
        return new GaussianNoise(2 * scale * scale);
      }
      return varies
          ? new VaryingStableNoise(
              new StableNoise(alpha, 1, scale), new StableNoise(alpha, -1, scale), beta)
          : new StableNoise(alpha, beta.value(0, 0, 0), scale);
    }
  }
}
