package dev.roughcast.schemes.step;

import dev.roughcast.api.Spec;
import dev.roughcast.api.plan.Plan;

/** One way to sum a step function's weights against the noise. Not thread-safe. */
interface Route {
  /** Returns the error that the tolerance bounds. */
  double error();

  /** Returns the plan. */
  Plan plan(Spec scheme, String remedy);
}
