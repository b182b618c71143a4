package dev.roughcast.engine.decorate;

import dev.roughcast.api.Formula;
import dev.roughcast.api.model.Jumps;
import dev.roughcast.api.model.RandomMeasure;
import dev.roughcast.api.plan.Accuracy;
import dev.roughcast.api.plan.RandomStream;
import java.util.Optional;
import java.util.OptionalDouble;

/** A noise whose cells count as their volume times a density that varies in space. */
record ControlledNoise(RandomMeasure noise, Formula density) implements RandomMeasure {
  @Override
  public void draw(RandomStream random, double volume, double[] cells, int count) {
    noise.draw(random, volume, cells, count);
  }

  @Override
  public OptionalDouble cumulant(int order) {
    return noise.cumulant(order);
  }

  @Override
  public boolean gaussian() {
    return noise.gaussian();
  }

  @Override
  public boolean nonNegative() {
    return noise.nonNegative();
  }

  @Override
  public double activityIndex() {
    return noise.activityIndex();
  }

  @Override
  public double momentIndex() {
    return noise.momentIndex();
  }

  @Override
  public Optional<Formula> controlDensity() {
    return Optional.of(density);
  }

  @Override
  public Accuracy report(Accuracy accuracy) {
    return noise.report(accuracy);
  }

  /**
   * The jumps' rate now changes with the place, which a list of them with one intensity cannot say.
   */
  @Override
  public Optional<Jumps> jumps() {
    return Optional.empty();
  }

  @Override
  public Optional<Formula> skewness() {
    return noise.skewness();
  }

  @Override
  public double drawSkewed(RandomStream random, double volume, double skewness) {
    return noise.drawSkewed(random, volume, skewness);
  }

  @Override
  public double omittedVariance() {
    return noise.omittedVariance();
  }

  @Override
  public double relativeError(double volume) {
    return noise.relativeError(volume);
  }
}
