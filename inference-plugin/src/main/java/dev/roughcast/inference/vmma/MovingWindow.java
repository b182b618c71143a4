package dev.roughcast.inference.vmma;

import dev.roughcast.api.Parameter;
import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.error.InputException;
import dev.roughcast.inference.data.ObservedField;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Moments in every q x q window of a raster, from summed-area tables: sections 5.2 and 5.4 of
 * Nguyen and Veraart. A window with less than half of its cells has none.
 */
final class MovingWindow {
  static final Parameter<Long> SIDE =
      Parameter.integer(
              "q",
              "the moving window's side in cells, an odd number; left out, the side at which the"
                  + " largest variance of any window peaks")
          .atLeast(3)
          .atMost(1e6)
          .optional();

  private final Grid grid;
  private final int stride;
  private final int[] counts;
  private final double[] sums;
  private final double[] squares;

  /** Tabulates values of mean about 0. */
  MovingWindow(ObservedField data) {
    grid = data.plane("a moving window", 7);
    stride = grid.points(0) + 1;
    counts = new int[stride * (grid.points(1) + 1)];
    sums = new double[counts.length];
    squares = new double[counts.length];
    for (int j = 0; j < grid.points(1); j++) {
      int count = 0;
      double sum = 0;
      double square = 0;
      for (int i = 0; i < grid.points(0); i++) {
        double value = data.values()[j * grid.points(0) + i];
        if (!Double.isNaN(value)) {
          count++;
          sum += value;
          square += value * value;
        }
        int at = (j + 1) * stride + i + 1;
        counts[at] = counts[at - stride] + count;
        sums[at] = sums[at - stride] + sum;
        squares[at] = squares[at - stride] + square;
      }
    }
  }

  private double over(double[] table, int corner, int q) {
    return (table[corner + q * stride + q] - table[corner + q])
        - (table[corner + q * stride] - table[corner]);
  }

  private int count(int corner, int q) {
    return counts[corner + q * stride + q]
        - counts[corner + q]
        - counts[corner + q * stride]
        + counts[corner];
  }

  /** Returns the mean square in each window, at its centre. */
  ObservedField meanSquares(int q) {
    int width = grid.points(0) - q + 1;
    int half = q / 2;
    Grid centres =
        Grid.spaced(
            new double[] {grid.coordinate(0, half), grid.coordinate(1, half)},
            new double[] {grid.spacing(0), grid.spacing(1)},
            new int[] {width, grid.points(1) - q + 1});
    return new ObservedField(
        centres,
        IntStream.range(0, (int) centres.size())
            .map(n -> n / width * stride + n % width)
            .mapToDouble(
                corner ->
                    2L * count(corner, q) < (long) q * q
                        ? Double.NaN
                        : Math.max(0, over(squares, corner, q)) / count(corner, q))
            .toArray());
  }

  /** Returns the largest sample variance of any window. */
  private double maximum(int q) {
    double largest = -1;
    for (int j = 0; j + q <= grid.points(1); j++) {
      for (int corner = j * stride; corner < (j + 1) * stride - q; corner++) {
        double count = count(corner, q);
        double sum = over(sums, corner, q);
        double spread = count * over(squares, corner, q) - sum * sum;
        if (spread > largest * count * (count - 1) && 2 * count >= q * q) {
          largest = spread / count / (count - 1);
        }
      }
    }
    return largest < 0 ? Double.NaN : largest;
  }

  /** The maximum regional variance at each side that is tried, and the side that is used. */
  record Curve(int[] sides, double[] maxima, int side, boolean peaks) {}

  /** Tries the paper's sides, 9 to 51, or on a small raster those from 3 to half of it. */
  Curve curve(Optional<Long> stated) {
    int shortest = Math.min(grid.points(0), grid.points(1));
    if (stated.isPresent() && (stated.get() % 2 == 0 || stated.get() > shortest - 2)) {
      throw InputException.at(
          SIDE.name(), "must be odd and at most " + (shortest - 2) + "; got " + stated.get());
    }
    int[] sides =
        IntStream.rangeClosed(shortest < 40 ? 3 : 9, Math.min(51, shortest / 2))
            .filter(q -> q % 2 == 1)
            .toArray();
    double[] maxima = Arrays.stream(sides).mapToDouble(this::maximum).toArray();
    Comparator<Integer> height = Comparator.comparingDouble(n -> maxima[n]);
    Optional<Integer> peak =
        IntStream.range(1, sides.length - 1)
            .filter(n -> maxima[n] >= maxima[n - 1] && maxima[n] > maxima[n + 1])
            .boxed()
            .max(height);
    int best =
        peak.or(
                () ->
                    IntStream.range(0, sides.length)
                        .filter(n -> maxima[n] >= 0)
                        .boxed()
                        .max(height))
            .orElseThrow(
                () ->
                    new InputException(
                        "no window has half of its cells; crop the raster to where it has values"));
    return new Curve(
        sides, maxima, stated.map(Long::intValue).orElse(sides[best]), peak.isPresent());
  }
}
