package dev.roughcast.inference.pattern;

import java.util.Arrays;

/** Points in the plane, each weighted by one over the intensity there. Do not change the arrays. */
public record WeightedPoints(double[] x, double[] y, double[] weights) {
  /** Takes points that all weigh 1. */
  public static WeightedPoints of(double[] x, double[] y) {
    double[] weights = new double[x.length];
    Arrays.fill(weights, 1);
    return new WeightedPoints(x, y, weights);
  }

  /** Returns the same points with the intensity at each, which must be above 0. */
  public WeightedPoints withIntensity(double[] intensity) {
    double[] inverse = new double[intensity.length];
    Arrays.setAll(inverse, i -> 1 / intensity[i]);
    return new WeightedPoints(x, y, inverse);
  }

  /** Returns the number of points. */
  public int size() {
    return x.length;
  }

  /** Returns the sum of the weights. With the true intensity, its mean is the window's area. */
  public double total() {
    double sum = 0;
    for (double weight : weights) {
      sum += weight;
    }
    return sum;
  }
}
