package dev.roughcast.inference.patternfit;

import dev.roughcast.api.error.InputException;
import dev.roughcast.api.estimate.Estimate;
import dev.roughcast.api.model.Window;
import dev.roughcast.numerics.formula.FormulaParser;
import dev.roughcast.numerics.geometry.Places;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.math3.special.Gamma;

/**
 * Looks for a trend that a fit has left out. Points that favour one part of the window have the K
 * of clusters, so K alone cannot tell the two apart. The trends that are tried are polynomials in x
 * and y.
 */
final class HiddenTrend {
  /**
   * A cubic can follow a slope, a ridge or a hill. A higher degree starts to follow the clusters
   * themselves.
   */
  private static final int HIGHEST_DEGREE = 3;

  /** Three degrees are tried, so each must pass a strict test for false alarms to be rare. */
  private static final double LEVEL = 0.001;

  /**
   * No real trend is a polynomial, and enough points will show that. So one that leaves less than
   * this share of the counts' excess variation explains the pattern too.
   */
  private static final double LEFT_OVER = 0.05;

  /** A polynomial is so smooth that 64 x 64 cells integrate it, with more for a large pattern. */
  private static final int FEWEST_CELLS = 1 << 12;

  private static final int POINTS_PER_CELL = 16;

  private HiddenTrend() {}

  /** Warns if independent points with a trend explain what looks like clusters. */
  static void warnOfFalseClusters(Places points, Window window, Estimate estimate) {
    WindowCells cells = QuadratDispersion.cells(window, points.size());
    double[] even = new double[cells.areas().length];
    Arrays.fill(even, points.size() / window.volume());
    double before = QuadratDispersion.of(points, cells, even).score();
    lowest(points, window, cells, after -> !after.clustered() || after.score() < LEFT_OVER * before)
        .ifPresent(
            options ->
                estimate.warn(
                    "a trend in the intensity explains this pattern as well as clusters do: once a"
                        + " smooth trend in x and y is allowed for, little or no clustering"
                        + " remains; fit the trend by fit intensity, with --covariate NAME=FILE or"
                        + " with "
                        + options));
  }

  /**
   * Warns if points that repel have a trend. They vary less than independent ones, so the test is
   * on the safe side.
   */
  static void warnOfUnevenness(Places points, Window window, Estimate estimate) {
    WindowCells cells = QuadratDispersion.cells(window, points.size());
    lowest(points, window, cells, after -> !after.clustered())
        .ifPresent(
            options ->
                estimate.warn(
                    "the points are denser in some parts of the window, and such a trend hides"
                        + " their repulsion; allow for it with --covariate NAME=FILE or with "
                        + options));
  }

  /**
   * Returns the options that state the lowest polynomial which is significant and passes a test.
   */
  private static Optional<String> lowest(
      Places points, Window window, WindowCells cells, Predicate<QuadratDispersion> wanted) {
    WindowCells coarse =
        WindowCells.even(window, Math.max(FEWEST_CELLS, points.size() / POINTS_PER_CELL));
    double even = points.size() * (Math.log(points.size() / window.volume()) - 1);
    List<String> terms = new ArrayList<>();
    for (int degree = 1; degree <= HIGHEST_DEGREE; degree++) {
      for (int ofY = 0; ofY <= degree; ofY++) {
        terms.add(
            Stream.of(power(window, 0, degree - ofY, degree), power(window, 1, ofY, degree))
                .flatMap(Optional::stream)
                .collect(Collectors.joining("*")));
      }
      Trend trend = Trend.of(terms);
      LogLinearFit fit;
      try {
        fit =
            new LogLinearFit(
                trend.key(),
                terms,
                trend.at(coarse),
                coarse.areas(),
                trend.at(points),
                points.size());
      } catch (InputException noFit) {
        // Too few distinct points, or too thin a window, determine no polynomial of this degree.
        break;
      }
      double gain = Math.max(0, fit.logLikelihood() - even);
      if (Gamma.regularizedGammaQ(terms.size() / 2.0, gain) < LEVEL
          && wanted.test(
              QuadratDispersion.of(
                  points, cells, trend.exponentialAt(fit.coefficients(), cells)))) {
        return Optional.of(
            terms.stream()
                .map(
                    term -> "--drift " + (FormulaParser.isVariable(term) ? term : '"' + term + '"'))
                .collect(Collectors.joining(" ")));
      }
    }
    return Optional.empty();
  }

  /** A window far from the origin has its corner taken off, or the powers would be collinear. */
  private static Optional<String> power(Window window, int axis, int power, int degree) {
    String base = axis == 0 ? "x" : "y";
    double corner = window.min(axis);
    double length = window.max(axis) - corner;
    if (degree > 1 && Math.abs(corner) > length) {
      int decimals = (int) -Math.floor(Math.log10(length));
      BigDecimal round =
          BigDecimal.valueOf(Math.abs(corner)).setScale(decimals, RoundingMode.HALF_EVEN);
      base = "(" + base + (corner < 0 ? " + " : " - ") + round.toPlainString() + ")";
    }
    return power == 0 ? Optional.empty() : Optional.of(power == 1 ? base : base + "^" + power);
  }
}
