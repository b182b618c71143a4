package dev.roughcast.numerics.vecchia;

import dev.roughcast.numerics.linear.Vectors;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * What noisy data tell of the values beneath them, when those are the first of a {@link
 * VecchiaFactor}. Immutable.
 *
 * <p>Noise would hide each value from its neighbours, so the factor is that of the values without
 * it, whose precision is Q. Given data with the noise variances D, their precision is Q + D^-1. Its
 * incomplete Cholesky factor, with the same neighbours, is again a sequence of regressions
 * (Schafer, Katzfuss and Owhadi, SIAM J. Sci. Comput. 43, 2021). That sequence draws the deviations
 * from the conditional mean, and preconditions the conjugate gradients that find the mean.
 */
public final class NoisyData {
  /**
   * The preconditioner usually needs under ten steps. A solve that has not ended after this many
   * shows in the probes.
   */
  private static final int MOST_STEPS = 300;

  /**
   * The running energy is a difference of large numbers, and means nothing below this share of its
   * start.
   */
  private static final double ENERGY_ROUNDING = 1e-14;

  private static final int[] NO_PARENTS = {};

  private final VecchiaFactor prior;
  private final double[] noise;
  private final VecchiaFactor posterior;
  private final SpareArrays spare;

  /**
   * Conditions a factor, none of whose deviations at the data is 0.
   *
   * @param noise the variance of each datum's noise, which may be 0
   */
  public NoisyData(VecchiaFactor prior, double[] noise) {
    this.prior = prior;
    this.noise = noise;
    spare = new SpareArrays(noise.length);
    int[][] parents = new int[prior.size()][];
    double[][] weights = new double[prior.size()][];
    double[] deviations = new double[prior.size()];
    Arrays.setAll(parents, i -> isExact(i) ? NO_PARENTS : prior.parents(i));
    Arrays.setAll(
        weights, i -> i < noise.length ? new double[parents[i].length] : prior.weights(i));
    Arrays.setAll(deviations, i -> i < noise.length ? 0 : prior.deviation(i));
    if (Arrays.stream(noise).anyMatch(variance -> variance > 0)) {
      eliminate(weights, deviations);
    }
    posterior = new VecchiaFactor(parents, weights, deviations);
  }

  private boolean isExact(int place) {
    return place < noise.length && noise[place] == 0;
  }

  /**
   * Takes out the data from the last to the first. Only what the data add to Q is kept, in {@code
   * rows} and {@code own}, since Q itself can be larger by many powers of ten. A place's row turns
   * into its weights.
   */
  private void eliminate(double[][] rows, double[] deviations) {
    double[] own = new double[noise.length];
    // Each parent's prior weight and its entry in the row, by place, and otherwise 0.
    double[] weightOf = new double[noise.length];
    double[] entryOf = new double[noise.length];
    for (int i = noise.length - 1; i >= 0; i--) {
      int[] parents = prior.parents(i);
      double[] weights = prior.weights(i);
      double[] row = isExact(i) ? new double[parents.length] : rows[i];
      double variance = prior.deviation(i) * prior.deviation(i);
      // The entries that are left out can take the sum below 0, where it cannot truly be.
      double precision = 1 / noise[i] + Math.max(0, own[i]);
      double kept = 1 / (1 + variance * precision);
      double told = 1 / (variance + 1 / precision);
      for (int j = 0; j < parents.length; j++) {
        weightOf[parents[j]] = weights[j];
        entryOf[parents[j]] = row[j];
      }
      for (int j = 0; j < parents.length; j++) {
        double timesWeight = told * weights[j] + kept * row[j];
        double timesEntry = kept * (weights[j] - variance * row[j]);
        own[parents[j]] += timesWeight * weights[j] + timesEntry * row[j];
        int[] further = prior.parents(parents[j]);
        double[] theirs = rows[parents[j]];
        for (int k = 0; k < theirs.length; k++) {
          theirs[k] += timesWeight * weightOf[further[k]] + timesEntry * entryOf[further[k]];
        }
        row[j] = timesEntry;
      }
      for (int parent : parents) {
        weightOf[parent] = 0;
        entryOf[parent] = 0;
      }
      deviations[i] = Math.sqrt(variance * kept);
    }
  }

  /** Returns the law of every place's deviation from its conditional mean. */
  public VecchiaFactor posterior() {
    return posterior;
  }

  /**
   * Returns the conditional mean beneath some data.
   *
   * @param tolerance the error allowed, in conditional standard deviations, for data that vary as
   *     the model says
   */
  public double[] smooth(double[] data, double tolerance) {
    int size = noise.length;
    double[] mean = spare.take();
    Arrays.setAll(mean, i -> noiseIsSlight(i) ? data[i] : 0);
    if (Arrays.stream(noise).allMatch(variance -> variance == 0)) {
      return mean;
    }
    double[] residual = spare.take();
    prior.precisionTimes(mean, residual);
    // The energy is least at the mean, where it is z' K^-1 z.
    double energy = Vectors.dot(mean, residual);
    for (int i = 0; i < size; i++) {
      double pull = isExact(i) ? 0 : (data[i] - mean[i]) / noise[i];
      energy += pull * (data[i] - mean[i]);
      residual[i] = pull - residual[i];
    }
    double floor = ENERGY_ROUNDING * energy;
    double[] direction = spare.take();
    double[] step = spare.take();
    double[] product = spare.take();
    double last = Double.POSITIVE_INFINITY;
    for (int count = 0; count < MOST_STEPS; count++) {
      System.arraycopy(residual, 0, step, 0, size);
      posterior.correlateTransposed(step);
      double left = Vectors.dot(step, step);
      if (!(left > tolerance * tolerance * Math.max(energy, floor))) {
        break;
      }
      posterior.correlate(step);
      for (int i = 0; i < size; i++) {
        direction[i] = step[i] + left / last * direction[i];
      }
      prior.precisionTimes(direction, product);
      for (int i = 0; i < size; i++) {
        product[i] += isExact(i) ? 0 : direction[i] / noise[i];
      }
      double length = left / Vectors.dot(direction, product);
      Vectors.addScaled(mean, direction, length, size);
      Vectors.addScaled(residual, product, -length, size);
      energy -= length * left;
      last = left;
    }
    spare.giveBack(residual, direction, step, product);
    return mean;
  }

  private boolean noiseIsSlight(int datum) {
    return noise[datum] < prior.deviation(datum) * prior.deviation(datum);
  }

  /**
   * Returns K^-1 times some data, for their covariance matrix K with the noise, given their {@link
   * #smooth}.
   */
  public double[] dualWeights(double[] data, double[] smooth) {
    // Both forms hold everywhere, and each datum takes the one that magnifies the solve's error
    // less.
    double[] weights = prior.precisionTimes(smooth);
    Arrays.setAll(weights, i -> noiseIsSlight(i) ? weights[i] : (data[i] - smooth[i]) / noise[i]);
    return weights;
  }

  /**
   * Turns some data and their {@link #smooth} into numbers whose two dot products, for two sets of
   * data a and b, add up to a' K^-1 b. The solve's error enters that only squared.
   */
  void whiten(double[] data, double[] smooth) {
    for (int i = noise.length - 1; i >= 0; i--) {
      data[i] = isExact(i) ? 0 : (data[i] - smooth[i]) / Math.sqrt(noise[i]);
      smooth[i] = (smooth[i] - prior.predict(i, smooth)) / prior.deviation(i);
    }
  }

  /**
   * Returns the source of arrays with one number for each datum, from which {@link #smooth} takes
   * its result.
   */
  SpareArrays spare() {
    return spare;
  }

  /** Returns the conditional mean at every place, given that beneath the data. */
  public double[] extend(double[] smooth) {
    double[] mean = Arrays.copyOf(smooth, prior.size());
    for (int place = smooth.length; place < mean.length; place++) {
      mean[place] = prior.predict(place, mean);
    }
    return mean;
  }

  /** Returns about the bytes held. */
  public long bytes() {
    return prior.bytes()
        + 16L * prior.size()
        + 96L * noise.length
        + IntStream.range(0, noise.length)
            .mapToLong(i -> 8L * posterior.weights(i).length + 24)
            .sum();
  }
}
