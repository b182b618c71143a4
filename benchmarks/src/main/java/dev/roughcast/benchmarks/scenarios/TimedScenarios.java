package dev.roughcast.benchmarks.scenarios;

import dev.roughcast.api.Spec;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;

/** Draws scenarios that have a time axis beside one or two axes of space. */
final class TimedScenarios {
  /** One scenario in this many has a time. */
  private static final int PERIOD = 14;

  private TimedScenarios() {}

  static boolean takes(long seed) {
    return seed % PERIOD == PERIOD - 1;
  }

  static Map<String, Object> of(long seed, Path folder) {
    SplittableRandom random = new SplittableRandom(seed);
    Region region = new Region(random, folder, 1 + random.nextInt(2), 8, 20);
    int steps = 2 + random.nextInt(12);
    return Map.of(
        "model", field(region, region.between(0.5, 5)),
        "grid", region.grid(),
        "time", Map.of("min", 0, "max", steps - 1, "points", steps),
        "seed", seed);
  }

  private static Spec field(Region region, double memory) {
    Spec space = new RandomFields(region).covariance();
    Spec smooth = Spec.of("exponential").with("scale", region.scale());
    Spec time = Spec.of(region.any("exponential", "spherical")).with("scale", memory);
    double speed = region.scale() / memory;
    List<Double> velocity = Collections.nCopies(region.dimension(), speed);
    return region.any(
        gaussian(Spec.of("separable").with("space", space).with("time", time))
            .with("scheme", "separable"),
        gaussian(Spec.of("product-sum").with("space", space).with("time", time)),
        gaussian(Spec.of("gneiting").with("space", smooth).with("time-scale", memory)),
        gaussian(Spec.of("advected").with("space", smooth).with("velocity", velocity)),
        Spec.of("moving-average")
            .with(
                "kernel",
                Spec.of("ornstein-uhlenbeck").with("rate", 1 / memory).with("speed", speed)));
  }

  private static Spec gaussian(Spec covariance) {
    return Spec.of("gaussian").with("covariance", covariance);
  }
}
