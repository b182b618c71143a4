package dev.roughcast.schemes.gaussian.separable;

import dev.roughcast.api.Context;
import dev.roughcast.api.domain.TimeAxis;
import dev.roughcast.api.kernel.Covariance;
import dev.roughcast.api.plan.Memory;
import dev.roughcast.api.plan.Sampler;
import dev.roughcast.api.plan.Workers;
import dev.roughcast.numerics.linear.CholeskyFactor;
import dev.roughcast.numerics.linear.Vectors;
import dev.roughcast.schemes.gaussian.NotPositiveDefinite;
import java.util.Arrays;

/** Any covariance in time, by the Cholesky factor of its matrix on the time axis. */
record DenseTimeFactor(double variance, CholeskyFactor factor) implements TimeFactor {
  /** The places that are combined together, so that their values at all times stay in the cache. */
  private static final int BLOCK = 256;

  /** A factor that leaves out more than this share has met a negative variance. */
  private static final double INDEFINITE = 1e-6;

  static DenseTimeFactor of(Covariance covariance, TimeAxis time, Context context) {
    double[] byLag = new double[time.points()];
    Arrays.setAll(byLag, lag -> covariance.value(new double[] {lag * time.spacing()}));
    context.requireMemory(
        CholeskyFactor.fullRankBytes(byLag.length),
        "a dense factor for " + byLag.length + " steps");
    CholeskyFactor factor = CholeskyFactor.of((a, b) -> byLag[Math.abs(a - b)], byLag.length);
    if (!(factor.error() <= INDEFINITE)) {
      throw new NotPositiveDefinite("among the " + byLag.length + " times");
    }
    return new DenseTimeFactor(byLag[0], factor);
  }

  @Override
  public double error() {
    return factor.error();
  }

  @Override
  public boolean streams() {
    return false;
  }

  @Override
  public Memory memory(int places) {
    return new Memory(factor.bytes(), (long) Double.BYTES * places * factor.items().length);
  }

  @Override
  public Series series(Sampler maps, int places, Workers workers) {
    int steps = factor.items().length;
    int block = Math.min(BLOCK, places);
    double[][] values = new double[steps][places];
    double[][][] scratch = new double[workers.count()][factor.rank() + 1][block];
    return new Series() {
      @Override
      public void start(long sample) {
        for (int n = 0; n < factor.rank(); n++) {
          double[] map = maps.draw(TimeFactor.mapIndex(sample, factor.rank(), n)).field();
          System.arraycopy(map, 0, values[n], 0, places);
        }
        workers.run(
            (places - 1) / block + 1,
            (worker, n) ->
                combine(values, n * block, Math.min(block, places - n * block), scratch[worker]));
      }

      @Override
      public double[] at(int step) {
        return values[step];
      }
    };
  }

  /** Replaces the independent maps by the factor times them, at some places. */
  private void combine(double[][] values, int from, int count, double[][] scratch) {
    int rank = factor.rank();
    int steps = factor.items().length;
    for (int n = 0; n < rank; n++) {
      System.arraycopy(values[n], from, scratch[n], 0, count);
    }
    double[] sum = scratch[rank];
    for (int slot = 0; slot < steps; slot++) {
      Arrays.fill(sum, 0);
      for (int n = 0; n < Math.min(rank, steps - slot); n++) {
        double weight = factor.columns()[n][slot];
        if (weight != 0) {
          Vectors.addScaled(sum, scratch[n], weight, count);
        }
      }
      System.arraycopy(sum, 0, values[factor.items()[slot]], from, count);
    }
  }
}
