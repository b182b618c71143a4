package dev.roughcast.benchmarks.scenarios;

import dev.roughcast.api.Spec;
import dev.roughcast.api.domain.Sphere;
import java.util.List;
import java.util.Map;

/** Draws scenarios on a sphere: regional or global grids, and fields that may be modulated. */
final class RandomGlobes {
  private RandomGlobes() {}

  static Map<String, Object> scenario(Region region, long seed) {
    Spec covariance =
        region
            .any(
                Spec.of("exponential"),
                Spec.of("spherical"),
                Spec.of("matern").with("smoothness", 1.5))
            .with("scale", region.between(200, 5000))
            .with("nugget", region.any(0.0, 0.1));
    Spec field = Spec.of("gaussian").with("covariance", covariance);
    Spec volatility =
        region.any(
            RandomFields.formula("1 + abs(y) / 90"), Spec.of("log-variance").with("field", field));
    List<List<Double>> corners =
        region.any(
            List.of(List.of(-180.0, -90.0), List.of(180.0, 90.0)),
            List.of(
                List.of(150.0, 20.0), List.of(region.between(160, 250), region.between(30, 90))));
    return Map.of(
        "sphere",
        Map.of("radius", Sphere.EARTH_RADIUS),
        "model",
        region.any(
            field.with("scheme", "rings"),
            Spec.of("modulated").with("field", field).with("volatility", volatility)),
        "grid",
        Map.of(
            "min", corners.get(0),
            "max", corners.get(1),
            "points", List.of((int) region.between(8, 55), (int) region.between(8, 55))),
        "seed",
        seed);
  }
}
