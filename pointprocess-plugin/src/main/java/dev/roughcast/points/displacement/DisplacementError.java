package dev.roughcast.points.displacement;

import dev.roughcast.api.model.PointProcess;
import dev.roughcast.api.plan.Accuracy;
import dev.roughcast.api.plan.Tolerance;
import dev.roughcast.support.plan.Advice;
import dev.roughcast.support.plan.ErrorFigure;

/**
 * How far the steps that are drawn are from their law.
 *
 * @param lost the share of the steps that are left out or misplaced
 * @param certain whether that is all that can be wrong
 */
public record DisplacementError(ErrorFigure lost, boolean certain) {
  /** The error of steps that are drawn exactly. */
  public static final DisplacementError NONE = new DisplacementError(ErrorFigure.NONE, true);

  /** A share of the steps that a report calls rounding. */
  private static final double ROUNDING = 1e-10;

  /** Returns the report of a process whose only error is in its steps. */
  public Accuracy report(double count, Tolerance tolerance) {
    return addTo(Accuracy.of(exact()).with(PointProcess.EXPECTED_COUNT, count), tolerance);
  }

  /** Returns the same with no count. */
  public Accuracy report(Tolerance tolerance) {
    return addTo(Accuracy.of(exact()), tolerance);
  }

  private boolean exact() {
    return certain && lost.value() <= ROUNDING;
  }

  private Accuracy addTo(Accuracy start, Tolerance tolerance) {
    Accuracy accuracy =
        lost.addTo(start, "stepsLostToCutoff", tolerance, Advice.accept(lost.value()));
    return certain
        ? accuracy
        : accuracy.note(
            "No upper limits on the kernel could be proved, so steps follow it up to ceilings that"
                + " probes found. stepsLostToCutoff includes what other probes found above them.");
  }
}
