package dev.roughcast.inference.likelihood;

import dev.roughcast.inference.unknowns.FittedCovariance;
import java.util.List;
import java.util.Map;

/**
 * The result of a fit by likelihood.
 *
 * @param logLikelihood with its 2 pi; for REML, the restricted one
 * @param standardErrors of the covariance's fitted numbers, by their paths
 * @param intervals their 95% intervals
 * @param coefficients of the drift by generalised least squares, the constant first
 * @param coefficientErrors their standard errors, with the covariance taken as known
 */
public record MaximumLikelihood(
    FittedCovariance fit,
    double logLikelihood,
    Map<String, Double> standardErrors,
    Map<String, List<Double>> intervals,
    double[] coefficients,
    double[] coefficientErrors) {
  /** Returns Akaike's criterion, of which less is better. */
  public double aic() {
    return 2 * (fit.unknowns() + coefficients.length - logLikelihood);
  }
}
