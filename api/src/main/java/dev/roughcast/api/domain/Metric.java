package dev.roughcast.api.domain;

import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A distance |A x| for an invertible matrix A: geometric anisotropy. It may also be one {@link #on}
 * a sphere. Immutable.
 */
public final class Metric {
  /** The ordinary distance. */
  public static final Metric EUCLIDEAN = new Metric(new double[] {1, 0, 0, 0, 1, 0, 0, 0, 1});

  private final double[] a; // 3 x 3, by rows

  private final Optional<Sphere> sphere;

  private Metric(double[] a) {
    this(a, Optional.empty());
  }

  private Metric(double[] a, Optional<Sphere> sphere) {
    this.a = a;
    this.sphere = sphere;
  }

  /** Returns the metric of an invertible matrix, given as its nine entries by rows. */
  public static Metric of(double[] rows) {
    if (rows.length != 9) {
      throw new IllegalArgumentException("a metric has 9 entries; got " + rows.length);
    }
    return new Metric(rows.clone());
  }

  /**
   * Returns the same metric for places that are a longitude, a latitude and perhaps a time. The lag
   * between two of them is then (chord, 0, lag in time).
   */
  public Metric on(Sphere globe) {
    return new Metric(a, Optional.of(globe));
  }

  /** Returns the sphere that the places lie on, if they do. */
  public Optional<Sphere> sphere() {
    return sphere;
  }

  /**
   * Returns the metric whose unit ball has length 1 along a main axis and the given lengths along
   * the others.
   *
   * @param ratios up to two positive lengths; a missing one is 1
   * @param angles up to three angles in degrees, a missing one being 0: the main axis's direction
   *     anticlockwise from +x, its rise towards +z, and the right-handed roll of the other two axes
   *     about it
   */
  public static Metric anisotropic(double[] ratios, double[] angles) {
    double[] turn = Arrays.copyOf(angles, 3);
    double[] rows = EUCLIDEAN.a.clone();
    rotate(rows, 0, 1, turn[0]);
    rotate(rows, 0, 2, turn[1]);
    rotate(rows, 1, 2, turn[2]);
    for (int i = 3; i < 3 + 3 * ratios.length; i++) {
      rows[i] /= ratios[i / 3 - 1];
    }
    return new Metric(rows);
  }

  private static void rotate(double[] rows, int from, int towards, double degrees) {
    double cos = degrees % 180 != 0 && degrees % 90 == 0 ? 0 : Math.cos(Math.toRadians(degrees));
    double sin = degrees % 180 == 0 ? 0 : Math.sin(Math.toRadians(degrees));
    for (int column = 0; column < 3; column++) {
      double first = rows[3 * from + column];
      double second = rows[3 * towards + column];
      rows[3 * from + column] = cos * first + sin * second;
      rows[3 * towards + column] = cos * second - sin * first;
    }
  }

  /** Returns the metric that maps a lag by {@code inner} first and then measures it by this one. */
  public Metric after(Metric inner) {
    double[] product = new double[9];
    for (int i = 0; i < 9; i++) {
      for (int k = 0; k < 3; k++) {
        product[i] += a[i / 3 * 3 + k] * inner.a[3 * k + i % 3];
      }
    }
    return new Metric(product, sphere.or(inner::sphere));
  }

  /** Returns A times the lag, which has one to three coordinates. */
  public double[] map(double[] lag) {
    double[] mapped = new double[lag.length];
    for (int row = 0; row < lag.length; row++) {
      for (int column = 0; column < lag.length; column++) {
        mapped[row] += a[3 * row + column] * lag[column];
      }
    }
    return mapped;
  }

  /** Returns the squared length of a lag; coordinates beyond the dimension are 0. */
  public double squaredLength(double x, double y, double z) {
    double u = a[0] * x + a[1] * y + a[2] * z;
    double v = a[3] * x + a[4] * y + a[5] * z;
    double w = a[6] * x + a[7] * y + a[8] * z;
    return u * u + v * v + w * w;
  }

  /** Returns the absolute determinant of A. */
  public double determinant() {
    return Math.abs(a[0] * cofactor(0, 0) + a[1] * cofactor(0, 1) + a[2] * cofactor(0, 2));
  }

  /** Returns how far the unit ball extends from its centre along a coordinate axis. */
  public double extent(int axis) {
    double sum = 0;
    for (int row = 0; row < 3; row++) {
      sum += cofactor(row, axis) * cofactor(row, axis);
    }
    return Math.sqrt(sum) / determinant();
  }

  private double cofactor(int row, int column) {
    int r1 = (row + 1) % 3 * 3;
    int r2 = (row + 2) % 3 * 3;
    int c1 = (column + 1) % 3;
    int c2 = (column + 2) % 3;
    return a[r1 + c1] * a[r2 + c2] - a[r1 + c2] * a[r2 + c1];
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return this == other
        || (other instanceof Metric metric
            && Arrays.equals(a, metric.a)
            && sphere.equals(metric.sphere));
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(a);
  }
}
