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

  /**
   * On a sphere the weights do not split by axis, so the work grows with the fourth power of this.
   */
  private static final int MOST_ON_SPHERE = 90;

  /** Rings whose weights are all below this tell nothing of each other. */
  private static final double NEGLIGIBLE = 1e-9;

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
  private final boolean onSphere;

  /** On a sphere the places are a longitude and a latitude, and the weights follow the chord. */
  VarianceSmoother(Places given, boolean onSphere) {
    this.onSphere = onSphere;
    Places places = onSphere ? together(given) : given;
    int dimension = places.dimension();
    double cells =
        Math.max(
            FEWEST_CELLS[dimension - 1],
            Math.min(
                onSphere ? MOST_ON_SPHERE : MOST_CELLS[dimension - 1],
                Math.ceil(Math.pow(places.size(), 1.0 / dimension))));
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

  /** Returns the places with longitudes that run east from the end of the widest gap in them. */
  private static Places together(Places places) {
    double[] sorted =
        Arrays.stream(places.x()).map(x -> Places.longitudeNear(x, 0)).sorted().toArray();
    double west = sorted[0];
    double widest = sorted[0] + 360 - sorted[sorted.length - 1];
    for (int i = 1; i < sorted.length; i++) {
      if (sorted[i] - sorted[i - 1] > widest) {
        widest = sorted[i] - sorted[i - 1];
        west = sorted[i];
      }
    }
    double middle = west + (360 - widest) / 2;
    double[] longitudes =
        Arrays.stream(places.x()).map(x -> Places.longitudeNear(x, middle)).toArray();
    return new Places(2, longitudes, places.y(), places.z());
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
    if (onSphere) {
      return blurredOnSphere(map, Math.toRadians(width * grid.spacing(0)));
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

  /**
   * Spreads each ring's pixels onto every other, with a width that is a chord of the unit sphere.
   */
  private double[] blurredOnSphere(double[] map, double width) {
    int columns = grid.points(0);
    double[] along = new double[columns];
    Arrays.setAll(along, lag -> exponent(lag * grid.spacing(0), width));
    double[] blurred = new double[map.length];
    double[] weights = new double[2 * columns - 1];
    for (int from = 0; from < grid.points(1); from++) {
      for (int to = 0; to < grid.points(1); to++) {
        double across = exponent((to - from) * grid.spacing(1), width);
        if (Math.exp(across) < NEGLIGIBLE) {
          continue;
        }
        double radii = ringRadius(from) * ringRadius(to);
        for (int lag = 0; lag < columns; lag++) {
          weights[columns - 1 + lag] = Math.exp(across + radii * along[lag]);
          weights[columns - 1 - lag] = weights[columns - 1 + lag];
        }
        for (int source = 0; source < columns; source++) {
          double value = map[from * columns + source];
          for (int column = 0; value != 0 && column < columns; column++) {
            blurred[to * columns + column] += value * weights[columns - 1 + column - source];
          }
        }
      }
    }
    return blurred;
  }

  /** Returns the logarithm of the weight at the chord of an angle in degrees. */
  private static double exponent(double degrees, double width) {
    return -2 * Math.pow(Math.sin(Math.toRadians(degrees) / 2) / width, 2);
  }

  private double ringRadius(int ring) {
    return Math.max(0, Math.cos(Math.toRadians(grid.coordinate(1, ring))));
  }
}
