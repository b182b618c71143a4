package dev.roughcast.schemes;

import dev.roughcast.api.Spec;
import dev.roughcast.api.domain.Domain;
import dev.roughcast.engine.Simulation;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Scenarios on a sphere of radius 1, and their covariance by the haversine formula. */
public final class Globe {
  private Globe() {}

  /** Returns the keys of a grid from its first node, its steps and its counts. */
  public static Map<String, Object> lonLat(
      double west, double south, double east, double north, int width, int height) {
    return Map.of(
        "grid",
        Map.of(
            "min", List.of(west, south),
            "max", List.of(east, north),
            "points", List.of(width, height)));
  }

  public static Simulation simulate(Spec model, Map<String, Object> keys) {
    Map<String, Object> scenario = new HashMap<>(keys);
    scenario.putIfAbsent("sphere", Map.of("radius", 1));
    scenario.put("model", model);
    return Models.ROUGHCAST.plan(scenario);
  }

  public static Map<String, Object> with(Map<String, Object> keys, String key, Object value) {
    Map<String, Object> more = new HashMap<>(keys);
    more.put(key, value);
    return more;
  }

  public static Map<String, Object> greatCircle(Map<String, Object> keys) {
    return with(keys, "sphere", Map.of("radius", 1, "distance", "great-circle"));
  }

  public static double[] place(Domain domain, int index) {
    double[] place = new double[3];
    domain.locate(index, place);
    return place;
  }

  public static double chord(Domain domain, int a, int b) {
    return chord(place(domain, a), place(domain, b));
  }

  /** Returns the chord, which is exactly 0 for two names of one place. */
  public static double chord(double[] a, double[] b) {
    double haversine =
        Math.pow(Math.sin(Math.toRadians(a[1] - b[1]) / 2), 2)
            + Math.cos(Math.toRadians(a[1]))
                * Math.cos(Math.toRadians(b[1]))
                * Math.pow(Math.sin(Math.toRadians(a[0] - b[0]) / 2), 2);
    return haversine < 1e-26 ? 0 : 2 * Math.sqrt(Math.min(1, haversine));
  }
}
