package dev.roughcast.schemes.gaussian;

import dev.roughcast.api.domain.Domain;
import dev.roughcast.api.plan.Accuracy;
import dev.roughcast.api.plan.ErrorKind;
import dev.roughcast.api.plan.Moment;
import dev.roughcast.api.plan.Tolerance;
import dev.roughcast.support.plan.ErrorFigure;
import dev.roughcast.support.text.NumberText;

/** The report of a scheme that draws a Gaussian law. */
public final class GaussianReport {
  /** A covariance error up to this share of the variance is rounding. */
  public static final double ROUNDING = 1e-10;

  /** The tolerance of a Gaussian field that states none. */
  public static final double DEFAULT_TOLERANCE = 0.01;

  private GaussianReport() {}

  /** Returns the figures that every such scheme has. */
  public static Accuracy of(
      Moment variance, ErrorFigure error, Tolerance tolerance, String remedy) {
    return error.addTo(
        Accuracy.of(error.value() <= ROUNDING && error.kind() != ErrorKind.PROBES)
            .with(Accuracy.MODEL_VARIANCE, variance.model())
            .with(Accuracy.SIMULATED_VARIANCE, variance.simulated()),
        Accuracy.MAX_COVARIANCE_ERROR,
        tolerance,
        remedy);
  }

  /** Returns those of several variables, which have no one variance. */
  public static Accuracy of(ErrorFigure error, Tolerance tolerance, String remedy) {
    return error.addTo(
        Accuracy.of(error.value() <= ROUNDING && error.kind() != ErrorKind.PROBES),
        Accuracy.MAX_COVARIANCE_ERROR,
        tolerance,
        remedy);
  }

  /** Returns the figures of a law that is drawn exactly, and whose variance differs by place. */
  public static Accuracy exactAt(Domain domain, int index, double variance, ErrorFigure error) {
    return error
        .addTo(
            Accuracy.of(error.value() <= ROUNDING)
                .with(Accuracy.MODEL_VARIANCE, variance)
                .with(Accuracy.SIMULATED_VARIANCE, variance),
            Accuracy.MAX_COVARIANCE_ERROR)
        .with(Accuracy.VARIANCE_INDEX, index)
        .note("The variances are those at " + NumberText.place(domain, index) + ".");
  }
}
