package dev.roughcast.inference.variogram;

import dev.roughcast.api.domain.Metric;
import dev.roughcast.support.text.NumberText;

/**
 * The lags that count for one variogram: all of them, or those in a cone about a direction, perhaps
 * narrowed to a band. A sector is cut into wedges, since an anisotropic model varies across it.
 */
public final class Sector {
  /** The wedges across a direction, and around the half circle when all lags are pooled. */
  private static final int ACROSS = 5;

  private static final int AROUND = 12;

  /**
   * The layers of wedges in 3-D. They are thinnest near the middle, because the range across beds
   * is often a small share of that along them.
   */
  private static final int LAYERS = 6;

  /**
   * Keeps a lag that lies on the sector's edge, as many do on a grid, from being lost to rounding.
   */
  private static final double EDGE = 1e-12;

  private final double direction;
  private final double dip;
  private final int dimension;

  /** Unit vectors: along the direction, level and to its left, and upwards from both. */
  private final double[][] frame;

  private final double cosine;
  private final double sine;
  private final double sideways;
  private final double upwards;

  /**
   * Makes a cone. Angles are in degrees.
   *
   * @param bands how far a lag may end from the axis, sideways and upwards; perhaps infinite
   */
  Sector(int dimension, double direction, double dip, double tolerance, double... bands) {
    this.dimension = dimension;
    this.direction = direction;
    this.dip = dip;
    frame = frame(Double.isNaN(direction) ? 0 : direction, dip);
    cosine = Math.cos(Math.toRadians(tolerance)) - EDGE;
    sine = Math.sqrt(1 - cosine * cosine);
    sideways = bands[0];
    upwards = bands[1];
  }

  /** Returns the sector of all lags. */
  static Sector pooled(int dimension) {
    return new Sector(
        dimension, Double.NaN, 0, 90, Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY);
  }

  /** Returns the unit vectors along a direction, to its left and above it. */
  static double[][] frame(double direction, double dip) {
    Metric turn = Metric.anisotropic(new double[0], new double[] {direction, dip});
    double[][] frame = new double[3][3];
    for (int axis = 0; axis < 3; axis++) {
      double[] unit = new double[3];
      unit[axis] = 1;
      double[] turned = turn.map(unit);
      for (int row = 0; row < 3; row++) {
        frame[row][axis] = turned[row];
      }
    }
    return frame;
  }

  /** Returns the degrees anticlockwise from +x, or NaN for all lags. */
  double direction() {
    return direction;
  }

  double dip() {
    return dip;
  }

  boolean isPooled() {
    return Double.isNaN(direction);
  }

  /** Returns the unit vector along the direction. */
  double[] axis() {
    return frame[0].clone();
  }

  /** Returns how far a lag may end from the axis, sideways and upwards. */
  double[] bands() {
    return new double[] {sideways, upwards};
  }

  int wedges() {
    return columns() * (dimension == 3 ? LAYERS : 1);
  }

  private int columns() {
    return isPooled() ? AROUND : ACROSS;
  }

  /**
   * Returns a lag's part along the direction. The lag counts with the sign that makes it positive.
   */
  double along(double x, double y, double z) {
    return part(0, x, y, z);
  }

  private double part(int row, double x, double y, double z) {
    return frame[row][0] * x + frame[row][1] * y + frame[row][2] * z;
  }

  /** Returns the wedge of a lag that points forwards and is not 0, or -1 if it lies outside. */
  int wedge(double x, double y, double z, double length) {
    double along = along(x, y, z);
    if (along < cosine * length) {
      return -1;
    }
    double left = part(1, x, y, z);
    double up = part(2, x, y, z);
    if (Math.abs(left) > sideways + EDGE * length || Math.abs(up) > upwards + EDGE * length) {
      return -1;
    }
    // The pooled half circle is cut by a quotient that grows with the angle and needs no arc
    // tangent.
    double width =
        isPooled() ? along + Math.abs(left) + Double.MIN_NORMAL : Math.min(sideways, sine * length);
    int column = slice(left / width, columns());
    if (dimension < 3) {
      return column;
    }
    double height = Math.copySign(Math.sqrt(Math.abs(up) / Math.min(upwards, sine * length)), up);
    return slice(height, LAYERS) * columns() + column;
  }

  /** Returns which of some equal parts of the interval from -1 to 1 holds a number. */
  private static int slice(double share, int parts) {
    return Math.max(0, Math.min(parts - 1, (int) ((share + 1) / 2 * parts)));
  }

  /** Returns the direction as a legend names it. */
  String label() {
    if (Math.abs(dip) == 90) {
      return "vertical";
    }
    return dip == 0
        ? NumberText.number(direction) + " degrees"
        : NumberText.number(direction) + ", dip " + NumberText.number(dip);
  }
}
