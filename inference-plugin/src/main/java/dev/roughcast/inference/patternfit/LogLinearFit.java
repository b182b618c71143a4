package dev.roughcast.inference.patternfit;

import dev.roughcast.api.error.InputException;
import dev.roughcast.numerics.linear.Vectors;
import dev.roughcast.support.text.UserText;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.NonPositiveDefiniteMatrixException;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;

/**
 * Maximises the sum of a log-linear function's logarithm at some points, less its integral. That is
 * the likelihood of a Poisson process, and the pseudo-likelihood of a Gibbs process. It is concave,
 * so Newton's method finds its maximum if there is one.
 */
final class LogLinearFit {
  /** Newton's decrement is the squared distance from the maximum in standard errors. */
  private static final double SETTLED = 1e-8;

  /** Below this decrement the full step is safe, and its gain could be lost in rounding. */
  private static final double FULL_STEP = 1e-3;

  /**
   * Where there is no maximum the gain dies away too, but each step still lowers the logarithm by 1
   * or more on the empty ground. So a settled fit must also move it by less than this.
   */
  private static final double STILL = 0.1;

  /**
   * A fit takes about 6 steps, and one whose points crowd into a tiny part of the window about 30.
   */
  private static final int MOST_STEPS = 100;

  /** Steps that a settled fit is given to stand still; near a maximum each squares the distance. */
  private static final int LAST_STEPS = 3;

  /** A term with at least this share of the largest part in a runaway step is named. */
  private static final double BLAMED = 0.2;

  private final TermBasis basis;
  private final double[] areas;
  private final double[] sums;
  private RealVector position;
  private RealMatrix inverse;

  /**
   * Fits an intercept and a coefficient for each term.
   *
   * @param atNodes each term's values at the nodes of a quadrature, whose weights are the areas
   * @param atPoints each term's values at the count of points
   * @throws InputException under the key, if the maximum is not unique or not finite
   */
  LogLinearFit(
      String key,
      List<String> names,
      double[][] atNodes,
      double[] areas,
      double[][] atPoints,
      int count) {
    this.areas = areas;
    basis = new TermBasis(key, names, atNodes, areas);
    sums =
        Arrays.stream(basis.at(atPoints, count))
            .mapToDouble(own -> Arrays.stream(own).sum())
            .toArray();
    position = new ArrayRealVector(sums.length);
    position.setEntry(0, Math.log(count / Arrays.stream(areas).sum()));
    inverse = MatrixUtils.createRealIdentityMatrix(sums.length);
    double[] masses = masses(position);
    RealVector step = position;
    for (int n = 0, settled = 0; n < MOST_STEPS && settled <= LAST_STEPS; n++) {
      RealVector score = score(masses);
      try {
        inverse = new CholeskyDecomposition(information(masses), 0, 0).getSolver().getInverse();
      } catch (NonPositiveDefiniteMatrixException flat) {
        break;
      }
      step = inverse.operate(score);
      double decrement = step.dotProduct(score);
      if (!Double.isFinite(decrement)) {
        break;
      }
      if (decrement < SETTLED && largest(step) < STILL) {
        position = position.add(step);
        return;
      }
      settled += decrement < SETTLED ? 1 : 0;
      masses = advance(step, value(position, masses), decrement < FULL_STEP);
    }
    throw unbounded(key, names, step);
  }

  /** Takes a step, halved until it gains, and returns the new masses. */
  private double[] advance(RealVector step, double before, boolean safe) {
    for (double length = 1; ; length /= 2) {
      RealVector trial = position.add(step.mapMultiply(length));
      double[] masses = masses(trial);
      if (safe || length == 0 || value(trial, masses) >= before) {
        position = trial;
        return masses;
      }
    }
  }

  private double[] logarithms(RealVector at) {
    double[] values = new double[areas.length];
    for (int k = 0; k < sums.length; k++) {
      Vectors.addScaled(values, basis.atNodes()[k], at.getEntry(k), values.length);
    }
    return values;
  }

  private double largest(RealVector step) {
    double[] moves = logarithms(step);
    return IntStream.range(0, areas.length)
        .filter(n -> areas[n] > 0)
        .mapToDouble(n -> Math.abs(moves[n]))
        .max()
        .orElse(0);
  }

  private double[] masses(RealVector at) {
    double[] masses = logarithms(at);
    for (int n = 0; n < masses.length; n++) {
      masses[n] = areas[n] > 0 ? areas[n] * Math.exp(masses[n]) : 0;
    }
    return masses;
  }

  private double value(RealVector at, double[] masses) {
    return Vectors.dot(at.toArray(), sums) - Vectors.dot(masses, basis.atNodes()[0]);
  }

  private RealVector score(double[] masses) {
    double[] score = new double[sums.length];
    Arrays.setAll(score, k -> sums[k] - Vectors.dot(basis.atNodes()[k], masses));
    return new ArrayRealVector(score, false);
  }

  private RealMatrix information(double[] masses) {
    RealMatrix information = MatrixUtils.createRealMatrix(sums.length, sums.length);
    for (int k = 0; k < sums.length; k++) {
      for (int l = 0; l <= k; l++) {
        double entry = TermBasis.product(basis.atNodes()[k], basis.atNodes()[l], masses);
        information.setEntry(k, l, entry);
        information.setEntry(l, k, entry);
      }
    }
    return information;
  }

  private InputException unbounded(String key, List<String> names, RealVector step) {
    RealVector ofTerms =
        basis.toTerms().operate(step.isNaN() || step.isInfinite() ? position : step);
    double[] parts = new double[names.size()];
    Arrays.setAll(parts, n -> Math.abs(ofTerms.getEntry(n + 1)) * basis.spread(n + 1));
    double most = Arrays.stream(parts).max().orElse(0);
    return InputException.at(
        key,
        "has no best fit: the likelihood keeps rising as the effect of "
            + IntStream.range(0, parts.length)
                .filter(n -> parts[n] >= BLAMED * most)
                .mapToObj(n -> UserText.quote(names.get(n)))
                .collect(Collectors.joining(" and "))
            + " grows without end, because all the points lie at one end of its range, as when a"
            + " class of ground holds no point; remove that term, or leave the empty ground out of"
            + " --window");
  }

  TermBasis basis() {
    return basis;
  }

  /** Returns the intercept, and then each term's coefficient. */
  double[] coefficients() {
    return basis.toTerms().operate(position).toArray();
  }

  /** Returns the fitted function's integral over each cell. */
  double[] masses() {
    return masses(position);
  }

  /** Returns the maximum. */
  double logLikelihood() {
    return value(position, masses());
  }

  /** Returns the coefficients' standard errors if the points are independent. */
  double[] poissonErrors() {
    return errors(inverse);
  }

  /**
   * Returns them if the score, in the {@link #basis}, has this much more variance than for
   * independent points.
   */
  double[] errorsWithExcess(RealMatrix excess) {
    return errors(inverse.add(inverse.multiply(excess).multiply(inverse)));
  }

  /** Returns the standard errors that go with a covariance in the {@link #basis}. */
  double[] errors(RealMatrix covariance) {
    RealMatrix ofTerms = basis.toTerms().multiply(covariance).multiply(basis.toTerms().transpose());
    return IntStream.range(0, sums.length)
        .mapToDouble(k -> Math.sqrt(ofTerms.getEntry(k, k)))
        .toArray();
  }

  /**
   * Returns the largest gap between this fit's coefficients and another's, in this one's Poisson
   * standard errors.
   */
  double distanceFrom(LogLinearFit other) {
    double[] own = coefficients();
    double[] theirs = other.coefficients();
    double[] errors = poissonErrors();
    return IntStream.range(0, Math.min(own.length, theirs.length))
        .mapToDouble(k -> Math.abs(own[k] - theirs[k]) / errors[k])
        .max()
        .orElseThrow();
  }
}
