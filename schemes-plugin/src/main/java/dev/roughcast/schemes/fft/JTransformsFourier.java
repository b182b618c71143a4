package dev.roughcast.schemes.fft;

import dev.roughcast.api.Arguments;
import dev.roughcast.api.Provider;
import dev.roughcast.api.scheme.FourierTransform;
import org.jtransforms.fft.DoubleFFT_1D;

/** JTransforms: the path for lengths that the tuned transform lacks, and its oracle in tests. */
public final class JTransformsFourier implements FourierTransform {
  @Override
  public int fastLength(int least) {
    return TunedFourier.smoothLength(least);
  }

  @Override
  public Transformer transformer(int length) {
    return new Interleaving(length);
  }

  private static final class Interleaving implements Transformer {
    /** Columns that are copied out together, so that each cache line of a row is read once. */
    private static final int BATCH = 8;

    private final int length;
    private final DoubleFFT_1D fft;
    private final double[][] buffers = new double[BATCH][0];

    Interleaving(int length) {
      this.length = length;
      fft = new DoubleFFT_1D(length);
    }

    private double[] buffer(int index) {
      if (buffers[index].length == 0) {
        buffers[index] = new double[2 * length];
      }
      return buffers[index];
    }

    @Override
    public void line(double[] re, double[] im) {
      double[] buffer = buffer(0);
      for (int i = 0; i < length; i++) {
        buffer[2 * i] = re[i];
        buffer[2 * i + 1] = im[i];
      }
      fft.complexForward(buffer);
      for (int i = 0; i < length; i++) {
        re[i] = buffer[2 * i];
        im[i] = buffer[2 * i + 1];
      }
    }

    @Override
    public void columns(double[][] re, double[][] im, int from, int to) {
      for (int first = from; first < to; first += BATCH) {
        int count = Math.min(BATCH, to - first);
        for (int i = 0; i < length; i++) {
          for (int c = 0; c < count; c++) {
            buffer(c)[2 * i] = re[i][first + c];
            buffer(c)[2 * i + 1] = im[i][first + c];
          }
        }
        for (int c = 0; c < count; c++) {
          fft.complexForward(buffers[c]);
        }
        for (int i = 0; i < length; i++) {
          for (int c = 0; c < count; c++) {
            re[i][first + c] = buffers[c][2 * i];
            im[i][first + c] = buffers[c][2 * i + 1];
          }
        }
      }
    }
  }

  /** Provides {@code jtransforms}. */
  public static final class Factory extends Provider<FourierTransform> {
    /** Declares the provider. */
    public Factory() {
      super(KIND, "jtransforms", "the JTransforms library; any length, and slower");
    }

    @Override
    public FourierTransform create(Arguments arguments) {
      return new JTransformsFourier();
    }
  }
}
