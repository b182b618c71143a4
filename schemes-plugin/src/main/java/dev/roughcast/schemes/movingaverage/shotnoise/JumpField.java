package dev.roughcast.schemes.movingaverage.shotnoise;

import dev.roughcast.api.model.Jumps;
import dev.roughcast.api.plan.RandomStream;
import dev.roughcast.numerics.quadrature.SpatialFunction;
import dev.roughcast.numerics.random.Variates;
import dev.roughcast.schemes.movingaverage.problem.MovingAverageProblem;
import java.util.Arrays;
import java.util.function.DoubleSupplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The jumps of a compound Poisson measure in a box, sorted into buckets a third as wide as the
 * kernel's reach. They are keyed by fixed blocks of space, so they do not depend on the box. Not
 * thread-safe while it draws.
 */
final class JumpField {
  /** The mean number of jumps in a block of space. Seeded fields depend on it. */
  private static final double PER_BLOCK = 8;

  /** Narrower buckets waste fewer jumps beyond a place's reach, but there are more to visit. */
  private static final double BUCKETS_PER_REACH = 3;

  /** There are no more buckets than jumps, unless they are as few as this. */
  private static final double FREE_BUCKETS = 1000;

  private final Jumps law;
  private final int dimension;
  private final double[] low = new double[3];
  private final double[] high = new double[3];
  private final double[] reach;
  private final double block;
  private final int[] buckets = {1, 1, 1};
  private final int[] starts;
  private double[] drawn = new double[64];
  private double[] sorted = new double[0];

  JumpField(MovingAverageProblem problem, Jumps law, double[] reach) {
    this.law = law;
    this.reach = reach;
    dimension = problem.dimension();
    block = Math.pow(PER_BLOCK / law.intensity(), 1.0 / dimension);
    Arrays.setAll(low, axis -> problem.min()[axis] - reach[axis]);
    Arrays.setAll(high, axis -> problem.max()[axis] + reach[axis]);
    double most = Math.pow(Math.max(FREE_BUCKETS, expected(problem, law, reach)), 1.0 / dimension);
    for (int axis = 0; axis < dimension; axis++) {
      buckets[axis] =
          (int)
              Math.max(
                  1, Math.min(most, BUCKETS_PER_REACH * (high[axis] - low[axis]) / reach[axis]));
    }
    starts = new int[buckets[0] * buckets[1] * buckets[2] + 2];
  }

  /** Returns the mean number of jumps that can reach the domain. */
  static double expected(MovingAverageProblem problem, Jumps law, double[] reach) {
    return IntStream.range(0, problem.dimension())
        .mapToDouble(axis -> problem.max()[axis] - problem.min()[axis] + 2 * reach[axis])
        .reduce(law.intensity(), (a, b) -> a * b);
  }

  /**
   * Draws a sample's jumps in the box moved by a shift, moves them back, and multiplies each by a
   * function of its place.
   */
  void draw(RandomStream random, long sample, double[] shift, ToDoubleFunction<double[]> sigma) {
    DoubleSupplier counts = Variates.poisson(random, PER_BLOCK);
    long[] first = new long[3];
    long[] last = new long[3];
    Arrays.setAll(first, axis -> (long) Math.floor((low[axis] + shift[axis]) / block));
    Arrays.setAll(last, axis -> (long) Math.floor((high[axis] + shift[axis]) / block));
    double[] place = new double[3];
    long[] corner = new long[3];
    int size = 0;
    for (long k = first[2]; k <= last[2]; k++) {
      for (long j = first[1]; j <= last[1]; j++) {
        for (long i = first[0]; i <= last[0]; i++) {
          random.seek(sample, i, j, k);
          corner[0] = i;
          corner[1] = j;
          corner[2] = k;
          for (int left = (int) counts.getAsDouble(); left > 0; left--) {
            boolean inside = true;
            for (int axis = 0; axis < dimension; axis++) {
              place[axis] = ((double) corner[axis] + random.nextDouble()) * block - shift[axis];
              inside &= place[axis] >= low[axis] && place[axis] <= high[axis];
            }
            double jump = law.sizes().draw(random);
            if (inside) {
              drawn = size == drawn.length ? Arrays.copyOf(drawn, 2 * size) : drawn;
              System.arraycopy(place, 0, drawn, size, 3);
              drawn[size + 3] = jump * sigma.applyAsDouble(place);
              size += 4;
            }
          }
        }
      }
    }
    sort(size);
  }

  private int bucket(int axis, double coordinate) {
    return (int)
        Math.max(
            0,
            Math.min(
                buckets[axis] - 1,
                buckets[axis] == 1
                    ? 0
                    : (coordinate - low[axis]) / (high[axis] - low[axis]) * buckets[axis]));
  }

  private int bucket(int jump) {
    return (bucket(2, drawn[jump + 2]) * buckets[1] + bucket(1, drawn[jump + 1])) * buckets[0]
        + bucket(0, drawn[jump]);
  }

  private void sort(int size) {
    sorted = sorted.length < size ? new double[drawn.length] : sorted;
    Arrays.fill(starts, 0);
    for (int jump = 0; jump < size; jump += 4) {
      starts[bucket(jump) + 2] += 4;
    }
    for (int b = 2; b < starts.length; b++) {
      starts[b] += starts[b - 1];
    }
    for (int jump = 0; jump < size; jump += 4) {
      int next = bucket(jump) + 1;
      System.arraycopy(drawn, jump, sorted, starts[next], 4);
      starts[next] += 4;
    }
  }

  /** Returns the sum of the jumps times the kernel at their lags from a place. */
  double sum(SpatialFunction kernel, double[] place) {
    int from = bucket(0, place[0] - reach[0]);
    int to = bucket(0, place[0] + reach[0]) + 1;
    double sum = 0;
    for (int k = bucket(2, place[2] - reach[2]); k <= bucket(2, place[2] + reach[2]); k++) {
      for (int j = bucket(1, place[1] - reach[1]); j <= bucket(1, place[1] + reach[1]); j++) {
        int row = (k * buckets[1] + j) * buckets[0];
        for (int jump = starts[row + from]; jump < starts[row + to]; jump += 4) {
          double x = place[0] - sorted[jump];
          double y = place[1] - sorted[jump + 1];
          double z = place[2] - sorted[jump + 2];
          if (Math.abs(x) <= reach[0] && Math.abs(y) <= reach[1] && Math.abs(z) <= reach[2]) {
            sum += sorted[jump + 3] * kernel.at(x, y, z);
          }
        }
      }
    }
    return sum;
  }
}
