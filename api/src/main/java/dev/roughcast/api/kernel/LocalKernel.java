package dev.roughcast.api.kernel;

import dev.roughcast.api.error.InputException;
import java.util.Optional;

/**
 * A kernel f_t(s) that is not a function of t - s alone. It must have a finite {@link #support} in
 * the lag, and be finite everywhere. A Holder constant must hold in the lag, at every place.
 */
public interface LocalKernel extends Kernel {
  /** Returns f_t(s) at the place t and the lag t - s. Neither keep nor change the arrays. */
  double value(double[] place, double[] lag);

  /** As {@link Kernel#limits}, at the place t. */
  default double[] limits(double[] place, double[] low, double[] high) {
    return new double[] {Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY};
  }

  /** Refuses, so that no scheme takes this kernel for a stationary one. */
  @Override
  default double value(double[] lag) {
    throw new InputException(
        "the kernel changes with the place, and this needs one that does not; use the scheme step,"
            + " haar or shot-noise");
  }

  @Override
  default Optional<LocalKernel> local() {
    return Optional.of(this);
  }

  /**
   * As {@link Kernel#limits}, for the noise or the parent at the place s, so that t is s plus the
   * lag.
   */
  default double[] limitsFrom(double[] source, double[] low, double[] high) {
    return new double[] {Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY};
  }
}
