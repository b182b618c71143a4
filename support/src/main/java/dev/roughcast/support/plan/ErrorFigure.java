package dev.roughcast.support.plan;

import dev.roughcast.api.plan.Accuracy;
import dev.roughcast.api.plan.ErrorKind;
import dev.roughcast.api.plan.Tolerance;
import java.util.Optional;

/** A relative error, and how it was found. */
public record ErrorFigure(double value, ErrorKind kind) {
  /** The figure for the error of the field that another is a function of. */
  public static final String LATENT = "latentError";

  /**
   * The figure for the gap between an approximate kriging mean and the exact one, in kriging
   * standard deviations.
   */
  public static final String KRIGING_MEAN = "krigingMeanError";

  /**
   * The figure for the relative gap between an approximate kriging standard deviation and the exact
   * one.
   */
  public static final String KRIGING_DEVIATION = "krigingDeviationError";

  /** No error at all. */
  public static final ErrorFigure NONE = exact(0);

  /**
   * What the worst of some probes is multiplied by, to cover the places that were not looked at.
   * The benchmark StatedErrors measures how far the true error can lie above the worst probe.
   */
  public static final double PROBE_MARGIN = 1.25;

  /** From here on an error is about as large as the field, whose samples then say nothing of it. */
  public static final double USELESS = 0.9;

  /** Returns an error that was computed over every place and pair. */
  public static ErrorFigure exact(double value) {
    return new ErrorFigure(value, ErrorKind.EXACT);
  }

  /** Returns an upper limit on an error. */
  public static ErrorFigure bound(double value) {
    return new ErrorFigure(value, ErrorKind.BOUND);
  }

  /** Returns the worst error among some probes, with the margin. */
  public static ErrorFigure probed(double worst) {
    return new ErrorFigure(PROBE_MARGIN * worst, ErrorKind.PROBES);
  }

  /**
   * Returns the error that a report leads with: the one that its tolerance bounds, or else that of
   * the covariance. One that does not say how it was found is taken as the weakest kind.
   */
  public static Optional<ErrorFigure> of(Accuracy accuracy) {
    return of(
        accuracy,
        accuracy.bound().map(Accuracy.Bound::figure).orElse(Accuracy.MAX_COVARIANCE_ERROR));
  }

  /** Returns the same, or for a changed field that has none, the error before the change. */
  public static Optional<ErrorFigure> ofFieldOrLatent(Accuracy accuracy) {
    return of(accuracy).or(() -> of(accuracy, LATENT));
  }

  /** Returns one of a report's errors, if it has that figure. */
  public static Optional<ErrorFigure> of(Accuracy accuracy, String figure) {
    ErrorKind unstated = accuracy.exact() ? ErrorKind.EXACT : ErrorKind.PROBES;
    return accuracy.figures().get(figure) instanceof Double value && !value.isNaN()
        ? Optional.of(new ErrorFigure(value, accuracy.errorKinds().getOrDefault(figure, unstated)))
        : Optional.empty();
  }

  /**
   * Returns the error of two approximations together. They may cancel, so it is at best a bound.
   */
  public ErrorFigure plus(ErrorFigure other) {
    if (other.value == 0 || value == 0) {
      return other.value == 0 ? this : other;
    }
    boolean probed = kind == ErrorKind.PROBES || other.kind == ErrorKind.PROBES;
    return new ErrorFigure(value + other.value, probed ? ErrorKind.PROBES : ErrorKind.BOUND);
  }

  /** Returns a report with this error as a figure. */
  public Accuracy addTo(Accuracy accuracy, String figure) {
    Accuracy more = accuracy.with(figure, value).withKind(figure, kind);
    return kind == ErrorKind.PROBES ? more.with("probeMargin", PROBE_MARGIN) : more;
  }

  /** Returns a report with this error as the figure that a tolerance bounds. */
  public Accuracy addTo(Accuracy accuracy, String figure, Tolerance tolerance, String remedy) {
    return addTo(accuracy.bounded(figure, value, tolerance, remedy), figure);
  }
}
