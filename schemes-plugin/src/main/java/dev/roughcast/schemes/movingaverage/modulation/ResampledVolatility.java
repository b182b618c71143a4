package dev.roughcast.schemes.movingaverage.modulation;

import dev.roughcast.api.model.VolatilityPlan;
import dev.roughcast.api.plan.Accuracy;
import dev.roughcast.api.plan.Memory;
import dev.roughcast.api.plan.Moment;
import dev.roughcast.api.plan.Sampler;
import dev.roughcast.api.plan.Sampling;
import dev.roughcast.api.plan.SteppedAverage;
import java.util.Optional;
import java.util.function.Function;

/**
 * A volatility that is drawn on other cells than those of its own plan, with that plan's report.
 *
 * @param samplers makes a sampler of sigma on those cells
 * @param extra the memory that this takes beside the plan's own
 */
public record ResampledVolatility(
    VolatilityPlan own, Function<Sampling, Sampler> samplers, Memory extra)
    implements VolatilityPlan {
  @Override
  public Sampler sampler(Sampling sampling) {
    return samplers.apply(sampling);
  }

  @Override
  public Memory memory() {
    return own.memory().plus(extra);
  }

  @Override
  public Optional<Moment> meanSquare() {
    return own.meanSquare();
  }

  @Override
  public double meanSquareError() {
    return own.meanSquareError();
  }

  @Override
  public Optional<SteppedAverage> squareAsAverage() {
    return own.squareAsAverage();
  }

  @Override
  public Accuracy report(Accuracy accuracy) {
    return own.report(accuracy);
  }
}
