package dev.roughcast.points;

import static dev.roughcast.points.PatternFixtures.SQUARE;
import static dev.roughcast.points.PatternFixtures.simulation;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.roughcast.api.Spec;
import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.error.InputException;
import dev.roughcast.api.model.PointProcess;
import dev.roughcast.api.model.Window;
import dev.roughcast.api.plan.Accuracy;
import dev.roughcast.api.plan.Points;
import dev.roughcast.api.plan.Sampler;
import dev.roughcast.engine.Simulation;
import dev.roughcast.points.envelope.GaussCubature;
import dev.roughcast.points.window.BoxWindow;
import dev.roughcast.points.window.DiscWindow;
import dev.roughcast.testkit.Statistics;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Predicate;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Patterns of one model, to be set against its intensity and its product density, which is the
 * intensity of pairs. The window is the unit interval or cube, or in the plane a square with a hole
 * and a cut corner.
 */
public record MomentCheck(Spec model, Window window, Accuracy accuracy, List<double[][]> patterns) {
  /**
   * Midpoints that integrate the theory, by dimension; their cells meet the edges of the hole and
   * the strips.
   */
  private static final List<int[]> NODES =
      List.of(new int[] {60_000}, new int[] {260, 240}, new int[] {40, 40, 40});

  private static final Map<String, Object> HOLED =
      Map.of(
          "wkt",
          "POLYGON ((0 0, 1 0, 1 0.7, 0.7 1, 0 1, 0 0), (0.3 0.3, 0.3 0.6, 0.6 0.6, 0.6 0.3, 0.3"
              + " 0.3))");

  /** Returns a model from its type and its keys and values in turn. */
  public static Spec model(String type, Object... keys) {
    Spec spec = Spec.of(type);
    for (int i = 0; i < keys.length; i += 2) {
      spec = spec.with((String) keys[i], keys[i + 1]);
    }
    return spec;
  }

  /** Draws patterns; each point is three coordinates and then its marks. */
  public static MomentCheck of(Spec model, int dimension, int count) {
    Simulation simulation =
        simulation(
            model,
            dimension == 2
                ? HOLED
                : Map.of(
                    "min",
                    Collections.nCopies(dimension, 0),
                    "max",
                    Collections.nCopies(dimension, 1)));
    Sampler sampler = simulation.sampler(1);
    return new MomentCheck(
        model,
        (Window) simulation.domain(),
        simulation.plan().accuracy(),
        IntStream.range(0, count).mapToObj(index -> rows(sampler.draw(index).points())).toList());
  }

  public static double[][] rows(Points points) {
    double[][] rows = new double[points.count()][3 + points.marks().length];
    for (int i = 0; i < rows.length; i++) {
      for (int axis = 0; axis < points.axes().length; axis++) {
        rows[i][axis] = points.axes()[axis][i];
      }
      for (int mark = 0; mark < points.marks().length; mark++) {
        rows[i][3 + mark] = points.marks()[mark][i];
      }
    }
    return rows;
  }

  public static void assertRefused(Spec model, String key, String words) {
    assertThatThrownBy(() -> simulation(model, SQUARE).sampler(1).draw(0))
        .isInstanceOfSatisfying(
            InputException.class, refusal -> assertThat(refusal.key()).isEqualTo(key))
        .hasMessageContaining(words);
  }

  public static double distance(double[] u, double[] v) {
    return Math.sqrt(
        (u[0] - v[0]) * (u[0] - v[0])
            + (u[1] - v[1]) * (u[1] - v[1])
            + (u[2] - v[2]) * (u[2] - v[2]));
  }

  /** Returns the density of a normal step of this length. */
  public static double normal(double length, double variance, int dimension) {
    return Math.exp(-length * length / variance / 2)
        / Math.pow(2 * Math.PI * variance, dimension / 2.0);
  }

  /** Returns the number of ordered pairs within a distance. */
  public static double pairs(double[][] points, double r) {
    double pairs = 0;
    for (int a = 0; a < points.length; a++) {
      for (int b = 0; b < a; b++) {
        pairs += distance(points[a], points[b]) <= r ? 2 : 0;
      }
    }
    return pairs;
  }

  public double[] each(ToDoubleFunction<double[][]> statistic) {
    return patterns.stream().mapToDouble(statistic).toArray();
  }

  public boolean contains(double[] u) {
    return window.contains(u[0], u[1], u[2]);
  }

  /** Returns the same patterns with the points of one type alone. */
  public MomentCheck ofType(int type) {
    return new MomentCheck(
        model,
        window,
        Accuracy.of(true),
        patterns.stream()
            .map(points -> Arrays.stream(points).filter(u -> u[3] == type).toArray(double[][]::new))
            .toList());
  }

  private double integral(ToDoubleFunction<double[]> f) {
    Grid nodes = BoxWindow.around(window).pixels(NODES.get(window.dimension() - 1));
    double[] u = new double[3];
    double sum = 0;
    for (int node = 0; node < nodes.size(); node++) {
      nodes.locate(node, u);
      sum += contains(u) ? f.applyAsDouble(u) : 0;
    }
    return sum * nodes.cellVolume();
  }

  /**
   * Checks the count in the window and along two of its edges, and any count that the plan reports.
   */
  public MomentCheck hasIntensity(ToDoubleFunction<double[]> intensity) {
    List<Predicate<double[]>> regions = List.of(u -> true, u -> u[0] < 0.05, u -> u[0] > 0.95);
    // A fixed count has no standard error to cover the quadrature's.
    boolean fixed = model.values().containsKey("count");
    for (Predicate<double[]> region : regions.subList(fixed ? 1 : 0, 3)) {
      Statistics.assertMean(
          integral(u -> region.test(u) ? intensity.applyAsDouble(u) : 0),
          each(points -> (double) Arrays.stream(points).filter(region).count()),
          model + ": region " + regions.indexOf(region));
    }
    assertThat(patterns).allMatch(points -> Arrays.stream(points).allMatch(this::contains));
    if (accuracy.figures().get(PointProcess.EXPECTED_COUNT) instanceof Double count) {
      double stated = (Double) accuracy.figures().getOrDefault(GaussCubature.COUNT_ERROR, 0.0);
      assertThat(count / integral(intensity)).isCloseTo(1, within(stated + 1e-3));
    }
    return this;
  }

  /** Checks the number of pairs within a distance, which is what K counts. */
  public MomentCheck hasPairs(double r, ToDoubleBiFunction<double[], double[]> density) {
    SplittableRandom random = new SplittableRandom(1);
    double theory =
        integral(
            u -> {
              double[] v = u.clone();
              do {
                for (int axis = 0; axis < window.dimension(); axis++) {
                  v[axis] = u[axis] + random.nextDouble(-r, r);
                }
              } while (distance(u, v) > r);
              return contains(v) ? density.applyAsDouble(u, v) : 0;
            });
    Statistics.assertMean(
        theory * DiscWindow.volume(r, window.dimension()),
        each(points -> pairs(points, r)),
        model + ": pairs within " + r);
    return this;
  }
}
