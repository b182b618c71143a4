package dev.roughcast.schemes.gaussian;

import dev.roughcast.api.Spec;
import dev.roughcast.api.domain.Domain;
import dev.roughcast.api.error.InputException;
import dev.roughcast.api.kernel.Covariance;
import dev.roughcast.api.plan.Accuracy;
import dev.roughcast.api.plan.ErrorKind;
import dev.roughcast.api.plan.Moment;
import dev.roughcast.api.plan.Tolerance;
import dev.roughcast.api.scheme.Request;
import dev.roughcast.numerics.kernel.PairEvaluator;
import dev.roughcast.support.plan.Advice;
import dev.roughcast.support.plan.ErrorFigure;
import dev.roughcast.support.text.NumberText;

/** The report of a scheme that draws a Gaussian law. */
public final class GaussianReport {
  /** A covariance error up to this share of the variance is rounding. */
  public static final double ROUNDING = 1e-10;

  /** The tolerance of a Gaussian field that states none. */
  public static final double DEFAULT_TOLERANCE = 0.01;

  /** The most places that get a factor of full rank by default: it takes 15 s and 260 MB. */
  public static final int DENSE_LIMIT = 8000;

  /** The most places for which a dense factor is advised: it then takes a minute and 600 MB. */
  private static final int ADVISED_DENSE = 12_000;

  private GaussianReport() {}

  /** Returns a request's stationary covariance, or refuses the request. */
  public static Covariance covariance(Request request) {
    if (request instanceof LocalRequest) {
      throw new InputException(
          "this scheme needs a stationary covariance, and this one changes with the place; "
              + Advice.set("scheme", "auto"));
    }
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

  /** Prepares a request's covariance, stationary or not, or refuses the request if it has none. */
  public static PairEvaluator pairs(Request request) {
    return new PairEvaluator(
        request instanceof LocalRequest local ? local.law() : covariance(request),
        request.domain().dimension());
  }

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

  /** Returns what is sure to mend a missed tolerance: an exact factor, where one is affordable. */
  public static String remedy(long places, double error, Tolerance tolerance) {
    if (places > ADVISED_DENSE || tolerance.value() < ROUNDING) {
      return Advice.accept(error);
    }
    return Advice.set(
        "scheme",
        places <= DENSE_LIMIT ? "cholesky" : Spec.of("cholesky").with("max-sites", places));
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
