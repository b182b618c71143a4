package dev.roughcast.inference.patternfit;

import dev.roughcast.api.error.InputException;
import dev.roughcast.inference.pattern.Boundary;
import dev.roughcast.inference.pattern.ObservedPattern;
import dev.roughcast.numerics.geometry.ClosePairs;
import dev.roughcast.numerics.geometry.Places;
import dev.roughcast.numerics.linear.Vectors;
import dev.roughcast.support.text.NumberText;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Besag's pseudo-likelihood of a Strauss process on some cells (Baddeley and Turner, Aust. N. Z. J.
 * Stat. 42, 2000). The intensity at a place, given the other points, is beta times gamma to the
 * power of the place's neighbours, so the number of neighbours is one more term of a log-linear
 * fit.
 *
 * <p>Points and cells within a border along the window's edge may have neighbours that were not
 * seen. They count as neighbours only.
 */
final class StraussLikelihood {
  static final String RADIUS = "radius";

  /** The name of the last term in a message. */
  private static final String NEIGHBOURS = "the number of neighbours";

  /**
   * A maximum with gamma from 0 to 1.
   *
   * @param fit its last coefficient is the logarithm of gamma, unless gamma is 0 or 1
   * @param gain what the pseudo-likelihood's logarithm gains over gamma = 1
   */
  record Maximum(LogLinearFit fit, double gamma, double gain) {
    boolean interior() {
      return gamma > 0 && gamma < 1;
    }
  }

  /**
   * As the room for a new point vanishes, the pseudo-likelihood and beta rise without end. So the
   * profile leaves out a radius whose fitted intensity lies on less than this share of the ground.
   */
  private static final double LEAST_ROOM = 0.005;

  private final Trend trend;
  private final Places points;
  private final WindowCells cells;
  private final double[] areas;
  private final int[] inner;
  private final double[][] atNodes;
  private final double[][] atInner;

  StraussLikelihood(Trend trend, ObservedPattern pattern, WindowCells cells, double border) {
    this.trend = trend;
    this.cells = cells;
    points = pattern.points();
    Boundary edge = pattern.edges().reaching(border).boundary();
    areas = cells.areas().clone();
    for (int n = 0; border > 0 && n < areas.length; n++) {
      areas[n] =
          areas[n] > 0 && edge.clearance(cells.x()[n], cells.y()[n]) >= border ? areas[n] : 0;
    }
    inner =
        IntStream.range(0, points.size())
            .filter(n -> border == 0 || edge.clearance(points.x()[n], points.y()[n]) >= border)
            .toArray();
    if (inner.length < trend.terms().size() + 2 || Arrays.stream(areas).sum() == 0) {
      throw new InputException(
          "a border of "
              + NumberText.number(border)
              + " along the window's edge leaves "
              + NumberText.count(inner.length, "point")
              + ", which is too few to fit; use a smaller radius, or --correction none");
    }
    atNodes = trend.at(cells);
    atInner = trend.at(points.select(inner));
  }

  /** Returns the positions of the points that lie within the border. */
  int[] inner() {
    return inner;
  }

  /** Returns the number of other points within a radius of each inner point. */
  double[] neighboursOfPoints(double radius) {
    double[] counts = new double[points.size()];
    ClosePairs.forEach(
        points,
        radius,
        (a, b, dx, dy, dz) -> {
          counts[a]++;
          counts[b]++;
        });
    return Arrays.stream(inner).mapToDouble(n -> counts[n]).toArray();
  }

  /** Returns the number of points within a radius of each cell's node. */
  double[] neighboursOfNodes(double radius) {
    double[] counts = new double[areas.length];
    double[] nodeX = cells.x();
    double[] nodeY = cells.y();
    for (int n = 0; n < points.size(); n++) {
      double x = points.x()[n];
      double y = points.y()[n];
      int first = cells.column(x - radius);
      int width = cells.column(x + radius) - first;
      for (int row = cells.row(y - radius), top = cells.row(y + radius); row <= top; row++) {
        int start = row * cells.columns() + first;
        for (int cell = start; cell <= start + width; cell++) {
          double dx = nodeX[cell] - x;
          double dy = nodeY[cell] - y;
          counts[cell] += dx * dx + dy * dy <= radius * radius ? 1 : 0;
        }
      }
    }
    return counts;
  }

  /** Returns the terms' values at the inner points, followed by one more term's. */
  double[][] atInner(double[] last) {
    return appended(atInner, last);
  }

  /** Returns the maximum over the trend and gamma. */
  Maximum at(double radius) {
    return maximum(
        trend.key(),
        trend.terms(),
        atNodes,
        areas,
        atInner,
        neighboursOfNodes(radius),
        neighboursOfPoints(radius));
  }

  /** Returns each cell's area times the exponential of a trend, which is 0 in the border. */
  double[] masses(double[] coefficients) {
    double[] masses = Trend.sumAt(coefficients, atNodes, areas.length);
    Arrays.setAll(masses, n -> areas[n] > 0 ? areas[n] * Math.exp(masses[n]) : 0);
    return masses;
  }

  /**
   * Returns the gain at a radius if the trend keeps the shape of these masses, which takes only
   * their sums.
   */
  double gain(double radius, double[] masses) {
    double[] sums = byCount(neighboursOfNodes(radius), masses);
    double[] counts = IntStream.range(0, sums.length).asDoubleStream().toArray();
    double[][] none = new double[0][];
    Maximum best = maximum(RADIUS, List.of(), none, sums, none, counts, neighboursOfPoints(radius));
    double[] fitted = best.fit().masses();
    double squares =
        IntStream.range(0, sums.length)
            .filter(n -> sums[n] > 0)
            .mapToDouble(n -> fitted[n] * fitted[n] / sums[n])
            .sum();
    double room = Math.pow(inner.length, 2) / squares / Arrays.stream(sums).sum();
    if (room < LEAST_ROOM) {
      throw packed();
    }
    return best.gain();
  }

  /** Returns the sums of some weights by the number of neighbours. */
  static double[] byCount(double[] neighbours, double[] weights) {
    double[] sums = new double[(int) Arrays.stream(neighbours).max().orElse(0) + 1];
    for (int n = 0; n < weights.length; n++) {
      sums[(int) neighbours[n]] += weights[n];
    }
    return sums;
  }

  private static Maximum maximum(
      String key,
      List<String> terms,
      double[][] atNodes,
      double[] areas,
      double[][] atPoints,
      double[] ofNodes,
      double[] ofPoints) {
    int count = ofPoints.length;
    LogLinearFit poisson = new LogLinearFit(key, terms, atNodes, areas, atPoints, count);
    double observed = Arrays.stream(ofPoints).sum();
    // The function is concave, so if it still rises at gamma = 1, that is the best that is allowed.
    if (observed >= Vectors.dot(poisson.masses(), ofNodes)) {
      return new Maximum(poisson, 1, 0);
    }
    double fewest =
        IntStream.range(0, areas.length)
            .filter(n -> areas[n] > 0)
            .mapToDouble(n -> ofNodes[n])
            .min()
            .orElseThrow();
    if (observed == 0 && fewest == 0) {
      double[] free = new double[areas.length];
      Arrays.setAll(free, n -> ofNodes[n] == 0 ? areas[n] : 0);
      LogLinearFit hard = new LogLinearFit(key, terms, atNodes, free, atPoints, count);
      return new Maximum(hard, 0, hard.logLikelihood() - poisson.logLikelihood());
    }
    if (observed <= fewest * count) {
      throw packed();
    }
    List<String> names = Stream.concat(terms.stream(), Stream.of(NEIGHBOURS)).toList();
    LogLinearFit fit =
        new LogLinearFit(
            key, names, appended(atNodes, ofNodes), areas, appended(atPoints, ofPoints), count);
    return new Maximum(
        fit,
        Math.exp(fit.coefficients()[names.size()]),
        fit.logLikelihood() - poisson.logLikelihood());
  }

  private static double[][] appended(double[][] terms, double[] last) {
    double[][] all = Arrays.copyOf(terms, terms.length + 1);
    all[terms.length] = last;
    return all;
  }

  private static InputException packed() {
    return InputException.at(
        RADIUS,
        "has no best fit, because the points are packed so evenly that no place has fewer"
            + " neighbours than they have; state a smaller one");
  }
}
