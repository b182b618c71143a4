package dev.roughcast.inference.volatility;

import dev.roughcast.api.domain.Grid;
import dev.roughcast.numerics.geometry.Pixels;
import dev.roughcast.numerics.geometry.Places;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Smooths rough estimates of a variance at the data into a raster, with normal weights. */
final class VarianceSmoother {
  /**
   * The fewest and the most cells along the raster's longest side, in 1, 2 and 3 dimensions. A
   * scenario lists them all.
   */
  private static final int[] FEWEST_CELLS = {100, 40, 14};

  private static final int[] MOST_CELLS = {1000, 128, 24};

  /** Narrower weights than this many cells would leave steps between the pixels. */
  private static final double NARROWEST = 1.5;

  /**
   * The overall variance counts as this many data at every place, so that it takes over far from
   * any.
   */
  private static final double PRIOR_WEIGHT = 1;

  /**
   * No place gets less than this share of the overall variance, since a run of equal values would
   * give it none.
   */
  private static final double FLOOR = 1e-3;

  private final Grid grid;
  private final int[] pixels;

  VarianceSmoother(Places places) {
    int dimension = places.dimension();
    double cells =
        Math.max(
            FEWEST_CELLS[dimension - 1],
            Math.min(
                MOST_CELLS[dimension - 1], Math.ceil(Math.pow(places.size(), 1.0 / dimension))));
    double side = Math.max(places.extent(0), places.extent(1));
    // People sample as far as things vary, so the vertical gets as many cells however thin it is.
    double[] spacing =
        IntStream.range(0, dimension)
            .mapToDouble(
                axis ->
                    ((axis == 2 && places.extent(2) > 0) || side == 0 ? places.extent(2) : side)
                        / cells)
            .toArray();
    grid =
        Grid.spaced(
            IntStream.range(0, dimension)
                .mapToDouble(axis -> Arrays.stream(places.axis(axis)).min().orElseThrow())
                .toArray(),
            spacing,
            IntStream.range(0, dimension)
                .map(axis -> 1 + (int) Math.round(places.extent(axis) / spacing[axis]))
                .toArray());
    pixels =
        IntStream.range(0, places.size()).map(i -> Pixels.nearest(grid, places.place(i))).toArray();
  }

  Grid grid() {
    return grid;
  }

  int pixel(int datum) {
    return pixels[datum];
  }

  /** Returns the standard deviations of the weights that are worth trying, in cells. */
  double[] widths() {
    int longest = Math.max(grid.points(0), Math.max(grid.points(1), grid.points(2)));
    return DoubleStream.iterate(
            NARROWEST, width -> width < longest / 2.0, width -> width * Math.sqrt(2))
        .toArray();
  }

  /** The weighted sums around each pixel. */
  final class Smoothed {
    private final double[] terms;
    private final double[] weights;
    private final double[] sums;
    private final double[] totals;
    private final double overall;

    /** Takes each datum's estimate times its weight, and that weight. */
    Smoothed(double[] terms, double[] weights, double width) {
      this.terms = terms;
      this.weights = weights;
      sums = blurred(terms, width);
      totals = blurred(weights, width);
      overall = Math.max(FLOOR, Arrays.stream(terms).sum() / Arrays.stream(weights).sum());
    }

    double overall() {
      return overall;
    }

    double[] map() {
      return IntStream.range(0, sums.length)
          .mapToDouble(pixel -> mean(sums[pixel], totals[pixel]))
          .toArray();
    }

    /** Returns the variance at a datum as the others give it. */
    double without(int datum) {
      return mean(sums[pixels[datum]] - terms[datum], totals[pixels[datum]] - weights[datum]);
    }

    private double mean(double sum, double total) {
      return Math.max(FLOOR * overall, (sum + PRIOR_WEIGHT * overall) / (total + PRIOR_WEIGHT));
    }
  }

  /** Gathers values in their pixels, and spreads them with weights whose peak is 1. */
  private double[] blurred(double[] values, double width) {
    double[] map = new double[(int) grid.size()];
    for (int i = 0; i < values.length; i++) {
      map[pixels[i]] += values[i];
    }
    int stride = 1;
    for (int axis = 0; axis < grid.dimension(); axis++) {
      int length = grid.points(axis);
      double[] weights =
          IntStream.range(0, length)
              .mapToDouble(lag -> Math.exp(-lag / width * lag / width / 2))
              .toArray();
      double[] next = new double[map.length];
      for (int pixel = 0; pixel < map.length; pixel++) {
        int own = pixel / stride % length;
        for (int other = 0; other < length; other++) {
          next[pixel] += weights[Math.abs(other - own)] * map[pixel + (other - own) * stride];
        }
      }
      map = next;
      stride *= length;
    }
    return map;
  }
}
