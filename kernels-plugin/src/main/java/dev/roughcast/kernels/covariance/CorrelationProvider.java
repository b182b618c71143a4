package dev.roughcast.kernels.covariance;

import dev.roughcast.api.Arguments;
import dev.roughcast.api.Parameter;
import dev.roughcast.api.Provider;
import dev.roughcast.api.error.InputException;
import dev.roughcast.api.kernel.Covariance;
import dev.roughcast.api.kernel.IsotropicCovariance;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;

/**
 * Provides a correlation of x = r / scale, with {@code practical-range} as the other way to scale
 * it.
 */
abstract class CorrelationProvider extends Provider<Covariance> {

  /**
   * The correlation at the practical range, where by convention the variogram reaches 95% of its
   * sill.
   */
  private static final double PRACTICAL = 0.05;

  private static final Parameter<Double> SCALE =
      Parameter.number(
              "scale",
              "divides the distance, with no hidden factor; 1 unless it or practical-range is"
                  + " given")
          .above(0)
          .optional();
  private static final Parameter<Double> RANGE =
      Parameter.number(
              "practical-range",
              "in place of scale: where the correlation first falls to 0.05, or for one that ends,"
                  + " where it ends")
          .above(0)
          .optional();

  CorrelationProvider(String name, String summary, Parameter<?>... own) {
    super(
        Covariance.KIND,
        name,
        summary,
        Stream.concat(Stream.of(own), Stream.of(SCALE, RANGE)).toArray(Parameter<?>[]::new));
  }

  /** Returns the correlation at x, which for a compact one is below 1. */
  abstract DoubleUnaryOperator correlation(Arguments arguments);

  /** Returns whether the correlation is 0 from x = 1 on. */
  boolean compact() {
    return false;
  }

  /** Returns whether the correlation is a mixture of Gaussian ones, whatever its parameters. */
  boolean gaussianMixture() {
    return false;
  }

  /** Refuses a domain of more axes than the correlation is positive definite in. */
  final void requireDimension(Arguments arguments, int most, String remedy) {
    int dimension = arguments.context().dimension();
    if (dimension > most) {
      throw new InputException(
          name() + " is not a valid covariance in " + dimension + "-D; " + remedy);
    }
  }

  @Override
  public final Covariance create(Arguments arguments) {
    DoubleUnaryOperator correlation = correlation(arguments);
    Optional<Double> range = arguments.find(RANGE);
    if (range.isPresent() && arguments.find(SCALE).isPresent()) {
      throw InputException.at(RANGE.name(), "and scale both set the length; keep one");
    }
    double scale = arguments.find(SCALE).orElse(1.0);
    if (range.isPresent()) {
      scale = compact() ? range.get() : range.get() / crossing(correlation);
    }
    return new Scaled(
        correlation, scale, compact() ? scale : Double.POSITIVE_INFINITY, gaussianMixture());
  }

  /**
   * Finds where the correlation falls to {@link #PRACTICAL}. Steps of a tenth do not pass over the
   * trough of a hole effect.
   */
  private static double crossing(DoubleUnaryOperator correlation) {
    double high = 1;
    while (correlation.applyAsDouble(high) > PRACTICAL && high < 1e100) {
      high *= 1.1;
    }
    double low = high / 1.1;
    while (correlation.applyAsDouble(low) <= PRACTICAL && low > 1e-100) {
      low /= 1.1;
    }
    if (high >= 1e100 || low <= 1e-100) {
      throw InputException.at(
          RANGE.name(), "would give a scale too extreme to compute with; state the scale");
    }
    for (int step = 0; step < 400 && high - low > Math.ulp(high); step++) {
      double middle = (low + high) / 2;
      if (correlation.applyAsDouble(middle) > PRACTICAL) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return high;
  }

  private record Scaled(
      DoubleUnaryOperator correlation, double scale, double support, boolean gaussianMixture)
      implements IsotropicCovariance {
    @Override
    public double profile(double r) {
      return r >= support || r / scale > 1e150 ? 0 : correlation.applyAsDouble(r / scale);
    }
  }
}
