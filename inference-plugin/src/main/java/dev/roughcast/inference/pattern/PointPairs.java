package dev.roughcast.inference.pattern;

import dev.roughcast.api.plan.Workers;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * The pairs of a pattern, which give its K and its pair correlation: plain, inhomogeneous
 * (Baddeley, Moller and Waagepetersen, Stat. Neerl. 54, 2000) or from one type to another.
 *
 * <pre>{@code
 * PointPairs.inhomogeneous(x, y, intensity, edges, 1).k(distances, Method.ISOTROPIC, workers)
 * }</pre>
 *
 * @param to the other ends of the pairs, if they are not the same points
 * @param scale turns a sum of pairs' weights into K
 */
public record PointPairs(
    WeightedPoints from, Optional<WeightedPoints> to, EdgeCorrection edges, double scale) {
  /**
   * The pair correlation's kernel spans at least twice this many classes of the distance, which
   * moves a pair's weight by under 2% of the kernel's peak, and as often up as down.
   */
  public static final int CLASSES_PER_HALF_WIDTH = 64;

  /** Classes are at least this many, which costs nothing since they fit the processor's cache. */
  private static final int FEWEST_CLASSES = 4096;

  /** Stoyan's rule for the kernel's half-width, in units of one over the root of the intensity. */
  private static final double STOYAN = 0.15;

  /** Takes a constant intensity, whose square is estimated by n (n - 1) / area^2. */
  public static PointPairs homogeneous(double[] x, double[] y, EdgeCorrection edges) {
    return new PointPairs(
        WeightedPoints.of(x, y),
        Optional.empty(),
        edges,
        edges.window().volume() / x.length / (x.length - 1.0));
  }

  /**
   * Takes the intensity at each point, which must be above 0.
   *
   * @param power K is multiplied by this power of the area over the sum of 1 / intensity. It is
   *     spatstat's normpower, which is 1 by default; 0 is no renormalisation, and with 2 a constant
   *     factor in the intensity has no effect
   */
  public static PointPairs inhomogeneous(
      double[] x, double[] y, double[] intensity, EdgeCorrection edges, int power) {
    return inhomogeneous(WeightedPoints.of(x, y).withIntensity(intensity), edges, power);
  }

  /** Does the same for points that carry their intensity. */
  public static PointPairs inhomogeneous(WeightedPoints points, EdgeCorrection edges, int power) {
    double area = edges.window().volume();
    return new PointPairs(
        points, Optional.empty(), edges, Math.pow(area / points.total(), power) / area);
  }

  /**
   * Takes the pairs from points of one type to those of another.
   *
   * @param power as for one type, with half of it for each; with weights of 1 it must be 2
   */
  public static PointPairs cross(
      WeightedPoints from, WeightedPoints to, EdgeCorrection edges, int power) {
    double area = edges.window().volume();
    return new PointPairs(
        from,
        Optional.of(to),
        edges,
        Math.pow(area / from.total() * area / to.total(), power / 2.0) / area);
  }

  /** Returns spatstat's default half-width of the pair correlation's kernel. */
  public static double defaultHalfWidth(double intensity) {
    return STOYAN / Math.sqrt(intensity);
  }

  /**
   * Returns K.
   *
   * @param distances 1, 2, 3... times a step
   */
  public double[] k(double[] distances, EdgeCorrection.Method method, Workers workers) {
    return curves(distances, OptionalDouble.empty(), List.of(method), workers).get(0);
  }

  /**
   * Returns the pair correlation, with Epanechnikov's kernel and the divisor r. To call it often,
   * give edges that already reach the last distance plus the half-width.
   *
   * @param distances any that are above 0 and rise
   */
  public double[] pairCorrelation(
      double[] distances, double halfWidth, EdgeCorrection.Method method, Workers workers) {
    return curves(distances, OptionalDouble.of(halfWidth), List.of(method), workers).get(0);
  }

  /** Returns K or, given a half-width, the pair correlation, with each of some corrections. */
  public List<double[]> curves(
      double[] distances,
      OptionalDouble halfWidth,
      List<EdgeCorrection.Method> methods,
      Workers workers) {
    double reach = reach(distances, halfWidth);
    return new PairHistogram(from, to, edges.reaching(reach), reach, classes(distances, halfWidth))
        .sums(methods, workers).stream().map(sums -> curve(sums, distances, halfWidth)).toList();
  }

  /**
   * Returns the same with the translation correction, for points of one type on a lattice of that
   * reach.
   */
  public double[] rounded(double[] distances, OptionalDouble halfWidth, LagLattice lattice) {
    return curve(lattice.sums(from, classes(distances, halfWidth)), distances, halfWidth);
  }

  private static double reach(double[] distances, OptionalDouble halfWidth) {
    return distances[distances.length - 1] + halfWidth.orElse(0);
  }

  private static int classes(double[] distances, OptionalDouble halfWidth) {
    return halfWidth.isEmpty()
        ? distances.length
        : (int)
            Math.max(
                FEWEST_CLASSES,
                CLASSES_PER_HALF_WIDTH * reach(distances, halfWidth) / halfWidth.getAsDouble() + 1);
  }

  private double[] curve(double[] sums, double[] distances, OptionalDouble halfWidth) {
    double[] curve = new double[distances.length];
    double step = reach(distances, halfWidth) / sums.length;
    Arrays.setAll(
        curve,
        halfWidth.isPresent()
            ? n -> smoothed(sums, step, distances[n], halfWidth.getAsDouble())
            : n -> scale * sums[n] + (n > 0 ? curve[n - 1] : 0));
    return curve;
  }

  private double smoothed(double[] sums, double step, double r, double halfWidth) {
    double sum = 0;
    int last = Math.min(sums.length - 1, (int) ((r + halfWidth) / step));
    for (int c = Math.max(0, (int) ((r - halfWidth) / step)); c <= last; c++) {
      double u = ((c + 0.5) * step - r) / halfWidth;
      sum += sums[c] * Math.max(0, 1 - u * u);
    }
    return scale * sum * 0.75 / halfWidth / (2 * Math.PI * r);
  }
}
