package dev.roughcast.inference.likelihood;

import dev.roughcast.api.plan.Workers;
import dev.roughcast.inference.data.DriftRegression;
import dev.roughcast.inference.data.SiteValues;
import dev.roughcast.numerics.geometry.Places;
import dev.roughcast.numerics.kernel.PairEvaluator;
import dev.roughcast.numerics.kriging.GeneralisedLeastSquares;
import dev.roughcast.numerics.kriging.UnknownMean;
import dev.roughcast.numerics.linear.Vectors;
import dev.roughcast.numerics.vecchia.KrigingSequence;
import dev.roughcast.numerics.vecchia.NoisyData;
import java.util.Arrays;
import java.util.Optional;

/**
 * The coefficients of the mean of many data with a nugget, by generalised least squares.
 *
 * <p>Vecchia's likelihood regresses each datum on noisy neighbours. Those say too little of the
 * local level, so every datum seems to tell something new of the mean, and its error comes out too
 * small. Here the approximation is that of the field beneath the nugget, as it is in kriging.
 *
 * @param coefficients the constant first
 * @param errors their standard errors, with the covariance taken as known
 */
record NoisyDrift(double[] coefficients, double[] errors) {
  /** The early places, which tell most of a mean, get up to five times this many neighbours. */
  private static final int NEIGHBOURS = 12;

  /** The error of a solve, in conditional standard deviations. */
  private static final double TOLERANCE = 1e-6;

  /** Estimates them, given the data's maximin order. Without a nugget it returns nothing. */
  static Optional<NoisyDrift> of(
      PairEvaluator covariance,
      SiteValues data,
      DriftRegression ordinary,
      int[] order,
      Workers workers) {
    Places places = data.places().select(order);
    double[] nuggets = covariance.nuggets(places);
    if (Arrays.stream(nuggets).allMatch(nugget -> nugget == 0)) {
      return Optional.empty();
    }
    NoisyData model =
        new NoisyData(
            new KrigingSequence(places, order.length, covariance.metric())
                .factor(() -> covariance.continuousAmong(places), NEIGHBOURS, target -> 0, workers),
            nuggets);
    GeneralisedLeastSquares trend =
        new GeneralisedLeastSquares(
            UnknownMean.withDrift(data.terms()).select(order),
            order.length,
            column -> model.dualWeights(column, model.smooth(column, TOLERANCE)));
    // Only a correction is sought, so that values far from 0 do not magnify the solves' error.
    double[] residuals = Arrays.stream(order).mapToDouble(i -> ordinary.residuals()[i]).toArray();
    double[] coefficients = ordinary.coefficients(new double[ordinary.count()]);
    Vectors.addScaled(
        coefficients, trend.coefficients(trend.scores(residuals)), 1, coefficients.length);
    return Optional.of(new NoisyDrift(coefficients, trend.standardErrors()));
  }
}
