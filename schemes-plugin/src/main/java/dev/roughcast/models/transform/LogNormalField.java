package dev.roughcast.models.transform;

import dev.roughcast.api.Arguments;
import dev.roughcast.api.Provider;
import dev.roughcast.api.domain.Domain;
import dev.roughcast.api.model.Model;
import dev.roughcast.api.plan.Accuracy;
import dev.roughcast.numerics.special.Exponentials;
import dev.roughcast.numerics.validation.GaussianData;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;

/** exp(field). For a Gaussian field of mean m and variance v, the mean is exp(m + v / 2). */
public final class LogNormalField extends Pointwise {
  private static final String SCALE =
      "The nested field's mean, covariance and data are on the log scale.";

  private LogNormalField(Arguments arguments) {
    super(arguments);
  }

  @Override
  void apply(double[] latent, Domain domain, double[] values) {
    Exponentials.fill(latent, 1, values, 0, values.length);
  }

  @Override
  Optional<DoubleUnaryOperator> change() {
    return Optional.of(Math::exp);
  }

  @Override
  Optional<GaussianData.Scale> scale() {
    return Optional.of(new GaussianData.Scale("logarithms", Math::exp));
  }

  @Override
  OptionalDouble variance(double mean, double variance) {
    return OptionalDouble.of(Math.expm1(variance) * Math.exp(2 * mean + variance));
  }

  @Override
  Accuracy describe(Accuracy accuracy, Domain domain) {
    return accuracy.note(SCALE);
  }

  @Override
  boolean nonNegative(Domain domain, boolean latentNonNegative) {
    return true;
  }

  @Override
  OptionalDouble mean(double mean, double variance) {
    return OptionalDouble.of(Math.exp(mean + variance / 2));
  }

  /** Provides {@code log-normal}. */
  public static final class Factory extends Provider<Model> {
    /** Declares the provider. */
    public Factory() {
      super(
          KIND,
          "log-normal",
          "the exponential of another field, whose mean and data are on the log scale",
          FIELD);
    }

    @Override
    public String details() {
      return SCALE
          + "\n"
          + "For data on the original scale, set condition.take-log. If the nested field is\n"
          + "Gaussian with mean m and variance v, the result has the mean exp(m + v/2).\n"
          + "The layer latent holds the nested field, before the exponential is taken.";
    }

    @Override
    public Model create(Arguments arguments) {
      return new LogNormalField(arguments);
    }
  }
}
