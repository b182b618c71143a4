package dev.roughcast.testkit;

import dev.roughcast.api.plan.Plan;
import dev.roughcast.api.plan.RandomStream;
import dev.roughcast.api.plan.Sampler;
import dev.roughcast.api.plan.Sampling;
import dev.roughcast.api.plan.Workers;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/**
 * The exact mean and covariance of a sampler that is linear in its normal numbers, with no
 * sampling. Each normal number in turn is set to 1 and the others to 0, which gives one column of
 * the map. The cost is the square of their count, so keep the grid and the reach small.
 */
public final class ExactLaw {
  private final int size;
  private final double[] mean;
  private final double[][] covariance;

  /** Finds the joint law of the fields of samples 0 and 1. */
  public ExactLaw(Plan plan) {
    Impulse impulse = new Impulse();
    mean = pair(plan, impulse);
    size = mean.length / 2;
    covariance = new double[mean.length][mean.length];
    for (Map.Entry<Block, Integer> block : List.copyOf(impulse.used.entrySet())) {
      impulse.block = block.getKey();
      for (impulse.position = 0; impulse.position < block.getValue(); impulse.position++) {
        double[] response = pair(plan, impulse);
        for (int a = 0; a < mean.length; a++) {
          double first = response[a] - mean[a];
          for (int b = 0; first != 0 && b < mean.length; b++) {
            covariance[a][b] += first * (response[b] - mean[b]);
          }
        }
      }
    }
  }

  private static double[] pair(Plan plan, Impulse impulse) {
    Sampler sampler = plan.sampler(new ImpulseSampling("", impulse));
    double[] first = sampler.draw(0).field().clone();
    return DoubleStream.concat(Arrays.stream(first), Arrays.stream(sampler.draw(1).field()))
        .toArray();
  }

  /** Returns the mean at a place. */
  public double mean(int place) {
    return mean[place];
  }

  /** Returns the covariance of two places, by their indices in a sample. */
  public double covariance(int a, int b) {
    return covariance[a][b];
  }

  /** Returns the largest gap between this covariance and another, given by pairs of indices. */
  public double largestGap(ToDoubleBiFunction<Integer, Integer> expected) {
    double largest = 0;
    for (int a = 0; a < size; a++) {
      for (int b = 0; b < size; b++) {
        largest = Math.max(largest, Math.abs(covariance[a][b] - expected.applyAsDouble(a, b)));
      }
    }
    return largest;
  }

  /** Returns the largest departure of samples 0 and 1 from independent copies of one law. */
  public double largestPairDefect() {
    double across = largestGap((a, b) -> covariance[a][b] - covariance[a][size + b]);
    return Math.max(across, largestGap((a, b) -> covariance[size + a][size + b]));
  }

  private record Block(String purpose, long sample, long i, long j, long k) {}

  /** Which number is 1; until that is set, it counts the numbers that each block is asked for. */
  private static final class Impulse {
    final Map<Block, Integer> used = new LinkedHashMap<>();
    @Nullable Block block;
    int position;
  }

  private record ImpulseSampling(String path, Impulse impulse) implements Sampling {
    @Override
    public RandomStream stream(String purpose) {
      return new ImpulseStream(path + "/" + purpose, impulse);
    }

    @Override
    public Sampling nested(String purpose) {
      return new ImpulseSampling(path + "/" + purpose + "/", impulse);
    }

    @Override
    public Workers workers() {
      return Workers.SERIAL;
    }

    @Override
    public void warn(String message) {}
  }

  private static final class ImpulseStream implements RandomStream {
    private final Impulse impulse;
    private Block block;
    private int position;

    ImpulseStream(String purpose, Impulse impulse) {
      this.impulse = impulse;
      block = new Block(purpose, 0, 0, 0, 0);
    }

    @Override
    public void seek(long sample, long i, long j, long k) {
      block = new Block(block.purpose, sample, i, j, k);
      position = 0;
    }

    @Override
    public void gaussians(double[] values, int count) {
      Arrays.fill(values, 0, count, 0);
      int offset = impulse.position - position;
      position += count;
      if (impulse.block == null) {
        impulse.used.merge(block, position, Math::max);
      } else if (offset >= 0 && offset < count && block.equals(impulse.block)) {
        values[offset] = 1;
      }
    }

    @Override
    public double nextGaussian() {
      double[] one = new double[1];
      gaussians(one, 1);
      return one[0];
    }

    @Override
    public long nextLong() {
      throw new UnsupportedOperationException("the sampler draws numbers that are not normal");
    }
  }
}
