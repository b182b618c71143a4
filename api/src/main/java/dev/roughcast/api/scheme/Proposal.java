package dev.roughcast.api.scheme;

import dev.roughcast.api.Context;
import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.plan.Plan;
import java.util.Optional;
import java.util.function.Function;

/** A scheme's offer. {@code auto} takes the cheapest whose error meets the tolerance. */
public interface Proposal {
  /**
   * Returns the work per sample, in nominal nanoseconds: 2 per normal number, and 0.35 n log2(n)
   * per complex transform of n values. It must be quick, and must not depend on the machine.
   */
  double cost();

  /** Returns the error that the tolerance bounds, computing it if need be. */
  double error();

  /** Returns the plan. Nested models are planned here and no earlier. */
  Plan plan();

  /** Returns a flaw that the error does not show. {@code auto} then prefers any other offer. */
  default Optional<String> caveat() {
    return Optional.empty();
  }

  /**
   * Returns whether the scheme is exact when it works at all. It must be quick. Unless a tolerance
   * is stated, {@code auto} tries such offers first.
   */
  default boolean aimsAtExact() {
    return false;
  }

  /**
   * Returns what plans any window with this offer's choices, if the scheme keys its noise by the
   * place. An {@linkplain Context#addressable addressable} model calls this instead of {@link
   * #plan}, and its request's domain is a stand-in that has only the spacing in common with the
   * window.
   */
  default Optional<Function<Grid, Plan>> windows() {
    return Optional.empty();
  }
}
