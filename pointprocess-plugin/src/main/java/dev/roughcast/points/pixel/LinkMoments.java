package dev.roughcast.points.pixel;

import dev.roughcast.api.Formula;
import java.util.Optional;

/**
 * The first two moments of link(field): an intensity, or a mark. Where they vary, they are those of
 * the place where points crowd most. Not thread-safe.
 */
interface LinkMoments {
  /** Returns the mean. */
  double mean();

  /** Returns the covariance at a lag; at 0 it includes any nugget. */
  double covariance(double x, double y, double z);

  /** Returns how the mean changes from place to place, if it does. */
  Optional<LinkTrend> trend();

  /**
   * Returns the relative error in the mean of a product of two values, when the field is off.
   *
   * @param error that in the field's covariance, over its variance
   * @param shift that in its mean
   */
  double response(double error, double shift);

  /** Returns the link's value, or 0 where it has none; a sample that gets there stops the run. */
  static double linked(Formula link, double[] place, double value) {
    double result = link.value(place[0], place[1], place[2], value);
    return Double.isFinite(result) ? result : 0;
  }
}
