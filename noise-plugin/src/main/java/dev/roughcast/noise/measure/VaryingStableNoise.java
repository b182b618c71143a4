package dev.roughcast.noise.measure;

import dev.roughcast.api.Formula;
import dev.roughcast.api.error.InputException;
import dev.roughcast.api.model.RandomMeasure;
import dev.roughcast.api.plan.RandomStream;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * Stable noise whose skewness beta(x) changes with the place: Example 2.2 of Karcher, Scheffler and
 * Spodarev. A cell is stable with the mean of beta over it, and is drawn as the sum of two totally
 * skewed parts that share its volume.
 */
record VaryingStableNoise(RandomMeasure upward, RandomMeasure downward, Formula beta)
    implements RandomMeasure {
  @Override
  public void draw(RandomStream random, double volume, double[] cells, int count) {
    throw InputException.at(
        "model",
        "has a noise whose beta changes with the place, which this scheme cannot follow; set scheme"
            + " to auto");
  }

  @Override
  public Optional<Formula> skewness() {
    return Optional.of(beta);
  }

  @Override
  public double drawSkewed(RandomStream random, double volume, double skewness) {
    return part(upward, random, volume * (1 + skewness) / 2)
        + part(downward, random, volume * (1 - skewness) / 2);
  }

  private static double part(RandomMeasure noise, RandomStream random, double volume) {
    return volume > 0 ? noise.drawSkewed(random, volume, 0) : 0;
  }

  @Override
  public OptionalDouble cumulant(int order) {
    return upward.cumulant(order);
  }

  @Override
  public double activityIndex() {
    return upward.activityIndex();
  }

  @Override
  public double momentIndex() {
    return upward.momentIndex();
  }
}
