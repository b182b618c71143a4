package dev.roughcast.schemes.step;

import dev.roughcast.api.Spec;
import dev.roughcast.api.domain.Domain;
import dev.roughcast.api.plan.Plan;

/** One way to sum a step function's weights against the noise. Not thread-safe. */
interface Route {
  /** Returns the error that the tolerance bounds. */
  double error();

  /**
   * Returns the plan on the setting's domain or, if the scenario is addressable, on any window of
   * its lattice.
   */
  Plan plan(Domain window, Spec scheme, String remedy);
}
