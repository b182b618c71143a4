package dev.roughcast.points.intensity;

import dev.roughcast.api.error.InputException;
import dev.roughcast.api.plan.RandomStream;
import dev.roughcast.numerics.random.Variates;
import java.util.function.Consumer;

/** A rate in one sample: a function of the place that is never negative, under an envelope. */
public interface Surface {
  /** Returns the value at a place of its region. */
  double at(double[] place);

  /** Returns the integral of the envelope. */
  double ceiling();

  /**
   * Draws a place under the envelope, and returns whether it is in the region and under the rate.
   * The places that pass have a density in proportion to the rate.
   */
  boolean propose(RandomStream random, double[] place);

  /**
   * Passes on the points of a Poisson process with this intensity, in random order, in one reused
   * array.
   */
  default void scatter(RandomStream random, Consumer<double[]> points) {
    double[] place = new double[3];
    for (long left = (long) Variates.poisson(random, ceiling()).getAsDouble(); left > 0; left--) {
      if (propose(random, place)) {
        points.accept(place);
      }
    }
  }

  /** A rate that passes none of this many proposals has no room for a point. */
  int MOST_PROPOSALS = 10_000_000;

  /** Draws a place in proportion to the rate, which a key states. */
  default void draw(RandomStream random, double[] place, String key) {
    for (int proposals = 0; !propose(random, place); proposals++) {
      if (proposals == MOST_PROPOSALS || ceiling() == 0) {
        throw InputException.at(
            "model." + key,
            "is 0 all over the window, so no point can be placed; raise it somewhere");
      }
    }
  }
}
