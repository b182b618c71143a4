package dev.roughcast.api.kernel;

import dev.roughcast.api.domain.Metric;
import java.util.Optional;

/** A kernel that depends on the Euclidean distance alone. */
@FunctionalInterface
@SuppressWarnings("FunctionalInterfaceMethodChanged") // a lambda is meant to be the profile
public interface IsotropicKernel extends Kernel {
  /** Returns the value at distance {@code r}. */
  double profile(double r);

  @Override
  default double value(double[] lag) {
    return new Radial(this::profile, Metric.EUCLIDEAN).value(lag);
  }

  @Override
  default Optional<Radial> radial() {
    return Optional.of(new Radial(this::profile, Metric.EUCLIDEAN));
  }
}
