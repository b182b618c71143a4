package dev.roughcast.schemes.step;

import dev.roughcast.api.domain.Domain;
import dev.roughcast.api.kernel.Covariance;
import dev.roughcast.api.plan.Moment;
import dev.roughcast.numerics.quadrature.SpatialFunction;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * Measures step functions that differ from place to place, at the ends and a spread of the places.
 */
final class Probes {
  static final int COUNT = 16;
  private static final double EFFORT = 1.5e6;

  private Probes() {}

  static int[] of(Domain domain) {
    int size = (int) domain.size();
    return size <= COUNT
        ? IntStream.range(0, size).toArray()
        : IntStream.concat(
                IntStream.of(0, size - 1),
                IntStream.rangeClosed(1, COUNT - 2)
                    .map(n -> (int) (n * 0.6180339887498949 % 1 * size)))
            .distinct()
            .toArray();
  }

  static KernelGap gap(Setting setting, Cells cells, IntFunction<Patch> patches) {
    int[] probes = of(setting.domain());
    return Arrays.stream(probes)
        .mapToObj(patches)
        .map(
            patch ->
                KernelGap.of(
                    setting,
                    cells,
                    patch.place(),
                    patch.tiling(),
                    patch::weight,
                    EFFORT / probes.length))
        .reduce(KernelGap::worse)
        .orElseThrow();
  }

  /**
   * Adds the variance at the first place, and the covariance's error from each probe to some later
   * places.
   */
  static Figures figures(Setting setting, Cells cells, IntFunction<Patch> patches, KernelGap gap) {
    if (setting.law().noise().cumulant(2).isEmpty()
        || !(setting.norm().local() || setting.norm().squared().isPresent())) {
      return new Figures(gap, Double.NaN, Optional.empty(), Double.NaN);
    }
    double[] reach = setting.norm().reach(1e-10);
    double largest = 0;
    double error = 0;
    for (int probe : of(setting.domain())) {
      Patch own = patches.apply(probe);
      largest = Math.max(largest, covariance(setting, reach, own.place(), own.place()));
      for (long step = 0; probe + step < setting.domain().size(); step = Math.max(1, 3 * step)) {
        double[] place = setting.place((int) (probe + step));
        if (IntStream.range(0, 3)
            .allMatch(
                axis -> Math.abs(place[axis] - own.place()[axis]) <= 2 * cells.reach()[axis])) {
          error =
              Math.max(
                  error,
                  Math.abs(
                      own.product(patches.apply((int) (probe + step)))
                          - covariance(setting, reach, own.place(), place)));
        }
      }
    }
    Patch first = patches.apply(0);
    return new Figures(
        gap,
        Double.NaN,
        Optional.of(
            new Moment(
                covariance(setting, reach, first.place(), first.place()), first.product(first))),
        error == 0 ? 0 : error / largest);
  }

  private static double covariance(Setting setting, double[] reach, double[] a, double[] b) {
    Optional<Covariance> known = setting.law().kernel().covariance();
    if (known.isPresent()) {
      return known
          .get()
          .value(
              IntStream.range(0, setting.dimension())
                  .mapToDouble(axis -> a[axis] - b[axis])
                  .toArray());
    }
    SpatialFunction first = setting.norm().at(a);
    SpatialFunction second = setting.norm().at(b);
    Tiling box = Tiling.oneCell(reach);
    return box.integrate(
        (x, y, z) ->
            first.at(x, y, z) * second.at(x + b[0] - a[0], y + b[1] - a[1], z + b[2] - a[2]),
        box.rule(3e4),
        0,
        0,
        0);
  }
}
