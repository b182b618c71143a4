package dev.roughcast.api.model;

import dev.roughcast.api.Kind;
import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.error.InputException;
import java.util.Optional;
import java.util.OptionalDouble;

/** The factor sigma(s), never negative, that scales the noise of a moving average. */
@FunctionalInterface
public interface VolatilityField {
  /** The kind of volatility fields. */
  Kind<VolatilityField> KIND = new Kind<>("volatility", VolatilityField.class);

  /**
   * Prepares to draw sigma.
   *
   * @param cells the centres of the noise cells, which extend beyond the output by the reach
   * @throws InputException if sigma cannot be drawn there
   */
  VolatilityPlan plan(Grid cells);

  /** Returns sigma if it is the same everywhere and in every sample. */
  default OptionalDouble constant() {
    return OptionalDouble.empty();
  }

  /** As {@link Model#whyNotAddressable}. */
  default Optional<String> whyNotAddressable() {
    return constant().isPresent()
        ? Optional.empty()
        : Optional.of(
            "its plugin does not say that its values are the same in every window; use a formula,"
                + " or log-variance of a moving-average");
  }
}
