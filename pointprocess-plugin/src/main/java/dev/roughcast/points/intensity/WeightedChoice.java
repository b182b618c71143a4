package dev.roughcast.points.intensity;

import dev.roughcast.api.plan.RandomStream;
import java.util.function.IntToDoubleFunction;

/**
 * Picks a position in proportion to its weight in a few steps, by a guide table (Chen and Asau,
 * 1974).
 */
final class WeightedChoice {
  private final double[] cumulative;
  private final int[] guide;

  WeightedChoice(int size) {
    cumulative = new double[size];
    guide = new int[size];
  }

  /** Takes new weights, in the same arrays. */
  void weigh(IntToDoubleFunction weight) {
    double sum = 0;
    for (int i = 0; i < cumulative.length; i++) {
      sum += weight.applyAsDouble(i);
      cumulative[i] = sum;
    }
    for (int slot = 0, i = 0; slot < guide.length; slot++) {
      i = from(i, sum * slot / guide.length);
      guide[slot] = i;
    }
  }

  private int from(int start, double level) {
    int i = start;
    while (cumulative[i] <= level && i < cumulative.length - 1) {
      i++;
    }
    return i;
  }

  double total() {
    return cumulative.length == 0 ? 0 : cumulative[cumulative.length - 1];
  }

  int pick(RandomStream random) {
    double uniform = random.nextDouble();
    return from(guide[(int) (uniform * guide.length)], uniform * total());
  }
}
