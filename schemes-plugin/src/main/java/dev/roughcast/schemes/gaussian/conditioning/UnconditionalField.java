package dev.roughcast.schemes.gaussian.conditioning;

import dev.roughcast.api.domain.Domain;
import dev.roughcast.api.plan.Accuracy;
import dev.roughcast.api.plan.Plan;
import dev.roughcast.api.plan.Tolerance;
import dev.roughcast.api.scheme.Proposal;
import dev.roughcast.schemes.gaussian.DenseLimit;
import dev.roughcast.schemes.gaussian.GaussianReport;
import dev.roughcast.support.plan.Advice;
import dev.roughcast.support.plan.ErrorFigure;
import java.util.Optional;

/** The field without its data, as a scheme has offered and planned it. */
record UnconditionalField(Proposal offer, Plan plan) {
  /** Conditioning usually makes an error two or three times as large. */
  private static final double ERROR_GROWTH = 4;

  UnconditionalField(Proposal offer) {
    this(offer, offer.plan());
  }

  /** Returns the variance of what is drawn, if the scheme gives it. */
  Optional<Double> simulatedVariance() {
    return plan.gaussianMarginal()
        .map(law -> law.variance().simulated())
        .or(() -> reported(Accuracy.SIMULATED_VARIANCE));
  }

  /** Returns the variance of the model that was asked for: the largest, if it differs by place. */
  private Optional<Double> modelVariance() {
    return plan.gaussianMarginal()
        .map(law -> law.variance().model())
        .or(() -> reported(Accuracy.MODEL_VARIANCE));
  }

  /** The API lets another plugin's scheme give its variances in the report alone. */
  private Optional<Double> reported(String figure) {
    return plan.accuracy().figures().get(figure) instanceof Double value
        ? Optional.of(value)
        : Optional.empty();
  }

  /**
   * Returns what an unconditional draw aims at. Kriging can magnify its error without limit, so it
   * is exact where it can be, and a loose tolerance does not loosen it.
   */
  static Tolerance aim(Tolerance conditioned) {
    return new Tolerance(
        Math.min(conditioned.value(), GaussianReport.DEFAULT_TOLERANCE) / ERROR_GROWTH, false);
  }

  /**
   * Returns a report with the whole error of the conditioned field.
   *
   * @param conditioning the error that the method would have with an exact unconditional draw
   * @param variance what errors are shares of
   */
  Accuracy conditionedReport(
      Accuracy report,
      Domain domain,
      ConditionalError.Method method,
      ErrorFigure conditioning,
      double variance,
      Tolerance tolerance) {
    ErrorFigure stated =
        ErrorFigure.of(plan.accuracy()).orElseGet(() -> ErrorFigure.probed(offer.error()));
    double ownVariance = modelVariance().orElse(variance);
    ErrorFigure own = new ErrorFigure(stated.value() * ownVariance / variance, stated.kind());
    if (plan.accuracy().exact()) {
      ErrorFigure error = conditioning.plus(own);
      return error.addTo(
          report, Accuracy.MAX_COVARIANCE_ERROR, tolerance, Advice.accept(error.value()));
    }
    ErrorFigure error = ConditionalError.whole(domain, method, offer, own, variance);
    // To accept the error loosens a tight aim, and the error would grow with it.
    double loosened =
        tolerance.value() < GaussianReport.DEFAULT_TOLERANCE
            ? error.value()
                / own.value()
                * Math.min(error.value(), GaussianReport.DEFAULT_TOLERANCE)
                / ERROR_GROWTH
            : 0;
    double accepted = Math.max(error.value(), loosened);
    String remedy =
        conditioning.value() <= tolerance.value()
            ? DenseLimit.remedy(domain.size() + method.data().size(), accepted, tolerance)
            : Advice.accept(accepted);
    return error
        .addTo(report, Accuracy.MAX_COVARIANCE_ERROR, tolerance, remedy)
        .note(
            "The conditional mean is exact. maxCovarianceError is the gap in the conditional"
                + " covariance, with what kriging makes of the scheme's error.");
  }
}
