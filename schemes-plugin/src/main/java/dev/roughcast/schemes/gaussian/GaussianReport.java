package dev.roughcast.schemes.gaussian;

import dev.roughcast.api.domain.Domain;
import dev.roughcast.api.error.InputException;
import dev.roughcast.api.kernel.Covariance;
import dev.roughcast.api.plan.Accuracy;
import dev.roughcast.api.plan.Moment;
import dev.roughcast.api.plan.Tolerance;
import dev.roughcast.api.scheme.Request;
import dev.roughcast.numerics.text.Words;

/** The report of a scheme that draws a Gaussian law. */
public final class GaussianReport {
  /** A covariance error up to this share of the variance is rounding. */
  public static final double ROUNDING = 1e-10;

  private GaussianReport() {}

  /** Returns a request's stationary covariance, or refuses the request. */
  public static Covariance covariance(Request request) {
    return request
        .covariance()
        .orElseThrow(
            () ->
                new InputException(
                    request.movingAverage().isPresent()
                        ? "this scheme needs Gaussian noise, a constant volatility and a kernel"
                            + " with a known covariance"
                        : "this scheme needs a stationary Gaussian field"));
  }

  /** Returns the figures that every such scheme has. */
  public static Accuracy of(Moment variance, double error, Tolerance tolerance, String remedy) {
    return Accuracy.of(error <= ROUNDING)
        .with(Accuracy.MODEL_VARIANCE, variance.model())
        .with(Accuracy.SIMULATED_VARIANCE, variance.simulated())
        .bounded(Accuracy.MAX_COVARIANCE_ERROR, error, tolerance, remedy);
  }

  /** Returns the figures of a law that is drawn exactly, and whose variance differs by place. */
  public static Accuracy exactAt(Domain domain, int index, double variance, double error) {
    return Accuracy.of(error <= ROUNDING)
        .with(Accuracy.MODEL_VARIANCE, variance)
        .with(Accuracy.SIMULATED_VARIANCE, variance)
        .with(Accuracy.MAX_COVARIANCE_ERROR, error)
        .with(Accuracy.VARIANCE_INDEX, index)
        .note("The variances are those at " + Words.place(domain, index) + ".");
  }
}
