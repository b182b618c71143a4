package dev.roughcast.numerics.kernel;

import dev.roughcast.api.kernel.Covariance;
import dev.roughcast.api.kernel.Radial;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;

/**
 * A function of another covariance's value that is 0 at 0, such as the covariance of a transformed
 * field.
 */
public record MappedCovariance(Covariance inner, DoubleUnaryOperator change, int dimension)
    implements Covariance {
  @Override
  public double value(double[] lag) {
    return change.applyAsDouble(inner.value(lag));
  }

  @Override
  public Optional<Radial> radial() {
    return inner.radial().map(own -> new Radial(own.profile().andThen(change), own.metric()));
  }

  @Override
  public double support() {
    return inner.support();
  }

  @Override
  public double nugget() {
    double variance = inner.value(new double[dimension]);
    return change.applyAsDouble(variance) - change.applyAsDouble(variance - inner.nugget());
  }
}
