package dev.roughcast.runner;

import static org.assertj.core.api.Assertions.assertThat;

import dev.roughcast.api.Spec;
import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.domain.Sites;
import dev.roughcast.api.error.InputException;
import dev.roughcast.engine.Roughcast;
import dev.roughcast.engine.RunResult;
import dev.roughcast.engine.Simulation;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Any kernel, noise, volatility, scheme and domain together give finite values or a clear refusal.
 * A longer search is {@code -Dcombinations=5000}.
 */
class CombinationsTest {
  private static final Roughcast ROUGHCAST = Roughcast.load();

  static LongStream seeds() {
    return LongStream.range(0, Long.getLong("combinations", 60));
  }

  /** Draws the parts of a scenario, with lengths in units of one that may be extreme. */
  private record Dice(SplittableRandom random, int dimension, double unit) {
    @SafeVarargs
    final <T> T any(T... choices) {
      return choices[random.nextInt(choices.length)];
    }

    double length() {
      return unit * any(0.02, 0.5, 1.0, 1.0, 2.0, 2.0, 3.0, 1e-9, 1e7);
    }

    double size() {
      return any(0.3, 1.0, 1.0, 1.0, 4.0, 4.0, 1e-30, 1e30);
    }

    Spec kernel() {
      Spec kernel =
          any(
              Spec.of("matern")
                  .with("smoothness", any(0.05, 0.4, 1.0, 2.5, 30.0))
                  .with("scale", length()),
              Spec.of("power-exponential")
                  .with("exponent", any(-0.9, -0.4, 0.0, 0.3))
                  .with("scale", length()),
              Spec.of("power-law")
                  .with("exponent", any(-0.4, 0.2))
                  .with("tail", any(-0.5, -6.0))
                  .with("scale", length()),
              Spec.of("gaussian").with("scale", length()),
              Spec.of(any("epanechnikov", "tent", "disc")).with("radius", length()),
              Spec.of("formula")
                  .with("formula", any("1 + x", "1 / r", "cos(tx) + 2"))
                  .with("radius", length()));
      return any(
          kernel,
          kernel.with("variance", size()),
          kernel.with(
              "anisotropy",
              Map.of(
                  "ratios", Collections.nCopies(Math.max(1, dimension - 1), 0.3), "angles", 25)));
    }

    Spec noise() {
      double rate = size() / Math.pow(unit, dimension);
      return any(
          Spec.of("gaussian"),
          Spec.of("gaussian"),
          Spec.of("gaussian").with("variance", size()),
          Spec.of("stable").with("alpha", any(0.1, 1.0, 1.5, 2.0)).with("beta", any(0, 1)),
          Spec.of("gamma").with("shape", rate).with("rate", size()),
          Spec.of("inverse-gaussian").with("mean", size()).with("variance", size()),
          Spec.of("poisson").with("intensity", rate),
          Spec.of("compound-poisson")
              .with("intensity", rate)
              .with("jumps", any("normal", "exponential")),
          Spec.of(any("normal-inverse-gaussian", "variance-gamma")));
    }

    Spec volatility() {
      Spec inner =
          Spec.of("moving-average")
              .with("kernel", Spec.of("gaussian").with("scale", unit).with("variance", size()));
      return any(
          Spec.of("constant"),
          Spec.of("constant").with("value", any(0.0, size())),
          Spec.of("formula").with("formula", any("1 + sin(x)", "x")),
          Spec.of("log-variance").with("field", inner),
          Spec.of("variance").with("field", inner.with("noise", any("gaussian", "gamma"))));
    }

    Map<String, Object> scenario() {
      // A stated reach keeps the search for one short; without it a case may take some seconds.
      String name =
          any("auto", "hybrid", "riemann", "step", "haar", "shot-noise", "circulant", "cholesky");
      Spec scheme =
          Set.of("auto", "circulant", "cholesky").contains(name)
              ? Spec.of(name)
              : Spec.of(name).with("reach", unit * any(0, 2, 5));
      if (dimension == 3 && Set.of("step", "haar").contains(name)) {
        scheme = scheme.with("cell", unit * any(0.2, 1.0)); // likewise
      }
      Map<String, Object> scenario =
          new HashMap<>(
              Map.of(
                  "seed",
                  1,
                  "samples",
                  2,
                  "model",
                  Spec.of("moving-average")
                      .with("kernel", kernel())
                      .with("noise", noise())
                      .with("volatility", volatility())
                      .with("scheme", scheme)));
      int[] points = IntStream.range(0, dimension).map(axis -> any(1, 2, 3, 8)).toArray();
      double[] spacing =
          IntStream.range(0, dimension).mapToDouble(axis -> unit * any(1.0, 1.0, 0.4)).toArray();
      int form = random.nextInt(8);
      scenario.put(
          form == 0 ? "sites" : "grid",
          form == 0
              ? Sites.of(
                  Stream.generate(() -> random.doubles(3, -unit, unit).toArray())
                      .limit(dimension)
                      .toArray(double[][]::new))
              : Grid.spaced(
                  Arrays.stream(spacing).map(step -> step * any(0, -3, 100000)).toArray(),
                  spacing,
                  points));
      if (form == 1) {
        scenario.put("tile", 2);
      }
      return scenario;
    }
  }

  @ParameterizedTest
  @MethodSource("seeds")
  @Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
  void givesFiniteValuesOrARefusal(long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Map<String, Object> scenario =
        new Dice(
                random,
                1 + random.nextInt(3),
                new double[] {1, 1, 0.01, 1e-12, 1e12}[random.nextInt(5)])
            .scenario();
    try {
      Simulation simulation = ROUGHCAST.plan(scenario);
      RunResult result = simulation.newRun().threads(1).start();
      assertThat(new double[] {result.min(), result.max(), result.mean()})
          .as("%s", scenario)
          .matches(all -> Arrays.stream(all).allMatch(Double::isFinite));
      simulation
          .plan()
          .accuracy()
          .bound()
          .ifPresent(bound -> assertThat(bound.error()).as("%s", scenario).isNotNaN());
    } catch (InputException refusal) {
      assertThat(refusal.key()).as("%s: %s", scenario, refusal).isNotEmpty();
    } catch (RuntimeException | OutOfMemoryError crash) {
      throw new AssertionError(scenario.toString(), crash);
    }
  }
}
