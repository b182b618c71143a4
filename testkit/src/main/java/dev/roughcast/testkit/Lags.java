package dev.roughcast.testkit;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.roughcast.api.domain.Metric;
import dev.roughcast.api.kernel.LagFunction;
import dev.roughcast.api.kernel.Radial;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;

/** Lags to try, and the checks that kernels and covariances share. */
final class Lags {
  private Lags() {}

  /** Returns fixed lags in all directions, of lengths from about 1e-6 to 1e3. */
  static List<double[]> spread(int dimension) {
    SplittableRandom random = new SplittableRandom(1);
    List<double[]> lags = new ArrayList<>();
    for (int i = 0; i < 200; i++) {
      double length =
          Math.pow(10, i % 2 == 0 ? random.nextDouble(-6, 3) : random.nextDouble(-1, 0.7));
      lags.add(random.doubles(dimension, -length, length).toArray());
    }
    return lags;
  }

  static void checkRadialFormAndSupport(LagFunction function, double[] lag, String where) {
    double value = function.value(lag);
    function
        .radial()
        .ifPresent(
            radial ->
                assertEquals(
                    value,
                    radial.value(lag),
                    1e-9 * Math.abs(value) + 1e-300,
                    where + " differs from its radial form"));
    Metric metric = function.radial().map(Radial::metric).orElse(Metric.EUCLIDEAN);
    if (new Radial(r -> r, metric).value(lag) > function.support()) {
      assertEquals(0, value, 0, where + " is not 0 beyond its support");
    }
  }
}
