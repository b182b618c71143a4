package dev.roughcast.api.model;

import dev.roughcast.api.Formula;
import dev.roughcast.api.Kind;
import dev.roughcast.api.plan.Accuracy;
import dev.roughcast.api.plan.RandomStream;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * The noise L of a moving average: independent on disjoint cells, and additive, so that a cell has
 * the law of the sum of its halves.
 */
public interface RandomMeasure {
  /** The kind of random measures. */
  Kind<RandomMeasure> KIND = new Kind<>("noise", RandomMeasure.class);

  /**
   * Draws the measure of consecutive cells. Draw them in order, so that a cell's value does not
   * depend on how many follow it.
   *
   * @param random the only source of randomness
   * @param volume the volume of each cell
   * @param cells receives one value per cell, from index 0
   * @param count the number of cells
   */
  void draw(RandomStream random, double volume, double[] cells, int count);

  /**
   * Returns a cumulant of a cell of volume 1, or nothing if it does not exist.
   *
   * @param order 1 for the mean, 2 for the variance, and so on
   */
  OptionalDouble cumulant(int order);

  /**
   * Returns whether the measure is Gaussian with mean 0, which lets schemes use their fast paths.
   */
  default boolean gaussian() {
    return false;
  }

  /** Returns whether no cell is ever negative. */
  default boolean nonNegative() {
    return false;
  }

  /**
   * Returns the least p for which a kernel may be singular so long as |g|^p is integrable: the
   * Blumenthal-Getoor index of the jumps, at least 1 with a drift, and 2 with a Gaussian part.
   */
  default double activityIndex() {
    return 2;
  }

  /** Returns the order below which absolute moments exist. A measure with no variance must say. */
  default double momentIndex() {
    return Double.POSITIVE_INFINITY;
  }

  /** Returns the measure as finitely many jumps in each cell, if it is nothing else. */
  default Optional<Jumps> jumps() {
    return Optional.empty();
  }

  /**
   * Returns a function of x, y and z by which a scheme must multiply each cell's volume before it
   * draws. The engine adds the key {@code control-density} to every noise.
   */
  default Optional<Formula> controlDensity() {
    return Optional.empty();
  }

  /** Adds to a plan's report whatever the measure itself leaves out. */
  default Accuracy report(Accuracy accuracy) {
    return accuracy;
  }

  /**
   * Returns the skewness, from -1 to 1, as a function of x, y and z, if it changes with the place.
   * A scheme must then draw each cell by {@link #drawSkewed}.
   */
  default Optional<Formula> skewness() {
    return Optional.empty();
  }

  /** Draws one cell, given the mean of {@link #skewness} over it. */
  default double drawSkewed(RandomStream random, double volume, double skewness) {
    double[] cell = new double[1];
    draw(random, volume, cell, 1);
    return cell[0];
  }

  /**
   * Returns the variance per unit volume that the model has and {@link #draw} leaves out, as by
   * dropping small jumps. It is not in {@link #cumulant}.
   */
  default double omittedVariance() {
    return 0;
  }

  /**
   * Returns how far the drawn noise of a region of this volume is from the model's, as a root mean
   * square over the noise's own spread. It is 0 for a measure that is drawn exactly.
   */
  default double relativeError(double volume) {
    return 0;
  }
}
