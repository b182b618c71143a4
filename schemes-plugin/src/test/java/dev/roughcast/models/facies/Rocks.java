package dev.roughcast.models.facies;

import dev.roughcast.api.Spec;
import dev.roughcast.api.plan.Layers;
import dev.roughcast.api.plan.Sampler;
import dev.roughcast.engine.Simulation;
import dev.roughcast.schemes.Models;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/** Short ways to write facies models. */
final class Rocks {
  static final List<String> NAMES = List.of("clay", "sand", "gravel");
  static final Spec ROUGH = Models.gaussian(Models.exponential(3));

  private Rocks() {}

  /** Clay is 0.3 of the whole, sand 0.45 and gravel 0.25. */
  static Spec facies(Spec... fields) {
    return Spec.of("facies")
        .with("classes", NAMES)
        .with("proportions", List.of(0.3, 0.45, 0.25))
        .with("fields", List.of(fields));
  }

  static Map<String, Object> condition(Path folder, String... lines) throws IOException {
    return Map.of("file", Files.write(folder.resolve("rocks.csv"), List.of(lines)).toString());
  }

  /** Returns the share of some samples in which each place has a class. */
  static double[] shares(Simulation simulation, int samples, int own) {
    Sampler sampler = simulation.sampler(1);
    double[] shares = new double[sampler.draw(0).field().length];
    for (int index = 0; index < samples; index++) {
      double[] classes = sampler.draw(index).layer(Layers.CLASS);
      Arrays.setAll(shares, i -> shares[i] + (classes[i] == own ? 1.0 / samples : 0));
    }
    return shares;
  }
}
