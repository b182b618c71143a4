package dev.roughcast.api.kernel;

import dev.roughcast.api.domain.Metric;
import java.util.function.DoubleUnaryOperator;

/**
 * A function of a distance: profile(|A x|).
 *
 * @param profile the value at each distance, 0 included
 * @param metric the distance
 */
public record Radial(DoubleUnaryOperator profile, Metric metric) {
  /** Returns the value at a lag of one to three coordinates. */
  public double value(double[] lag) {
    double y = lag.length > 1 ? lag[1] : 0;
    double z = lag.length > 2 ? lag[2] : 0;
    return profile.applyAsDouble(Math.sqrt(metric.squaredLength(lag[0], y, z)));
  }
}
