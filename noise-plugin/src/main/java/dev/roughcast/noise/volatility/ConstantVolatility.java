package dev.roughcast.noise.volatility;

import dev.roughcast.api.Arguments;
import dev.roughcast.api.Parameter;
import dev.roughcast.api.Provider;
import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.model.VolatilityField;
import dev.roughcast.api.model.VolatilityPlan;
import java.util.Arrays;
import java.util.OptionalDouble;

/** The same sigma everywhere. */
public record ConstantVolatility(double value) implements VolatilityField {
  private static final Parameter<Double> VALUE =
      Parameter.number("value", "the volatility sigma, which multiplies the field")
          .atLeast(0)
          .orElse(1);

  @Override
  public VolatilityPlan plan(Grid cells) {
    double[] sigma = new double[Math.toIntExact(cells.size())];
    Arrays.fill(sigma, value);
    return FixedVolatilityPlan.of(sigma);
  }

  @Override
  public OptionalDouble constant() {
    return OptionalDouble.of(value);
  }

  /** Provides {@code constant}. */
  public static final class Factory extends Provider<VolatilityField> {
    /** Declares the provider. */
    public Factory() {
      super(KIND, "constant", "the same volatility sigma everywhere", VALUE);
    }

    @Override
    public VolatilityField create(Arguments arguments) {
      return new ConstantVolatility(arguments.get(VALUE));
    }
  }
}
