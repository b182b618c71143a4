package dev.roughcast.schemes.gaussian.circulant;

import dev.roughcast.api.plan.RandomStream;
import dev.roughcast.api.plan.Sample;
import dev.roughcast.api.plan.Sampler;
import dev.roughcast.api.plan.Sampling;
import dev.roughcast.numerics.fourier.Crop;
import dev.roughcast.numerics.fourier.Spectrum;
import dev.roughcast.numerics.fourier.SpectrumStrip;
import dev.roughcast.numerics.fourier.Workspace;
import java.util.Arrays;

/**
 * Draws several variables from a {@link SpectralFactor}, one after another in one array. As for one
 * variable, the real and imaginary parts are samples 2m and 2m + 1.
 */
final class JointSpectralSampler implements Sampler {
  private final Spectrum[][] entries;
  private final Workspace workspace;
  private final Crop crop;
  private final RandomStream[] streams;

  /**
   * For each worker, one line of each normal number: its real part, and then its imaginary part.
   */
  private final double[][][] normals;

  /** The two parts of each later variable's spectrum, which wait while the first is transformed. */
  private final Spectrum[][] waiting;

  private final double[][] fields;
  private final int nodes;
  private long pair = -1;

  JointSpectralSampler(SpectralFactor factor, Sampling sampling) {
    entries = factor.entries();
    nodes = Math.toIntExact(factor.grid().size());
    workspace = factor.torus().workspace(sampling.workers(), factor.grid().points(0));
    crop = Crop.of(new int[3], factor.grid());
    streams = new RandomStream[sampling.workers().count()];
    Arrays.setAll(streams, worker -> sampling.stream("spectrum"));
    normals = new double[streams.length][2 * entries.length][entries[0][0].lines(0)[0].length];
    waiting = new Spectrum[entries.length - 1][];
    Arrays.setAll(waiting, any -> new Spectrum[] {entries[0][0].zeros(), entries[0][0].zeros()});
    fields = new double[2][entries.length * nodes];
  }

  @Override
  public Sample draw(long index) {
    if (pair != index / 2) {
      pair = index / 2;
      for (int variable = 0; variable < entries.length; variable++) {
        int own = variable;
        workspace.synthesise(own == 0 ? this::mix : (worker, strip) -> fetch(own, strip), crop);
        workspace.copyOut(0, crop, fields[0], own * nodes);
        workspace.copyOut(1, crop, fields[1], own * nodes);
      }
    }
    return layer -> fields[(int) (index % 2)];
  }

  private void mix(int worker, SpectrumStrip strip) {
    RandomStream random = streams[worker];
    random.seek(pair, strip.index(), 0, 0);
    for (int line = 0; line < strip.lines(); line++) {
      for (double[] part : normals[worker]) {
        random.gaussians(part, strip.width());
      }
      for (int variable = 0; variable < entries.length; variable++) {
        for (int part = 0; part < 2; part++) {
          double[] sum = lines(variable, part, strip)[line];
          Arrays.fill(sum, 0, strip.width(), 0);
          for (int j = 0; j < entries[variable].length; j++) {
            addProducts(
                sum,
                entries[variable][j].lines(strip.index())[line],
                normals[worker][2 * j + part]);
          }
        }
      }
    }
  }

  private double[][] lines(int variable, int part, SpectrumStrip strip) {
    if (variable > 0) {
      return waiting[variable - 1][part].lines(strip.index());
    }
    return part == 0 ? strip.re() : strip.im();
  }

  private static void addProducts(double[] sum, double[] factors, double[] values) {
    for (int i = 0; i < factors.length; i++) {
      sum[i] += factors[i] * values[i];
    }
  }

  private void fetch(int variable, SpectrumStrip strip) {
    for (int part = 0; part < 2; part++) {
      double[][] from = lines(variable, part, strip);
      double[][] to = lines(0, part, strip);
      for (int line = 0; line < from.length; line++) {
        System.arraycopy(from[line], 0, to[line], 0, strip.width());
      }
    }
  }
}
