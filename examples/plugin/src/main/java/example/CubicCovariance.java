package example;

import dev.roughcast.api.Arguments;
import dev.roughcast.api.Parameter;
import dev.roughcast.api.Provider;
import dev.roughcast.api.kernel.Covariance;
import dev.roughcast.api.kernel.IsotropicCovariance;

/**
 * The cubic model, which is like the spherical one but smooth at the origin, and is valid in up to
 * three dimensions. Your own formula must be positive definite too; the inherited test checks that
 * on some lattices. Roughcast adds {@code variance}, {@code nugget} and {@code anisotropy}.
 */
public final class CubicCovariance extends Provider<Covariance> {
  private static final Parameter<Double> SCALE =
      Parameter.number("scale", "the range, beyond which values are uncorrelated")
          .above(0)
          .orElse(1);

  /** Declares the name, the summary and the parameters. */
  public CubicCovariance() {
    super(Covariance.KIND, "cubic-model", "smooth at the origin, and 0 from r = scale", SCALE);
  }

  @Override
  public Covariance create(Arguments arguments) {
    return new Cubic(arguments.get(SCALE));
  }

  private record Cubic(double scale) implements IsotropicCovariance {
    /** 1 - 7 x^2 + 35/4 x^3 - 7/2 x^5 + 3/4 x^7 with x = r / scale, in factors. */
    @Override
    public double profile(double r) {
      double x = r / scale;
      return x < 1 ? Math.pow(1 - x, 4) * (1 + 4 * x + 3 * x * x + 0.75 * x * x * x) : 0;
    }

    /** Optional: the distance beyond which the formula is 0. Remove this if yours has none. */
    @Override
    public double support() {
      return scale;
    }
  }
}
