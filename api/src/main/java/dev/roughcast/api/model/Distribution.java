package dev.roughcast.api.model;

import dev.roughcast.api.Kind;
import dev.roughcast.api.plan.RandomStream;
import java.util.OptionalDouble;

/** The law of one number, such as a jump or a mark. */
public interface Distribution {
  /** The kind of distributions. */
  Kind<Distribution> KIND = new Kind<>("distribution", Distribution.class);

  /** Draws a value. */
  double draw(RandomStream random);

  /** Returns E X^order for an order of at least 1, or nothing if it does not exist. */
  OptionalDouble moment(int order);

  /** Returns whether no value is negative. */
  default boolean nonNegative() {
    return false;
  }

  /** Returns the order below which absolute moments exist. */
  default double momentIndex() {
    return Double.POSITIVE_INFINITY;
  }
}
