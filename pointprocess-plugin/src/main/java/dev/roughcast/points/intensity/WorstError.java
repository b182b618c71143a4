package dev.roughcast.points.intensity;

import dev.roughcast.api.plan.Accuracy;
import dev.roughcast.api.plan.Tolerance;
import dev.roughcast.support.plan.Advice;
import dev.roughcast.support.plan.ErrorFigure;

/** A report has one figure that its tolerance bounds, which must be the worst of its errors. */
public final class WorstError {
  private WorstError() {}

  /** Returns a report with one more error, which no setting lowers. */
  public static Accuracy add(
      Accuracy accuracy, String figure, ErrorFigure error, Tolerance tolerance) {
    return accuracy.bound().filter(other -> other.error() > error.value()).isPresent()
        ? error.addTo(accuracy, figure)
        : error.addTo(accuracy, figure, tolerance, Advice.accept(error.value()));
  }
}
