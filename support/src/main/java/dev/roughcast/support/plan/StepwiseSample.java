package dev.roughcast.support.plan;

import dev.roughcast.api.Context;
import dev.roughcast.api.plan.Sample;
import java.util.HashMap;
import java.util.Map;
import java.util.function.IntFunction;

/**
 * A sample through time that is made a step at a time, and held whole only if it is asked for so.
 */
public final class StepwiseSample implements Sample {
  /** A layer is one array, whose length is an int. */
  private static final double MOST_VALUES = 2e9;

  private final IntFunction<Sample> steps;
  private final int count;
  private final int places;
  private final Context context;
  private final Map<String, double[]> whole = new HashMap<>();

  /** Takes what makes each of {@code count} steps, which has so many places. */
  public StepwiseSample(IntFunction<Sample> steps, int count, int places, Context context) {
    this.steps = steps;
    this.count = count;
    this.places = places;
    this.context = context;
  }

  @Override
  public Sample step(int step, int size) {
    return steps.apply(step);
  }

  @Override
  public double[] layer(String name) {
    return whole.computeIfAbsent(name, this::gather);
  }

  private double[] gather(String name) {
    double size = (double) count * places;
    context.requireMemory(
        size > MOST_VALUES ? Double.POSITIVE_INFINITY : Double.BYTES * size,
        "all " + count + " steps of a sample at once (a file takes them one at a time)");
    double[] values = new double[count * places];
    for (int step = 0; step < count; step++) {
      System.arraycopy(steps.apply(step).layer(name), 0, values, step * places, places);
    }
    return values;
  }
}
