package dev.roughcast.schemes.gaussian.circulant;

import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.plan.RandomStream;
import dev.roughcast.api.plan.Sample;
import dev.roughcast.api.plan.Sampler;
import dev.roughcast.api.plan.Sampling;
import dev.roughcast.numerics.fourier.Crop;
import dev.roughcast.numerics.fourier.Spectrum;
import dev.roughcast.numerics.fourier.SpectrumStrip;
import dev.roughcast.numerics.fourier.Torus;
import dev.roughcast.numerics.fourier.Workspace;
import java.util.Arrays;

/**
 * Draws complex normal numbers in the frequency domain, scales them by the roots of the eigenvalues
 * and transforms. The real and imaginary parts are samples 2m and 2m + 1.
 */
final class SpectralSampler implements Sampler {
  private final Spectrum roots;
  private final Workspace workspace;
  private final Crop crop;
  private final RandomStream[] streams;
  private final double[] field;
  private long pair = -1;

  SpectralSampler(Grid grid, Torus torus, Spectrum roots, Sampling sampling) {
    this.roots = roots;
    workspace = torus.workspace(sampling.workers(), grid.points(0));
    crop = Crop.of(new int[3], grid);
    streams = new RandomStream[sampling.workers().count()];
    Arrays.setAll(streams, worker -> sampling.stream("spectrum"));
    field = new double[Math.toIntExact(grid.size())];
  }

  @Override
  public Sample draw(long index) {
    if (pair != index / 2) {
      pair = index / 2;
      workspace.synthesise(this::fill, crop);
    }
    workspace.copyOut((int) (index % 2), crop, field);
    return layer -> field;
  }

  private void fill(int worker, SpectrumStrip strip) {
    RandomStream random = streams[worker];
    random.seek(pair, strip.index(), 0, 0);
    for (int line = 0; line < strip.lines(); line++) {
      random.gaussians(strip.re()[line], strip.width());
      random.gaussians(strip.im()[line], strip.width());
      roots.multiply(strip, line);
    }
  }
}
