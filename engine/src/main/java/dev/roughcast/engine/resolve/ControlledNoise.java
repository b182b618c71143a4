package dev.roughcast.engine.resolve;

import dev.roughcast.api.Formula;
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
    return noise
        .report(accuracy)
        .inexact()
        .note(
            "The control density is taken at the centre of each cell, and the figures are for a"
                + " density of 1.");
  }
}
