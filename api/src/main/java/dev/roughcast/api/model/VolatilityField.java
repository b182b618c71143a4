package dev.roughcast.api.model;

import dev.roughcast.api.Context;
import dev.roughcast.api.Formula;
import dev.roughcast.api.Kind;
import dev.roughcast.api.domain.Domain;
import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.domain.NestedGrids;
import dev.roughcast.api.error.InputException;
import dev.roughcast.api.kernel.Covariance;
import dev.roughcast.api.plan.Accuracy;
import dev.roughcast.api.plan.Plan;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * The factor sigma(s), never negative, that scales the noise of a moving average, or a field
 * itself.
 */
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

  /**
   * Prepares to draw sigma, with any nested field planned closely enough.
   *
   * @param aim the relative error wanted in E sigma^2; to miss it is no fault
   */
  default VolatilityPlan plan(Grid cells, double aim) {
    return plan(cells);
  }

  /**
   * Plans a random sigma at the places themselves, on whichever {@linkplain Context#axes axes} the
   * scenario has. The plan's field is sigma. Its {@link Accuracy#MAX_COVARIANCE_ERROR}, if it has
   * one, is the largest error in E sigma(s) sigma(t) over the largest E sigma^2.
   *
   * @return nothing, by default, if sigma is {@link #fixed} or needs a flat grid
   */
  default Optional<Plan> planAt(Domain places) {
    return Optional.empty();
  }

  /**
   * Returns sigma as a function of x, y and z, if it is the same in every sample. Schemes then take
   * it wherever they need it, and measure what their cells lose of it.
   */
  default Optional<Formula> fixed() {
    return Optional.empty();
  }

  /** Returns E sigma^2 as a function of x, y and z, if sigma is random and that is known. */
  default Optional<Formula> meanSquare() {
    return Optional.empty();
  }

  /**
   * Returns the covariance of sigma^2 / E sigma^2, if sigma is random and that is known. Schemes
   * measure from it what holding sigma constant on a cell does to the field's tails.
   */
  default Optional<Covariance> squareCovariance() {
    return Optional.empty();
  }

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

  /**
   * Returns what plans one realisation of a random sigma on several nested grids, if the volatility
   * can. The scheme {@code multilevel} then sums far noise on coarse cells. Without this, and
   * without {@link #fixed} or {@link #squareCovariance}, it keeps to one level.
   */
  default Optional<NestedPlanner> nested() {
    return Optional.empty();
  }

  /** Plans a volatility on nested grids. */
  @FunctionalInterface
  interface NestedPlanner {
    /**
     * Prepares to draw sigma. On each cell, sigma^2 must have the mean that it has at the cell's
     * centre.
     *
     * @param aim the relative error wanted in E sigma^2, if the volatility's own choices are not
     *     close enough
     * @throws InputException if sigma cannot be drawn there
     */
    VolatilityPlan plan(NestedGrids cells, OptionalDouble aim);
  }
}
