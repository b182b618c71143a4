package dev.roughcast.inference.patternfit;

import dev.roughcast.api.model.Window;
import dev.roughcast.numerics.geometry.Places;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntBinaryOperator;
import org.apache.commons.math3.special.Gamma;

/**
 * Tests whether the counts in quadrats vary about a fitted trend more than those of independent
 * points would, for quadrats of every size from a quarter of the window's side down to the points'
 * spacing.
 *
 * @param score the largest excess among the sizes, in standard errors
 * @param pValue the chance of it for independent points, with Bonferroni's allowance for the sizes
 */
record QuadratDispersion(double score, double pValue) {
  /** One Poisson pattern in fifty may pass for clustered. */
  private static final double LEVEL = 0.02;

  /** Fewer quadrats than 4 x 4 would leave nothing to test after a trend is fitted. */
  private static final int FEWEST_QUADRATS = 4;

  /**
   * The smallest quadrat is at least this many cells wide, so that its expected count is accurate.
   */
  private static final int CELLS_PER_QUADRAT = 4;

  /** The cells number from 128 x 128 to 1024 x 1024. */
  private static final int FEWEST_CELLS = 1 << 14;

  private static final int MOST_CELLS = 1 << 20;

  /** Returns cells on which a pattern's expected counts can be summed. */
  static WindowCells cells(Window window, int count) {
    double wanted = 2.0 * count * CELLS_PER_QUADRAT * CELLS_PER_QUADRAT;
    return WindowCells.even(window, Math.max(FEWEST_CELLS, Math.min(MOST_CELLS, wanted)));
  }

  /** Tests some points against an intensity at the nodes of those cells. */
  static QuadratDispersion of(Places points, WindowCells cells, double[] intensity) {
    double[] masses = new double[intensity.length];
    Arrays.setAll(masses, n -> cells.areas()[n] > 0 ? intensity[n] * cells.areas()[n] : 0);
    int[] columns = Arrays.stream(points.x()).mapToInt(cells::column).toArray();
    int[] rows = Arrays.stream(points.y()).mapToInt(cells::row).toArray();
    List<QuadratDispersion> sizes = new ArrayList<>();
    double side = Math.sqrt(masses.length) / FEWEST_QUADRATS;
    for (; side >= CELLS_PER_QUADRAT; side /= 2) {
      int across = (int) Math.max(1, Math.rint(cells.columns() / side));
      int up = (int) Math.max(1, Math.rint(cells.rows() / side));
      IntBinaryOperator quadrat =
          (i, j) ->
              (int) ((long) j * up / cells.rows() * across + (long) i * across / cells.columns());
      double[] expected = new double[across * up];
      double[] counts = new double[expected.length];
      for (int cell = 0; cell < masses.length; cell++) {
        expected[quadrat.applyAsInt(cell % cells.columns(), cell / cells.columns())] +=
            masses[cell];
      }
      for (int n = 0; n < columns.length; n++) {
        counts[quadrat.applyAsInt(columns[n], rows[n])]++;
      }
      sizes.add(among(counts, expected));
      if (Arrays.stream(expected).filter(own -> own > 0).count() > points.size()) {
        break;
      }
    }
    return new QuadratDispersion(
        sizes.stream().mapToDouble(QuadratDispersion::score).max().orElseThrow(),
        sizes.size() * sizes.stream().mapToDouble(QuadratDispersion::pValue).min().orElseThrow());
  }

  /**
   * For a Poisson count N of mean m, (N - m)^2 - N has the mean 0, the variance 2 m^2 and the third
   * cumulant 8 m^3 + 4 m^2. It is divided by m + 1, so that no nearly empty quadrat can decide, and
   * the sum is compared with the chi-squared law that has the same skewness.
   */
  private static QuadratDispersion among(double[] counts, double[] expected) {
    double sum = 0;
    double variance = 0;
    double third = 0;
    for (int n = 0; n < counts.length; n++) {
      double mean = expected[n];
      double share = mean / (mean + 1);
      sum += ((counts[n] - mean) * (counts[n] - mean) - counts[n]) / (mean + 1);
      variance += 2 * share * share;
      third += share * share * (8 * mean + 4) / (mean + 1);
    }
    double score = sum / Math.sqrt(variance);
    double freedom = 8 * variance * variance * variance / (third * third);
    double squares = Math.max(0, freedom + score * Math.sqrt(2 * freedom));
    return new QuadratDispersion(score, Gamma.regularizedGammaQ(freedom / 2, squares / 2));
  }

  boolean clustered() {
    return pValue < LEVEL;
  }
}
