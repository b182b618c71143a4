package dev.roughcast.points.inhibition;

import static dev.roughcast.points.MomentCheck.assertRefused;
import static dev.roughcast.points.MomentCheck.distance;
import static dev.roughcast.points.MomentCheck.model;
import static org.assertj.core.api.Assertions.assertThat;

import dev.roughcast.api.Spec;
import dev.roughcast.points.MomentCheck;
import dev.roughcast.points.window.BoxWindow;
import dev.roughcast.points.window.DiscWindow;
import dev.roughcast.testkit.PointProcessContract;
import dev.roughcast.testkit.Statistics;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.ToDoubleBiFunction;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Tag("study")
class InhibitionTest extends PointProcessContract {
  InhibitionTest() {
    super(
        model("matern-hard-core", "parent-intensity", 30, "radius", 0.05),
        model("sequential-inhibition", "count", 4, "radius", 0.05));
  }

  private static double radius(int dimension) {
    return List.of(0.02, 0.1, 0.2).get(dimension - 1);
  }

  /** Returns the share of a ball that another covers, whose centre is s diameters away. */
  private static double overlap(double s, int dimension) {
    return switch (s >= 1 ? 0 : dimension) {
      case 1 -> 1 - s;
      case 2 -> 2 * (Math.acos(s) - s * Math.sqrt(1 - s * s)) / Math.PI;
      case 3 -> 1 - 1.5 * s + s * s * s / 2;
      default -> 0;
    };
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void bothOfMaternsKindsHaveTheirMomentsUpToTheEdge(int dimension) {
    double r = radius(dimension);
    double ball = DiscWindow.volume(r, dimension);
    Spec model = model("matern-hard-core", "parent-intensity", 40, "radius", r);
    ToDoubleBiFunction<double[], double[]> union =
        (u, v) -> ball * (2 - overlap(distance(u, v) / r / 2, dimension));
    MomentCheck.of(model.with("kind", 1), dimension, 3000)
        .hasIntensity(u -> 40 * Math.exp(-40 * ball))
        .hasPairs(
            2 * r,
            (u, v) -> distance(u, v) <= r ? 0 : 1600 * Math.exp(-40 * union.applyAsDouble(u, v)));
    MomentCheck second =
        MomentCheck.of(model, dimension, 3000)
            .hasIntensity(u -> -Math.expm1(-40 * ball) / ball)
            .hasPairs(
                2 * r,
                (u, v) -> {
                  double both = union.applyAsDouble(u, v);
                  return distance(u, v) <= r
                      ? 0
                      : 2
                          * (ball * Math.expm1(-40 * both) - both * Math.expm1(-40 * ball))
                          / (ball * both * (both - ball));
                });
    assertThat(second.each(points -> MomentCheck.pairs(points, r))).containsOnly(0);
  }

  /** A linear intensity has its central value as its mean in a ball. */
  @Test
  void hardCoreParentsFollowAFormula() {
    double ball = Math.PI / 100;
    MomentCheck.of(
            model("matern-hard-core", "parent-intensity", "10 + 80 * x", "radius", 0.1), 2, 3000)
        .hasIntensity(u -> -Math.expm1(-(10 + 80 * u[0]) * ball) / ball);
  }

  /** Renyi's parking constant, and its like for discs and balls. */
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void aFullWindowHasTheJammingDensityUpToTheEdge(int dimension) {
    double r = radius(dimension);
    double coverage = List.of(0.747598, 0.54707, 0.38413).get(dimension - 1);
    MomentCheck check =
        MomentCheck.of(
            model("sequential-inhibition", "radius", r),
            dimension,
            List.of(1500, 200, 6).get(dimension - 1));
    if (dimension < 3) {
      check.hasIntensity(u -> coverage / DiscWindow.volume(r / 2, dimension));
    } else {
      Statistics.assertMean(
          coverage / DiscWindow.volume(r / 2, 3), check.each(points -> points.length), "the count");
    }
    assertThat(check.each(points -> MomentCheck.pairs(points, r))).containsOnly(0);
  }

  /**
   * The count is near enough to a full window for the cells to be used; the plain way has a wider
   * margin.
   */
  @ParameterizedTest
  @ValueSource(strings = {"count", "parent-intensity"})
  void pairsAreThoseOfThePlainAlgorithm(String key) {
    int patterns = 300;
    boolean counted = key.equals("count");
    MomentCheck check =
        MomentCheck.of(
            model("sequential-inhibition", key, counted ? 50 : 150, "radius", 0.1), 2, patterns);
    SplittableRandom random = new SplittableRandom(1);
    BoxWindow wide = new BoxWindow(new double[] {-0.8, -0.8}, new double[] {1.8, 1.8});
    Packing packing = new Packing(wide, 0.1, 400);
    double[] gaps = check.each(points -> MomentCheck.pairs(points, 0.115));
    for (int n = 0; n < patterns; n++) {
      packing.clear();
      List<double[]> points = new ArrayList<>();
      for (double time = random.nextExponential();
          counted ? points.size() < 50 : time < 150 * wide.volume();
          time += random.nextExponential()) {
        double[] u = {random.nextDouble(-0.8, 1.8), random.nextDouble(-0.8, 1.8), 0};
        if (packing.offer(u) && check.contains(u)) {
          points.add(u);
        }
      }
      gaps[n] -= MomentCheck.pairs(points.toArray(double[][]::new), 0.115);
    }
    Statistics.assertMean(0, gaps, "the gap in close pairs");
  }

  /**
   * The figure carries on the fall from the first layer to the second, so a longer wall must show
   * no slower one.
   */
  @Test
  void theEdgeErrorIsAboveWhatALongWallShows() {
    double[] trial = EdgeError.differences(2, 2, EdgeError.WALL);
    double[] shares = EdgeError.differences(2, 5, 2000);
    for (int layer = 2; layer < 5; layer++) {
      assertThat(shares[layer]).isLessThan(EdgeError.carriedOn(trial, layer));
    }
  }

  @Test
  void aCountWithNoRoomIsRefused() {
    assertRefused(
        model("sequential-inhibition", "count", 100, "radius", 0.1), "model.count", "no room");
  }
}
