package dev.roughcast.points;

import dev.roughcast.api.Spec;
import dev.roughcast.api.plan.Points;
import dev.roughcast.api.plan.Sampler;
import dev.roughcast.engine.Roughcast;
import dev.roughcast.engine.Simulation;
import dev.roughcast.testkit.Statistics;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** Short ways to draw the patterns that tests use, and to judge them. */
public final class PatternFixtures {
  public static final Roughcast ROUGHCAST = Roughcast.load();
  public static final Map<String, Object> SQUARE =
      Map.of("min", List.of(0, 0), "max", List.of(1, 1));

  private PatternFixtures() {}

  public static Simulation simulation(Spec model, Object window) {
    return ROUGHCAST.plan(Map.of("model", model, "window", window));
  }

  public static Spec poisson(Object intensity) {
    return Spec.of("poisson").with("intensity", intensity);
  }

  /** Returns a statistic of each of some patterns in the unit square. */
  public static double[] measure(Spec model, int patterns, ToDoubleFunction<Points> statistic) {
    Sampler sampler = simulation(model, SQUARE).sampler(1);
    return IntStream.range(0, patterns)
        .mapToDouble(index -> statistic.applyAsDouble(sampler.draw(index).points()))
        .toArray();
  }

  public static double countIn(
      Points points, double left, double right, double bottom, double top) {
    return (double)
        IntStream.range(0, points.count())
            .filter(
                i ->
                    points.axes()[0][i] >= left
                        && points.axes()[0][i] < right
                        && points.axes()[1][i] >= bottom
                        && points.axes()[1][i] < top)
            .count();
  }

  /** The translation-corrected count of ordered pairs within r, whose mean is intensity^2 K(r). */
  public static double pairs(Points points, double r) {
    double sum = 0;
    for (int a = 0; a < points.count(); a++) {
      for (int b = 0; b < a; b++) {
        double x = Math.abs(points.axes()[0][a] - points.axes()[0][b]);
        double y = Math.abs(points.axes()[1][a] - points.axes()[1][b]);
        sum += x * x + y * y <= r * r ? 2 / ((1 - x) * (1 - y)) : 0;
      }
    }
    return sum;
  }

  /**
   * Asserts a flat intensity at a corner and along an edge, K at one distance, and the count's
   * variance.
   */
  public static void assertStationary(
      Spec model, double intensity, double r, double k, double variance) {
    int patterns = 6000;
    Statistics.assertMean(
        intensity / 100,
        measure(model, patterns, points -> countIn(points, 0, 0.1, 0, 0.1)),
        model + ": a corner");
    Statistics.assertMean(
        intensity / 50,
        measure(model, patterns, points -> countIn(points, 0.98, 1, 0, 1)),
        model + ": an edge");
    Statistics.assertMean(
        intensity * intensity * k,
        measure(model, patterns, points -> pairs(points, r)),
        model + ": K");
    Statistics.assertMean(
        variance,
        measure(model, patterns, points -> Math.pow(points.count() - intensity, 2)),
        model + ": the count's variance");
  }

  /**
   * Returns the integral of a function of the distance over all pairs of places in the unit square.
   */
  public static double overPairs(DoubleUnaryOperator f) {
    int n = 600;
    return IntStream.range(0, n * n)
        .mapToDouble(
            cell -> {
              int row = cell / n;
              double x = (cell % n + 0.5) / n;
              double y = (row + 0.5) / n;
              return 4 * (1 - x) * (1 - y) * f.applyAsDouble(Math.hypot(x, y)) / n / n;
            })
        .sum();
  }

  /** Asserts the same, given the intensity and the pair correlation less 1. */
  public static void assertSecondOrder(
      Spec model, double intensity, double r, DoubleUnaryOperator excess) {
    double k =
        IntStream.range(0, 2000)
            .mapToDouble(i -> (i + 0.5) * r / 2000)
            .map(s -> 2 * Math.PI * s * (1 + excess.applyAsDouble(s)) * r / 2000)
            .sum();
    assertStationary(model, intensity, r, k, intensity + intensity * intensity * overPairs(excess));
  }
}
