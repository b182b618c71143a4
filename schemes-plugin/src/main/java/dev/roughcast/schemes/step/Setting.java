package dev.roughcast.schemes.step;

import dev.roughcast.api.Context;
import dev.roughcast.api.domain.Domain;
import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.model.MovingAverage;
import dev.roughcast.api.plan.Tolerance;
import dev.roughcast.api.scheme.Request;
import dev.roughcast.numerics.plan.Places;
import dev.roughcast.schemes.convolution.StencilSettings;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** What every scheme of this package works from. Not thread-safe. */
record Setting(
    MovingAverage law,
    Domain domain,
    Tolerance tolerance,
    KernelNorm norm,
    double[] min,
    double[] max,
    Context context) {
  static final String RELATIVE = "relativeKernelError";

  /** Reads a request, or refuses it. */
  static Setting of(Request request, Context context) {
    MovingAverage law = StencilSettings.law(request);
    Domain domain = request.domain();
    Places places =
        domain instanceof Grid
            ? Places.of(domain, new int[] {0, (int) domain.size() - 1})
            : Places.of(domain);
    double[] min = new double[3];
    double[] max = new double[3];
    Arrays.setAll(min, axis -> Arrays.stream(places.axis(axis)).min().orElseThrow());
    Arrays.setAll(max, axis -> Arrays.stream(places.axis(axis)).max().orElseThrow());
    return new Setting(
        law,
        domain,
        request.tolerance(),
        new KernelNorm(law.kernel(), law.noise(), domain.dimension()),
        min,
        max,
        context);
  }

  /** Returns the same on another window. */
  Setting on(Grid window) {
    return new Setting(
        law,
        window,
        tolerance,
        norm,
        IntStream.range(0, 3).mapToDouble(axis -> window.coordinate(axis, 0)).toArray(),
        IntStream.range(0, 3)
            .mapToDouble(axis -> window.coordinate(axis, window.points(axis) - 1))
            .toArray(),
        context);
  }

  int dimension() {
    return domain.dimension();
  }

  /** Returns the reach whose cut-off takes a small part of the tolerance. */
  double[] usualReach() {
    double limit = tolerance.value();
    return norm.reach(
        law.noise().gaussian() ? limit * limit / 9 : 0.1 * Math.pow(limit, norm.order()));
  }

  /** Returns lengths as a scenario writes them. */
  List<Double> written(double[] lengths) {
    return Arrays.stream(lengths, 0, dimension()).boxed().toList();
  }

  /** Returns three coordinates of a place. */
  double[] place(int index) {
    double[] place = new double[3];
    domain.locate(index, place);
    return place;
  }

  /**
   * Returns whether the field's mean and variance are the same everywhere, and known from the
   * kernel.
   */
  boolean homogeneous() {
    return !norm.local() && law.noise().controlDensity().isEmpty();
  }
}
