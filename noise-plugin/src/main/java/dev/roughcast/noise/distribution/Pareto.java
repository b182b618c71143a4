package dev.roughcast.noise.distribution;

import dev.roughcast.api.Arguments;
import dev.roughcast.api.Parameter;
import dev.roughcast.api.Provider;
import dev.roughcast.api.model.Distribution;
import dev.roughcast.api.plan.RandomStream;
import java.util.OptionalDouble;

/** A power tail: P(X above x) = (min/x)^alpha. */
public record Pareto(double alpha, double min) implements Distribution {
  private static final Parameter<Double> ALPHA =
      Parameter.number(
              "alpha",
              "the power of the tail; a smaller one is heavier, and moments exist only below this"
                  + " order")
          .above(0);
  private static final Parameter<Double> MIN =
      Parameter.number("min", "the least value").above(0).orElse(1);

  @Override
  public double draw(RandomStream random) {
    return min * Math.exp(random.nextExponential() / alpha);
  }

  @Override
  public OptionalDouble moment(int order) {
    return order < alpha
        ? OptionalDouble.of(alpha / (alpha - order) * Math.pow(min, order))
        : OptionalDouble.empty();
  }

  @Override
  public boolean nonNegative() {
    return true;
  }

  @Override
  public double momentIndex() {
    return alpha;
  }

  /** Provides {@code pareto}. */
  public static final class Factory extends Provider<Distribution> {
    /** Declares the provider. */
    public Factory() {
      super(KIND, "pareto", "a power tail: P(X above x) = (min/x)^alpha", ALPHA, MIN);
    }

    @Override
    public Distribution create(Arguments arguments) {
      return new Pareto(arguments.get(ALPHA), arguments.get(MIN));
    }
  }
}
