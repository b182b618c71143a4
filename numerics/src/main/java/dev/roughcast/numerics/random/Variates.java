package dev.roughcast.numerics.random;

import dev.roughcast.api.plan.RandomStream;
import java.util.function.DoubleSupplier;
import org.apache.commons.rng.sampling.distribution.PoissonSampler;

/** Draws from the laws that several plugins need. */
public final class Variates {

  /** The library's sampler counts in an int, and refuses a mean much above this. */
  private static final double LARGE_MEAN = 1e9;

  /** With the first value, one batch fills a lattice's block of 64 cells. */
  private static final int BATCH = 63;

  /** Inversion takes a step for each unit of the count, so it is used only below this mean. */
  private static final double SMALL_MEAN = 12;

  /** Fresh arrays for each batch would push a convolution's rows out of the cache. */
  private static final ThreadLocal<double[][]> SCRATCH =
      ThreadLocal.withInitial(() -> new double[3][BATCH]);

  private Variates() {}

  /**
   * Returns a gamma number of rate 1 (Marsaglia and Tsang, ACM TOMS 26, 2000). Below shape 1 it is
   * one of shape + 1 times U^(1 / shape), formed from the logarithm so that it rounds properly to
   * 0. The library's sampler loses that, and loops for tiny shapes.
   */
  public static double gamma(RandomStream random, double shape) {
    if (shape < 1) {
      double log = -random.nextExponential() / shape;
      return log > -750 ? gamma(random, shape + 1) * Math.exp(log) : 0;
    }
    double d = shape - 1.0 / 3;
    double c = 1 / Math.sqrt(9 * d);
    while (true) {
      double z = random.nextGaussian();
      double t = c * z;
      double cubeLessOne = t * (3 + t * (3 + t));
      double u = random.nextDouble();
      if (t > -1
          && (u < 1 - 0.0331 * z * z * z * z
              || Math.log(u) < z * z / 2 + d * (3 * Math.log1p(t) - cubeLessOne))) {
        return d * (1 + t) * (1 + t) * (1 + t);
      }
    }
  }

  /**
   * Returns an inverse Gaussian number (Michael, Schucany and Haas, Am. Stat. 30, 1976). The two
   * roots are the mean over and times one ratio, which is found without subtracting.
   *
   * @param dispersion the variance over the squared mean
   */
  public static double inverseGaussian(RandomStream random, double mean, double dispersion) {
    double z = random.nextGaussian();
    double half = z * z * dispersion / 2;
    double ratio = 1 + half + (half < 1e100 ? Math.sqrt(half * (2 + half)) : half);
    return random.nextDouble() * (1 + ratio) < 1 ? mean * ratio : mean / ratio;
  }

  /**
   * Fills an array with numbers of that same law. The first is drawn alone, so that asking for one
   * costs one. Each later batch draws all of its random numbers, so a value does not depend on the
   * count, and its roots are a loop of vector instructions.
   */
  public static void inverseGaussians(
      RandomStream random, double mean, double dispersion, double[] values, int count) {
    int alone = dispersion > 1e100 ? count : Math.min(1, count); // a batch's square would overflow
    for (int i = 0; i < alone; i++) {
      values[i] = inverseGaussian(random, mean, dispersion);
    }
    for (int first = alone; first < count; first += BATCH) {
      double[][] scratch = SCRATCH.get();
      double[] ratios = scratch[0];
      double[] picks = scratch[1];
      double[] roots = scratch[2];
      int wanted = Math.min(BATCH, count - first);
      random.gaussians(ratios, BATCH);
      random.uniforms(picks, 0, BATCH);
      for (int i = 0; i < wanted; i++) {
        double half = ratios[i] * ratios[i] * (dispersion / 2);
        double ratio = 1 + half + Math.sqrt(half * (2 + half));
        ratios[i] = ratio;
        roots[i] = mean / ratio;
      }
      for (int i = 0; i < wanted; i++) {
        values[first + i] = picks[i] * (1 + ratios[i]) < 1 ? mean * ratios[i] : roots[i];
      }
    }
  }

  /** Returns a source of Poisson counts with this mean, as doubles so that none overflows. */
  public static DoubleSupplier poisson(RandomStream random, double mean) {
    if (mean > LARGE_MEAN) {
      // The time of a count that the mean all but surely exceeds leaves a small Poisson rest.
      double count = Math.floor(mean - 50 * Math.sqrt(mean));
      return () ->
          count
              + poisson(random, Math.max(0, Math.min(mean / 2, mean - gamma(random, count))))
                  .getAsDouble();
    }
    if (mean < SMALL_MEAN) {
      double none = Math.exp(-mean);
      return () -> byInversion(random.nextDouble(), mean, none);
    }
    return PoissonSampler.of(random::nextLong, mean)::sample;
  }

  private static int byInversion(double uniform, double mean, double none) {
    int count = 0;
    double chance = none;
    for (double left = uniform - none; left >= 0 && chance > 1e-18; left -= chance) {
      chance *= mean / ++count;
    }
    return count;
  }
}
