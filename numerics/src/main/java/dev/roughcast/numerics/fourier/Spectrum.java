package dev.roughcast.numerics.fourier;

import java.util.Arrays;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A real or complex spectrum, stored strip by strip. Thread-safe once it has been filled. */
public final class Spectrum {
  private final double[][][] re;
  private final double @Nullable [][][] im;

  private Spectrum(double[][][] re, double @Nullable [][][] im) {
    this.re = re;
    this.im = im;
  }

  /**
   * Returns the forward transform of a workspace's values, divided by the size of the torus, so
   * that filtering by it is the circular convolution with those values.
   *
   * @param real whether the values are even, so that the imaginary part is only rounding
   */
  public static Spectrum of(Torus torus, Workspace values, boolean real) {
    double[][][] re = new double[torus.strips()][][];
    double[][][] im = real ? null : new double[torus.strips()][][];
    double scale = 1.0 / (double) torus.size();
    values.analyse(
        (worker, strip) -> {
          re[strip.index()] = scaledCopy(strip.re(), strip.width(), scale);
          if (im != null) {
            im[strip.index()] = scaledCopy(strip.im(), strip.width(), scale);
          }
        });
    return new Spectrum(re, im);
  }

  /** Returns the real spectrum that has these lines in each strip. */
  static Spectrum real(double[][][] strips) {
    return new Spectrum(strips, null);
  }

  private static double[][] scaledCopy(double[][] lines, int width, double scale) {
    double[][] copy = new double[lines.length][width];
    for (int line = 0; line < lines.length; line++) {
      for (int i = 0; i < width; i++) {
        copy[line][i] = scale * lines[line][i];
      }
    }
    return copy;
  }

  /** Returns the lines of the real part in one strip, to be read or changed. */
  public double[][] lines(int strip) {
    return re[strip];
  }

  /** Returns a real spectrum of the same shape, which is 0 everywhere. */
  public Spectrum zeros() {
    return real(
        Arrays.stream(re)
            .map(strip -> new double[strip.length][strip[0].length])
            .toArray(double[][][]::new));
  }

  /** Hands over each line of the real part, to be read or changed. */
  public void forEachLine(Consumer<double[]> action) {
    for (double[][] strip : re) {
      for (double[] line : strip) {
        action.accept(line);
      }
    }
  }

  /** Multiplies a strip by this spectrum. */
  public void multiply(SpectrumStrip strip) {
    for (int line = 0; line < strip.lines(); line++) {
      multiply(strip, line);
    }
  }

  /** Multiplies one line of a strip by this spectrum. */
  public void multiply(SpectrumStrip strip, int line) {
    double[] factor = re[strip.index()][line];
    if (im == null) {
      multiply(strip.re()[line], strip.im()[line], factor);
    } else {
      RowMatrices.multiply(strip.re()[line], strip.im()[line], factor, im[strip.index()][line]);
    }
  }

  private static void multiply(double[] re, double[] im, double[] factor) {
    for (int i = 0; i < factor.length; i++) {
      double f = factor[i];
      re[i] *= f;
      im[i] *= f;
    }
  }
}
