package dev.roughcast.inference.patternfit;

import dev.roughcast.numerics.optimise.SimplexSearch;
import java.util.stream.IntStream;

/**
 * Minimum contrast (Diggle and Gratton, J. R. Stat. Soc. B 46, 1984): least squares on the fourth
 * root of K.
 *
 * @param distances equal steps, at which the K of the data was observed
 * @param best where the search ended, from -1 to 1: for the strength, and for the size
 */
record MinimumContrast(ClusterModel model, double[] distances, double[] observed, double[] best) {
  /** The number of steps of the distance, which is spatstat's. */
  static final int STEPS = 512;

  /** Sizes are searched between these multiples of the largest distance. */
  private static final double SMALLEST = 1e-3;

  private static final double LARGEST = 4;

  static MinimumContrast of(ClusterModel model, double[] distances, double[] observed) {
    double[] best =
        SimplexSearch.minimise(
            2, x -> new MinimumContrast(model, distances, observed, x).contrast());
    return new MinimumContrast(model, distances, observed, best);
  }

  double maxDistance() {
    return distances[distances.length - 1];
  }

  double strength() {
    return model.strength(best[0]);
  }

  double size() {
    return SimplexSearch.between(best[1], SMALLEST * maxDistance(), LARGEST * maxDistance());
  }

  /** Returns the model's K at the distances. */
  double[] k() {
    return model.k(distances, strength(), size());
  }

  /** Returns the integral of the squared gap between the fourth roots of the two K functions. */
  double contrast() {
    double[] k = k();
    return IntStream.range(0, k.length)
            .mapToDouble(
                n -> Math.pow(Math.sqrt(Math.sqrt(observed[n])) - Math.sqrt(Math.sqrt(k[n])), 2))
            .sum()
        * maxDistance()
        / k.length;
  }

  /** Returns whether the search ended at one of its limits. */
  boolean atLimit() {
    return SimplexSearch.atEnd(best[0]) || SimplexSearch.atEnd(best[1]);
  }

  /** Returns whether the size is less than K's first step, so that K cannot show it. */
  boolean unresolved() {
    return size() < distances[0];
  }

  /**
   * Returns by how many standard errors, at most, the model's K exceeds that of a Poisson pattern
   * with no trend.
   */
  double excess(int count, double area) {
    double[] k = k();
    return IntStream.range(0, k.length)
        .mapToDouble(
            n -> {
              double poisson = Math.PI * distances[n] * distances[n];
              return (k[n] - poisson) * count / Math.sqrt(2 * poisson * area);
            })
        .max()
        .orElse(0);
  }
}
