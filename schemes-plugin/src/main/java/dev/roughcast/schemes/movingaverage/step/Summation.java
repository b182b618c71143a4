package dev.roughcast.schemes.movingaverage.step;

import dev.roughcast.api.Spec;
import dev.roughcast.api.domain.Domain;
import dev.roughcast.api.plan.Plan;
import dev.roughcast.support.plan.ErrorFigure;
import java.util.Optional;
import java.util.function.Supplier;

/** One way to sum a step function's weights against the noise. Not thread-safe. */
interface Summation {
  /**
   * Returns the error of the weights that the tolerance bounds; for an addressable field, the part
   * that does not depend on the window.
   */
  ErrorFigure error();

  /** Returns the relative error in the kernel's integral, or 0 if that is not known. */
  default double meanError() {
    return 0;
  }

  /**
   * Returns the plan on the problem's domain or, if the scenario is addressable, on any window of
   * its lattice.
   */
  Plan plan(Domain window, Spec scheme, ErrorFigure volatility, Supplier<Optional<String>> remedy);
}
