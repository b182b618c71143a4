package example;

import dev.roughcast.api.Arguments;
import dev.roughcast.api.Parameter;
import dev.roughcast.api.Provider;
import dev.roughcast.api.kernel.Covariance;
import dev.roughcast.api.kernel.CrossCovariance;
import dev.roughcast.api.kernel.IsotropicCovariance;

/**
 * Variables that all smooth the same noise, each with a Gaussian kernel of its own width. Your own
 * formulas must be positive definite together; the inherited test checks that on some lattices.
 */
public final class SharedNoise extends Provider<CrossCovariance> {
  private static final Parameter<double[]> SCALES =
      Parameter.numbers("scales", "the scale of each variable's Gaussian covariance").above(0);

  /** Declares the name, the summary and the parameters. */
  public SharedNoise() {
    super(CrossCovariance.KIND, "shared-noise", "one noise, smoothed by several widths", SCALES);
  }

  @Override
  public CrossCovariance create(Arguments arguments) {
    return new Smoothed(arguments.get(SCALES), arguments.context().dimension());
  }

  private record Smoothed(double[] scales, int dimension) implements CrossCovariance {
    @Override
    public int variables() {
      return scales.length;
    }

    /** The more two widths differ, the less their variables are correlated. */
    @Override
    public Covariance between(int first, int second) {
      double squared = (scales[first] * scales[first] + scales[second] * scales[second]) / 2;
      double correlation = Math.pow(scales[first] * scales[second] / squared, dimension / 2.0);
      IsotropicCovariance pair = r -> correlation * Math.exp(-r * r / squared);
      return pair;
    }
  }
}
