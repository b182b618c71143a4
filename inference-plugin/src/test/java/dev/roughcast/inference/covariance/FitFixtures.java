package dev.roughcast.inference.covariance;

import dev.roughcast.api.Spec;
import dev.roughcast.api.domain.Sites;
import dev.roughcast.engine.Estimation;
import dev.roughcast.engine.RunResult;
import dev.roughcast.inference.EstimatorFixtures;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** Data sets and short ways to fit them. */
final class FitFixtures {
  private FitFixtures() {}

  /** Returns rows of x, y and a simulated value, at random places in a square of side 100. */
  static List<double[]> scattered(Spec covariance, int count, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    return at(
        covariance,
        seed,
        random.doubles(count, 0, 100).toArray(),
        random.doubles(count, 0, 100).toArray());
  }

  /** Returns rows of the coordinates and a simulated value. */
  static List<double[]> at(Spec covariance, long seed, double[]... axes) {
    double[] field =
        EstimatorFixtures.ROUGHCAST
            .plan(
                Spec.of("gaussian").with("covariance", covariance).with("scheme", "cholesky"),
                Sites.of(axes))
            .sampler(seed)
            .draw(0)
            .field();
    return IntStream.range(0, field.length)
        .mapToObj(
            i ->
                IntStream.rangeClosed(0, axes.length)
                    .mapToDouble(axis -> axis < axes.length ? axes[axis][i] : field[i])
                    .toArray())
        .toList();
  }

  /** Fits with options given as pairs of a key and a value. */
  static Estimation fit(Path file, Object... options) {
    Spec spec = Spec.of("covariance");
    for (int i = 0; i < options.length; i += 2) {
      spec = spec.with((String) options[i], options[i + 1]);
    }
    return EstimatorFixtures.fit(spec, file);
  }

  /** Returns a number among the figures, by its keys and positions. */
  static double number(Estimation fit, Object... path) {
    Object value = fit.estimate().figures();
    for (Object step : path) {
      value = step instanceof Integer i ? ((List<?>) value).get(i) : ((Map<?, ?>) value).get(step);
    }
    return ((Number) value).doubleValue();
  }

  static RunResult run(Estimation fit) {
    return EstimatorFixtures.ROUGHCAST.plan(fit.scenario().orElseThrow()).newRun().seed(1).start();
  }
}
