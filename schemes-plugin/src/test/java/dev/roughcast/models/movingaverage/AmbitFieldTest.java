package dev.roughcast.models.movingaverage;

import static dev.roughcast.schemes.Models.error;
import static dev.roughcast.schemes.Models.figure;
import static dev.roughcast.schemes.Models.formula;
import static dev.roughcast.schemes.Models.movingAverage;
import static dev.roughcast.schemes.Timed.distance;
import static dev.roughcast.schemes.Timed.gap;
import static dev.roughcast.schemes.Timed.nodes;
import static dev.roughcast.schemes.Timed.through;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.roughcast.api.Spec;
import dev.roughcast.api.plan.Plan;
import dev.roughcast.engine.Simulation;
import dev.roughcast.schemes.Globe;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

class AmbitFieldTest {
  private static final Spec CONE =
      Spec.of("ornstein-uhlenbeck").with("rate", 0.8).with("speed", 1.5);

  private static double onLine(double[] a, double[] b, double t) {
    return 1.5 / (2 * 0.64) * Math.exp(-0.8 * Math.max(Math.abs(t), distance(a, b) / 1.5));
  }

  @Test
  void theOrnsteinUhlenbeckFieldHasItsKnownCovarianceOnALine() {
    assertThat(gap(through(5, nodes(6), movingAverage(CONE)), AmbitFieldTest::onLine))
        .isLessThan(1e-10);
  }

  /** The midpoint rule over the age of the noise, with the area that two discs share. */
  private static double inPlane(double[] a, double[] b, double t) {
    double r = distance(a, b);
    double sum = 0;
    for (int n = 0; n < 4000; n++) {
      double age = (n + 0.5) / 250;
      double small = 1.5 * age;
      double large = 1.5 * (age + Math.abs(t));
      double area =
          r <= large - small
              ? Math.PI * small * small
              : segment(small, large, r) + segment(large, small, r);
      sum += Math.exp(-0.8 * (2 * age + Math.abs(t))) * area / 250;
    }
    return sum;
  }

  private static double segment(double own, double other, double r) {
    double angle = Math.acos(Math.min(1, (r * r + own * own - other * other) / (2 * r * own)));
    return own * own * (angle - Math.sin(2 * angle) / 2);
  }

  @Test
  @Tag("study")
  void inThePlaneItIsTheOverlapOfTwoCones() {
    assertThat(gap(through(3, nodes(3, 2), movingAverage(CONE)), AmbitFieldTest::inPlane))
        .isLessThan(1e-6);
  }

  /** The volatility lets through only the noise near x = 10 and t = 3. */
  @Test
  @Tag("study")
  void noiseReachesOnlyItsFutureCone() {
    for (Spec kernel : List.of(CONE, formula("exp(-0.8 * t) * (r <= 1.5 * t)"))) {
      Spec model =
          movingAverage(kernel)
              .with("noise", Spec.of("poisson").with("intensity", 50))
              .with("volatility", formula("(abs(x - 10) < 0.25) * (abs(t - 3) < 0.25)"))
              .with("scheme", Spec.of("shot-noise").with("reach", List.of(12, 8)));
      double[] field = through(8, nodes(21), model).sampler(1).draw(0).field();
      for (int i = 0; i < field.length; i++) {
        int time = i / 21;
        double inside = 1.5 * (time - 3) - Math.abs(i % 21 - 10);
        if (Math.abs(inside) > 0.625) {
          assertThat(field[i] > 0).as("x = %s, t = %s", i % 21, time).isEqualTo(inside > 0);
        }
      }
    }
  }

  @Test
  @Tag("study")
  void theUnitsOfSpaceAndTimeMayDifferGreatly() {
    Map<String, Object> metres =
        Map.of("grid", Map.of("min", List.of(0), "max", List.of(5e5), "points", List.of(6)));
    Spec model =
        movingAverage(formula("exp(-0.8 * t) * (r <= 1.5e5 * t)"))
            .with("noise", Spec.of("poisson").with("intensity", 1e-5));
    Plan plan = through(5, metres, model).plan();
    assertThat(figure(plan, "modelVariance")).isCloseTo(1.5 / (2 * 0.64), withinPercentage(0.01));
    assertThat(figure(plan, "modelMean")).isCloseTo(2 * 1.5 / 0.64, withinPercentage(0.01));
    assertThat(plan.accuracy().bound().orElseThrow().met()).isTrue();
  }

  @Test
  @Tag("study")
  void aFormulaConeStatesItsTrueError() {
    Spec model =
        movingAverage(formula("exp(-0.8 * t) * (r <= 1.5 * t)"))
            .with("scheme", Spec.of("step").with("cell", 0.25).with("reach", List.of(5, 4)));
    Simulation simulation = through(3, nodes(4), model);
    double truth = gap(simulation, AmbitFieldTest::onLine) / (1.5 / (2 * 0.64));
    assertThat(error(simulation.plan())).isBetween(truth - 1e-4, 1.26 * truth);
  }

  @Test
  void refusesAKernelWithNoTimeAndASphere() {
    assertThatThrownBy(() -> through(3, nodes(3), movingAverage("disc")))
        .hasMessageContaining("has no time");
    assertThatThrownBy(() -> through(3, nodes(3), movingAverage(formula("exp(-r)"))))
        .hasMessageContaining("does not use the lag in time");
    assertThatThrownBy(() -> Globe.simulate(movingAverage("disc"), nodes(3, 3)))
        .hasMessageContaining("modulated");
  }
}
