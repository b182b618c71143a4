package dev.roughcast.schemes.gaussian.rings;

import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.plan.RandomStream;
import dev.roughcast.api.plan.Sample;
import dev.roughcast.api.plan.Sampler;
import dev.roughcast.api.plan.Sampling;
import dev.roughcast.api.plan.Workers;
import dev.roughcast.api.scheme.FourierTransform;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** Draws each wavenumber on every ring, and sums them along the longitudes by a transform. */
final class RingSampler implements Sampler {
  /** This many rings are copied to the sample together, so that each cache line is read once. */
  private static final int STRIP = 16;

  private final RingFactors factors;
  private final Grid grid;
  private final Workers workers;
  private final List<Workspace> workspaces;
  private final FourierTransform.Transformer transformer;
  private final double[][] cosines;
  private final double[][] sines;
  private final double[] values;

  private record Workspace(RandomStream random, double[] normals, double[] slots) {}

  RingSampler(RingFactors factors, Grid grid, FourierTransform fourier, Sampling sampling) {
    this.factors = factors;
    this.grid = grid;
    workers = sampling.workers();
    int rows = (int) RingFactors.rows(grid);
    workspaces =
        Stream.generate(
                () -> new Workspace(sampling.stream("rings"), new double[rows], new double[rows]))
            .limit(workers.count())
            .toList();
    int nodes = factors.period().nodes();
    transformer = fourier.transformer(nodes);
    cosines = new double[nodes][grid.points(1) * grid.points(2)];
    sines = new double[nodes][cosines[0].length];
    values = new double[(int) grid.size()];
  }

  /** Returns the bytes that a sampler holds. */
  static long bytes(Grid grid, RingPeriod period) {
    return 16L * period.nodes() * (grid.points(1) * grid.points(2) + 3) + 8 * grid.size();
  }

  @Override
  public Sample draw(long index) {
    workers.run(
        cosines.length,
        (worker, k) -> {
          Arrays.fill(cosines[k], 0);
          Arrays.fill(sines[k], 0);
          if (k < factors.period().wavenumbers()) {
            Workspace own = workspaces.get(worker);
            own.random.seek(index, k, 0, 0);
            factors.draw(
                k, own.random, new double[][] {cosines[k], sines[k]}, own.normals, own.slots);
          }
        });
    int lines = cosines[0].length;
    int width = grid.points(0);
    transformer.columns(cosines, sines, 0, lines);
    for (int from = 0; from < lines; from += STRIP) {
      for (int column = 0; column < width; column++) {
        double[] meridian = cosines[column % cosines.length];
        for (int line = from; line < Math.min(lines, from + STRIP); line++) {
          values[line * width + column] = meridian[line];
        }
      }
    }
    for (int line = 0; line < lines; line++) {
      // A pole is one place, and rounding must not give it several values.
      if (RingCovariance.pole(grid, line % grid.points(1))) {
        Arrays.fill(values, line * width, (line + 1) * width, values[line * width]);
      }
    }
    return layer -> values;
  }
}
