package dev.roughcast.benchmarks.scenarios;

import dev.roughcast.api.Spec;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;

/**
 * Draws scenarios that a user might write, of up to a few thousand places or points, from every
 * installed model, kernel, covariance, noise, volatility, scheme and window.
 */
public final class SensibleScenarios {
  /** The nodes on an axis, in 1, 2 and 3 dimensions. */
  private static final int[] FEWEST = {20, 8, 5};

  private static final int[] MOST = {2000, 55, 14};

  /** One scenario in this many is on a sphere. */
  private static final int GLOBE_EVERY = 23;

  /**
   * Of every so many seeds, the last hundred have several variables, classes, types or inhibition.
   */
  private static final int BLOCK = 600;

  private static final int PLAIN = 500;

  private SensibleScenarios() {}

  /** Returns the scenario of a seed, whose data files are written to a folder. */
  public static Map<String, Object> of(long seed, Path folder) {
    boolean plain = seed % BLOCK < PLAIN;
    if (plain && TimedScenarios.takes(seed)) {
      return TimedScenarios.of(seed, folder);
    }
    SplittableRandom random = new SplittableRandom(seed);
    int dimension = new int[] {1, 2, 2, 2, 2, 3}[random.nextInt(6)];
    Region region =
        new Region(random, folder, dimension, FEWEST[dimension - 1], MOST[dimension - 1]);
    if (plain && seed % GLOBE_EVERY == GLOBE_EVERY - 2) {
      return RandomGlobes.scenario(region, seed);
    }
    RandomFields fields = new RandomFields(region);
    if (region.chance(plain ? 0.18 : 0.35)) {
      return Map.of(
          "model",
          plain ? pattern(region, fields) : inhibitedOrTyped(region, fields),
          "window",
          region.window(),
          "seed",
          seed);
    }
    boolean grid = region.chance(0.75);
    Spec model = plain ? field(region, fields, grid) : new RandomVariables(region).model(grid);
    return Map.of(
        "model",
        model,
        grid ? "grid" : "sites",
        grid ? region.grid() : region.sites((int) region.between(2, 1500)),
        "seed",
        seed);
  }

  private static Spec field(Region region, RandomFields fields, boolean grid) {
    if (region.chance(0.06)) {
      return fields.namedScheme(grid);
    }
    return grid && region.chance(0.1) ? fields.onGrid() : fields.anywhere();
  }

  private static Spec pattern(Region region, RandomFields fields) {
    double intensity = region.between(20, 3000) / region.volume();
    double cluster = region.extent() * region.between(0.01, 0.3);
    UnaryOperator<Spec> parents =
        process -> process.with("parent-intensity", intensity / 8).with("mean-children", 8);
    Spec poisson =
        region.chance(0.25)
            ? Spec.of("poisson").with("raster", Map.of("file", region.raster(intensity)))
            : Spec.of("poisson").with("intensity", intensity + " * (" + fields.density() + ")");
    Spec field =
        region.any(
            fields.gaussian(),
            Spec.of("moving-average")
                .with("kernel", fields.boundedKernel(region.scale()).with("variance", 0.5)));
    Spec process =
        region.any(
            poisson,
            Spec.of("thinned")
                .with("process", poisson)
                .with("keep", "0.5 + 0.4 * sin(" + region.across("x") + ")"),
            parents.apply(Spec.of("thomas").with("scale", cluster)),
            parents.apply(Spec.of("matern-cluster").with("radius", cluster)),
            parents.apply(Spec.of("neyman-scott").with("kernel", fields.boundedKernel(cluster))),
            Spec.of("hawkes")
                .with("parent-intensity", intensity / 2)
                .with("mean-children", 0.5)
                .with("scale", cluster),
            Spec.of("shot-noise-cox")
                .with("beta", intensity)
                .with("lambda", 1)
                .with("kernel", fields.boundedKernel(cluster)),
            Spec.of("strauss")
                .with("beta", intensity)
                .with("gamma", region.any(0.0, 0.5))
                .with("radius", 0.3 * Math.pow(intensity, -1.0 / region.dimension())),
            Spec.of("log-gaussian-cox")
                .with("covariance", fields.covariance())
                .with("mean", Math.log(intensity)),
            Spec.of("cox").with("field", field).with("link", intensity + " * exp(value)"));
    return region.chance(0.15) ? process.with("marks", fields.jumps()) : process;
  }

  private static Spec inhibitedOrTyped(Region region, RandomFields fields) {
    int count = (int) region.between(20, 1000);
    double intensity = count / region.volume();
    double radius = 0.3 * Math.pow(intensity, -1.0 / region.dimension());
    String trend = intensity + " * (" + fields.density() + ")";
    Spec binomial = Spec.of("binomial").with("count", count).with("density", fields.density());
    Spec hardCore =
        Spec.of("matern-hard-core")
            .with("parent-intensity", trend)
            .with("radius", radius)
            .with("kind", region.any(1, 2));
    return region.any(
        binomial,
        hardCore,
        Spec.of("sequential-inhibition").with("count", count).with("radius", radius),
        Spec.of("pairwise-interaction")
            .with("beta", trend)
            .with("radius", radius)
            .with("interaction", "r / " + radius),
        Spec.of("multitype")
            .with(
                "types",
                List.of(
                    Map.of("name", "a", "process", binomial),
                    Map.of("name", "b", "process", hardCore))),
        Spec.of("labelled")
            .with("process", hardCore)
            .with("types", List.of(Map.of("name", "a", "probability", 0.3), Map.of("name", "b"))));
  }
}
