package dev.roughcast.inference.unknowns;

import java.util.List;
import java.util.Map;

/**
 * The variances of a product-sum covariance. It is linear in those of its three terms, which are
 * what a search finds; but that of the product is written as k, its ratio to the other two.
 *
 * @param path of the covariance, which is empty or ends in a dot
 */
record ProductSumSills(String path) {
  static final String TYPE = "product-sum";

  /** The product cannot be written without both parts, so each keeps this share of its variance. */
  private static final double LEAST_SHARE = 1e-6;

  /** Returns the paths of the product's weight and of the parts' variances. */
  List<String> paths() {
    return List.of(path + "k", path + "space.variance", path + "time.variance");
  }

  /** Turns the terms' variances among some numbers into the covariance's own keys. */
  void rewrite(Map<String, Double> numbers) {
    List<String> paths = paths();
    double product = numbers.getOrDefault(paths.get(0), 0.0);
    double space = Math.max(numbers.getOrDefault(paths.get(1), 0.0), LEAST_SHARE * product);
    double time = Math.max(numbers.getOrDefault(paths.get(2), 0.0), LEAST_SHARE * product);
    numbers.put(paths.get(1), space);
    numbers.put(paths.get(2), time);
    numbers.put(
        paths.get(0),
        product > 0 ? product / space / time : LEAST_SHARE / (space + time > 0 ? space + time : 1));
    // A nugget under space is sought as a share of that part's variance.
    numbers.computeIfPresent(path + "space.nugget", (key, share) -> share * space);
  }
}
