package dev.roughcast.api.model;

import dev.roughcast.api.domain.Domain;
import dev.roughcast.api.error.InputException;
import dev.roughcast.api.plan.Layers;
import dev.roughcast.api.plan.Plan;
import dev.roughcast.api.plan.Sample;

/**
 * A model whose samples are point patterns. Its plan's first layer is {@link Layers#POINTS}, which
 * {@link Sample#points} gives. Its provider has the kind {@link Model#KIND}.
 */
public interface PointProcess extends Model {
  /** The figure for the mean number of points, which a plan reports if it knows it. */
  String EXPECTED_COUNT = "expectedCount";

  /**
   * Does all the work that patterns share.
   *
   * @throws InputException if the process cannot be simulated in the window
   */
  Plan planIn(Window window);

  @Override
  default Plan plan(Domain domain) {
    if (domain instanceof Window window) {
      return planIn(window);
    }
    throw new InputException(
        "this is a point process; it needs a window, such as window: {min: [0, 0], max: [1, 1]},"
            + " and cannot serve as a field");
  }
}
