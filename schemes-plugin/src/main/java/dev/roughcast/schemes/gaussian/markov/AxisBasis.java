package dev.roughcast.schemes.gaussian.markov;

import dev.roughcast.api.scheme.FourierTransform;
import java.util.Arrays;

/**
 * The orthonormal eigenvectors of a symmetric stencil along one axis: sines for a field that is 0
 * beyond the ends, and Hartley's cos + sin for one that wraps around. The matrix is symmetric.
 */
record AxisBasis(int points, boolean periodic) {

  /** Returns the length of the Fourier transform that applies the basis. */
  int length() {
    return periodic ? points : 2 * (points + 1);
  }

  /** Returns the angle per node of eigenvector k. */
  double angle(int k) {
    return 2 * Math.PI * (periodic ? k : k + 1) / length();
  }

  double entry(int node, int k) {
    return periodic
        ? (Math.cos(angle(k) * node) + Math.sin(angle(k) * node)) / Math.sqrt(points)
        : 2 * Math.sin(angle(k) * (node + 1)) / Math.sqrt(length());
  }

  /** Applies the basis to every line of an array along an axis, two lines per transform. */
  void apply(double[] values, int stride, FourierTransform.Transformer transformer) {
    double[] re = new double[length()];
    double[] im = new double[length()];
    int lines = values.length / points;
    int shift = periodic ? 0 : 1;
    double scale = 1 / Math.sqrt(length());
    for (int line = 0; line < lines; line += 2) {
      int first = start(line, stride);
      int second = start(Math.min(line + 1, lines - 1), stride);
      Arrays.fill(re, 0);
      Arrays.fill(im, 0);
      for (int i = 0; i < points; i++) {
        re[i + shift] = values[first + i * stride];
        im[i + shift] = values[second + i * stride];
      }
      transformer.line(re, im);
      for (int i = 0; i < points; i++) {
        int k = i + shift;
        int mirror = k == 0 ? 0 : re.length - k;
        // Twice each real line's cosine and sine sums, from the transform at k and -k.
        double sineFirst = im[mirror] - im[k];
        double sineSecond = re[k] - re[mirror];
        values[first + i * stride] =
            scale * (periodic ? (re[k] + re[mirror] + sineFirst) / 2 : sineFirst);
        values[second + i * stride] =
            scale * (periodic ? (im[k] + im[mirror] + sineSecond) / 2 : sineSecond);
      }
    }
  }

  private int start(int line, int stride) {
    return line / stride * stride * points + line % stride;
  }
}
