package dev.roughcast.inference.pointsummary;

import dev.roughcast.inference.pattern.WeightedPoints;
import java.util.Optional;
import java.util.function.UnaryOperator;

/**
 * The points that a summary measures.
 *
 * @param to the points of a second type, for a summary from one type to another
 */
record ChosenPoints(WeightedPoints from, Optional<WeightedPoints> to) {
  /** Returns the points that count as neighbours. */
  WeightedPoints neighbours() {
    return to.orElse(from);
  }

  /** Returns whether there is a pair to measure. */
  boolean measurable() {
    return to.isPresent() ? from.size() > 0 && to.get().size() > 0 : from.size() > 1;
  }

  ChosenPoints map(UnaryOperator<WeightedPoints> change) {
    return new ChosenPoints(change.apply(from), to.map(change));
  }
}
