package dev.roughcast.numerics.validation;

import dev.roughcast.api.plan.Workers;
import dev.roughcast.numerics.kriging.GeneralisedLeastSquares;
import dev.roughcast.numerics.linear.CholeskyFactor;
import dev.roughcast.numerics.linear.InverseFactor;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Exact cross-validation from one factor of the data's covariance matrix K (Dubrule, Math. Geol.
 * 15, 1983).
 *
 * <p>Let Q be K^-1, less its part along the terms of the unknown mean. The errors of a group G that
 * is left out then have the covariance (Q_GG)^-1, and they are that matrix times (Q z)_G. The mean
 * is thereby estimated anew without each group.
 */
final class ClosedFormValidation {
  /** If the unknown mean takes all but this share of a datum's precision, the rest is rounding. */
  private static final double LEAST_PRECISION_SHARE = 1e-9;

  private final InverseFactor inverse;
  private final GeneralisedLeastSquares trend;
  private final double[] weights;

  ClosedFormValidation(KrigingProblem problem, Workers workers) {
    CholeskyFactor factor = FullRank.factor(problem.matrix(), problem.size());
    trend = new GeneralisedLeastSquares(problem.mean(), problem.size(), factor::solve);
    weights = factor.solve(trend.residuals(problem.values()));
    inverse = new InverseFactor(factor, workers);
  }

  CrossValidation leaveOut(int[][] groups, Workers workers) {
    double[] errors = new double[weights.length];
    Arrays.fill(errors, Double.NaN);
    double[] variances = errors.clone();
    workers.run(groups.length, (worker, group) -> leaveOut(groups[group], errors, variances));
    return new CrossValidation(errors, variances, Optional.empty());
  }

  private void leaveOut(int[] group, double[] errors, double[] variances) {
    // Each datum is scaled by its precision under a known mean, so that one threshold serves all.
    double[] scales =
        Arrays.stream(group).mapToDouble(i -> 1 / Math.sqrt(inverse.at(i, i))).toArray();
    Optional<CholeskyFactor> factor =
        CholeskyFactor.unpivoted(
                (a, b) -> scales[a] * scales[b] * precision(group[a], group[b]), group.length, 0)
            .filter(
                own ->
                    Arrays.stream(own.columns())
                        .allMatch(
                            column ->
                                Math.pow(column[column.length - 1], 2) > LEAST_PRECISION_SHARE));
    if (factor.isEmpty()) {
      return;
    }
    double[] solved =
        factor
            .get()
            .solve(
                IntStream.range(0, group.length)
                    .mapToDouble(a -> scales[a] * weights[group[a]])
                    .toArray());
    InverseFactor covariance = new InverseFactor(factor.get(), Workers.SERIAL);
    for (int a = 0; a < group.length; a++) {
      errors[group[a]] = scales[a] * solved[a];
      variances[group[a]] = scales[a] * scales[a] * covariance.at(a, a);
    }
  }

  private double precision(int a, int b) {
    double precision = inverse.at(a, b);
    for (int j = 0; j < trend.count(); j++) {
      precision -= trend.solved(j)[a] * trend.solved(j)[b];
    }
    return precision;
  }
}
