package dev.roughcast.schemes;

import static dev.roughcast.schemes.Models.ROUGHCAST;

import dev.roughcast.api.Spec;
import dev.roughcast.api.domain.Domain;
import dev.roughcast.api.domain.Metric;
import dev.roughcast.engine.Simulation;
import dev.roughcast.testkit.ExactLaw;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Scenarios with a time axis of unit steps from 0. */
public final class Timed {
  private Timed() {}

  /** Returns the keys of a grid of unit spacing from 0. */
  public static Map<String, Object> nodes(Integer... points) {
    List<Integer> counts = List.of(points);
    return Map.of(
        "grid",
        Map.of(
            "min", counts.stream().map(any -> 0).toList(),
            "max", counts.stream().map(count -> count - 1).toList(),
            "points", counts));
  }

  public static Simulation through(int steps, Map<String, Object> keys, Object model) {
    Map<String, Object> scenario = new HashMap<>(keys);
    scenario.putIfAbsent("time", Map.of("min", 0, "max", steps - 1, "points", steps));
    scenario.put("model", model);
    return ROUGHCAST.plan(scenario);
  }

  public static Spec separable(Spec space, Spec time) {
    return Spec.of("separable").with("space", space).with("time", time);
  }

  /** A covariance, given two places on three axes and the first's time less the second's. */
  public interface Law {
    double at(double[] a, double[] b, double lag);
  }

  public static double distance(double[] a, double[] b) {
    return Math.sqrt(Metric.EUCLIDEAN.squaredLength(a[0] - b[0], a[1] - b[1], a[2] - b[2]));
  }

  /** Returns exp(-x / scale), plus a nugget at 0. */
  public static double decay(double x, double scale, double nugget) {
    return Math.exp(-Math.abs(x) / scale) + (x == 0 ? nugget : 0);
  }

  /** Returns the largest gap between the samples' true covariance and a law, with no sampling. */
  public static double gap(Simulation simulation, Law law) {
    Domain space = simulation.domain();
    int size = (int) space.size();
    ExactLaw exact = new ExactLaw(simulation.plan());
    return Math.max(
        exact.largestPairDefect(),
        exact.largestGap(
            (a, b) -> {
              int lag = a / size - b / size;
              return law.at(Globe.place(space, a % size), Globe.place(space, b % size), lag);
            }));
  }
}
