package dev.roughcast.inference.unknowns;

import dev.roughcast.api.Spec;
import dev.roughcast.api.domain.Metric;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;

/**
 * A geometric anisotropy to be found.
 *
 * <p>Ratios and angles suit a search badly: at a ratio of 1 the angle means nothing, and angles
 * wrap around. So the search is over the logarithm of the ellipse's matrix, which is symmetric with
 * a trace of 0. Its eigenvectors are the axes, and its eigenvalues the logarithms of their lengths
 * over the geometric mean length. All zeros is isotropy, and everything is smooth around it.
 */
public enum FreeAnisotropy {
  /** None is sought, though the model may state one. */
  NONE(0),
  /** Layers in a volume: one length across, and another along z. */
  LAYERED(1),
  /** An ellipse in the plane. */
  ELLIPSE(2),
  /** An ellipsoid that may lie in any way. */
  ELLIPSOID(5);

  /** The key of a covariance's anisotropy. */
  public static final String KEY = "anisotropy";

  /** The least ratio that a scenario accepts. */
  private static final double LEAST_RATIO = 0.001;

  /** No coordinate goes further from 0, since a ratio is then at its limit. */
  public static final double LIMIT = -Math.log(LEAST_RATIO);

  private final int count;

  FreeAnisotropy(int count) {
    this.count = count;
  }

  /**
   * An anisotropy as a scenario has it.
   *
   * @param stretch the length along the main axis, over the geometric mean of all axes' lengths
   */
  public record Axes(double[] ratios, double[] angles, double stretch) {
    /** Returns a covariance with this anisotropy. */
    public Spec on(Spec covariance) {
      if (ratios.length == 0) {
        return covariance;
      }
      Map<String, Object> keys = new LinkedHashMap<>();
      keys.put("ratios", Arrays.stream(ratios).boxed().toList());
      keys.put("angles", Arrays.stream(angles).boxed().toList());
      return covariance.with(KEY, keys);
    }

    /** Returns the distance in which the field is isotropic. */
    public Metric metric() {
      return Metric.anisotropic(ratios, angles);
    }
  }

  /** Returns whether a covariance, or any inside it, states an anisotropy. */
  public static boolean isStated(Spec covariance) {
    return FreeParameters.numbers(covariance).keySet().stream()
        .anyMatch(path -> path.contains(KEY));
  }

  /** Returns the number of coordinates. */
  public int count() {
    return count;
  }

  /**
   * Returns the coordinates of layers, or of isotropy in the plane.
   *
   * @param ratio the length along z over that across
   */
  public double[] layers(double ratio) {
    double[] x = new double[count];
    if (this == LAYERED || this == ELLIPSOID) {
      x[0] = Math.max(-LIMIT, Math.min(LIMIT, -Math.log(ratio)));
    }
    return x;
  }

  /** Returns the anisotropy at some coordinates. */
  public Axes at(double[] x) {
    return switch (this) {
      case NONE -> new Axes(new double[0], new double[0], 1);
      case LAYERED ->
          new Axes(new double[] {1, ratio(-x[0])}, new double[] {0}, Math.exp(x[0] / 3));
      case ELLIPSE -> ellipse(x);
      case ELLIPSOID -> ellipsoid(x);
    };
  }

  private static double ratio(double logarithm) {
    return Math.max(LEAST_RATIO, Math.min(1 / LEAST_RATIO, Math.exp(logarithm)));
  }

  private static Axes ellipse(double[] x) {
    double size = Math.hypot(x[0], x[1]);
    double angle = Math.toDegrees(Math.atan2(x[1], x[0])) / 2;
    return new Axes(
        new double[] {ratio(-size)}, new double[] {(angle + 180) % 180}, Math.exp(size / 2));
  }

  private static Axes ellipsoid(double[] x) {
    double[][] logarithm = {
      {x[0] / 3 + x[1] / 2, x[2] / 2, x[3] / 2},
      {x[2] / 2, x[0] / 3 - x[1] / 2, x[4] / 2},
      {x[3] / 2, x[4] / 2, -2 * x[0] / 3}
    };
    // The library sorts the eigenvalues from the largest down, so the main axis is the longest.
    EigenDecomposition axes = new EigenDecomposition(MatrixUtils.createRealMatrix(logarithm));
    double[] lengths = axes.getRealEigenvalues();
    double[] main = axes.getEigenvector(0).toArray();
    double sense = main[1] < 0 || (main[1] == 0 && main[0] < 0) ? -1 : 1;
    double direction = Math.toDegrees(Math.atan2(sense * main[1] + 0.0, sense * main[0] + 0.0));
    double rise = Math.toDegrees(Math.atan2(sense * main[2], Math.hypot(main[0], main[1])));
    double[] second =
        Metric.anisotropic(new double[0], new double[] {direction, rise})
            .map(axes.getEigenvector(1).toArray());
    double roll = Math.toDegrees(Math.atan(second[2] / second[1]));
    return new Axes(
        new double[] {ratio(lengths[1] - lengths[0]), ratio(lengths[2] - lengths[0])},
        new double[] {direction, rise + 0.0, roll + 0.0},
        Math.exp(lengths[0]));
  }
}
