package dev.roughcast.models.transform;

import dev.roughcast.api.Arguments;
import dev.roughcast.api.Parameter;
import dev.roughcast.api.Provider;
import dev.roughcast.api.domain.Domain;
import dev.roughcast.api.model.Model;
import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.special.Erf;

/** One value where a field exceeds a level, and another elsewhere: an excursion set. */
public final class Threshold extends Pointwise {
  private static final Parameter<Double> LEVEL =
      Parameter.number("level", "the value of the field at which it is cut").orElse(0);
  private static final Parameter<Double> ABOVE =
      Parameter.number("above", "the value where the field is above the level").orElse(1);
  private static final Parameter<Double> BELOW =
      Parameter.number("below", "the value elsewhere").orElse(0);

  private final double level;
  private final double above;
  private final double below;

  private Threshold(Arguments arguments) {
    super(arguments);
    level = arguments.get(LEVEL);
    above = arguments.get(ABOVE);
    below = arguments.get(BELOW);
  }

  @Override
  void apply(double[] latent, Domain domain, double[] values) {
    Arrays.setAll(values, i -> Double.isNaN(latent[i]) ? Double.NaN : cut(latent[i]));
  }

  private double cut(double value) {
    return value > level ? above : below;
  }

  @Override
  Optional<DoubleUnaryOperator> change() {
    return Optional.of(this::cut);
  }

  @Override
  OptionalDouble variance(double mean, double variance) {
    double share =
        variance > 0 ? Erf.erfc(Math.abs(level - mean) / Math.sqrt(2 * variance)) / 2 : 0;
    return OptionalDouble.of(share * (1 - share) * (above - below) * (above - below));
  }

  @Override
  boolean nonNegative(Domain domain, boolean latentNonNegative) {
    return above >= 0 && below >= 0;
  }

  @Override
  OptionalDouble mean(double mean, double variance) {
    return OptionalDouble.of(
        below + (above - below) * Erf.erfc((level - mean) / Math.sqrt(2 * variance)) / 2);
  }

  /** Provides {@code threshold}. */
  public static final class Factory extends Provider<Model> {
    /** Declares the provider. */
    public Factory() {
      super(
          KIND,
          "threshold",
          "one value where a field is above a level, and another elsewhere",
          FIELD,
          LEVEL,
          ABOVE,
          BELOW);
    }

    @Override
    public Model create(Arguments arguments) {
      return new Threshold(arguments);
    }
  }
}
