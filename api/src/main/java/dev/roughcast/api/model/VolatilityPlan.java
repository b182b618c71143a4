package dev.roughcast.api.model;

import dev.roughcast.api.plan.Accuracy;
import dev.roughcast.api.plan.Layers;
import dev.roughcast.api.plan.Memory;
import dev.roughcast.api.plan.Moment;
import dev.roughcast.api.plan.Sampler;
import dev.roughcast.api.plan.Sampling;
import dev.roughcast.api.plan.SteppedAverage;
import java.util.Optional;

/** A volatility field on a grid, ready to draw. Immutable and thread-safe. */
public interface VolatilityPlan {
  /** Returns a sampler whose layer {@link Layers#FIELD} is sigma. */
  Sampler sampler(Sampling sampling);

  /** Returns the memory that the plan and each sampler hold. */
  Memory memory();

  /** Returns E sigma^2, or nothing if it is infinite, is unknown or varies in space. */
  default Optional<Moment> meanSquare() {
    return Optional.empty();
  }

  /** Returns the largest relative error in E sigma^2 at any place, which a nested plan causes. */
  default double meanSquareError() {
    return meanSquare()
        .filter(square -> square.simulated() != square.model() && Double.isFinite(square.model()))
        .map(square -> Math.abs(square.simulated() / square.model() - 1))
        .orElse(0.0);
  }

  /** Returns sigma^2 as a moving average, if it is drawn as one. */
  default Optional<SteppedAverage> squareAsAverage() {
    return Optional.empty();
  }

  /** Adds to a plan's report whatever the user should know of sigma. */
  default Accuracy report(Accuracy accuracy) {
    return accuracy;
  }
}
