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
import java.util.List;
import java.util.stream.Stream;

/**
 * Draws several variables from a {@link SpectralFactor}, one after another in one array. As for one
 * variable, the real and imaginary parts are samples 2m and 2m + 1.
 */
final class JointSpectralSampler implements Sampler {
  private final Spectrum[][] entries;
  private final List<Workspace> workspaces;
  private final Crop crop;
  private final RandomStream[] streams;

  /**
   * For each worker, one line of each normal number: its real part, and then its imaginary part.
   */
  private final double[][][] normals;

  private final double[] fields;
  private long pair = -1;

  JointSpectralSampler(SpectralFactor factor, Sampling sampling) {
    entries = factor.entries();
    workspaces =
        Stream.generate(() -> factor.torus().workspace(sampling.workers(), factor.grid().points(0)))
            .limit(entries.length)
            .toList();
    crop = Crop.of(new int[3], factor.grid());
    streams = new RandomStream[sampling.workers().count()];
    Arrays.setAll(streams, worker -> sampling.stream("spectrum"));
    normals = new double[streams.length][2 * entries.length][entries[0][0].lines(0)[0].length];
    fields = new double[Math.toIntExact(entries.length * factor.grid().size())];
  }

  @Override
  public Sample draw(long index) {
    if (pair != index / 2) {
      pair = index / 2;
      Workspace.synthesise(workspaces, this::mix, crop);
    }
    for (int variable = 0; variable < entries.length; variable++) {
      workspaces
          .get(variable)
          .copyOut((int) (index % 2), crop, fields, variable * (fields.length / entries.length));
    }
    return layer -> fields;
  }

  private void mix(int worker, List<SpectrumStrip> strips) {
    SpectrumStrip first = strips.get(0);
    double[][] own = normals[worker];
    RandomStream random = streams[worker];
    random.seek(pair, first.index(), 0, 0);
    for (int line = 0; line < first.lines(); line++) {
      for (double[] part : own) {
        random.gaussians(part, first.width());
      }
      for (int variable = 0; variable < entries.length; variable++) {
        double[] re = strips.get(variable).re()[line];
        double[] im = strips.get(variable).im()[line];
        double[] factors = entries[variable][0].lines(first.index())[line];
        setProducts(re, factors, own[0]);
        setProducts(im, factors, own[1]);
        for (int j = 1; j < entries[variable].length; j++) {
          factors = entries[variable][j].lines(first.index())[line];
          addProducts(re, factors, own[2 * j]);
          addProducts(im, factors, own[2 * j + 1]);
        }
      }
    }
  }

  private static void setProducts(double[] products, double[] factors, double[] values) {
    for (int i = 0; i < factors.length; i++) {
      products[i] = factors[i] * values[i];
    }
  }

  private static void addProducts(double[] sum, double[] factors, double[] values) {
    for (int i = 0; i < factors.length; i++) {
      sum[i] += factors[i] * values[i];
    }
  }
}
