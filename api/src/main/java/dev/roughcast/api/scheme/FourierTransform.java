package dev.roughcast.api.scheme;

import dev.roughcast.api.Kind;

/**
 * One-dimensional complex transforms, X(k) = sum over j of x(j) exp(-2 pi i j k / n), from which
 * schemes build those of more dimensions. Real and imaginary parts are apart, so swapping them
 * gives the inverse, times n.
 */
public interface FourierTransform {
  /** The kind of Fourier transforms. */
  Kind<FourierTransform> KIND = new Kind<>("fft", FourierTransform.class);

  /** Returns a length of at least {@code least} that is quick to transform. */
  int fastLength(int least);

  /** Prepares transforms of any positive length. */
  Transformer transformer(int length);

  /** Transforms of one length. One thread uses it at a time. */
  interface Transformer {
    /** Transforms the first n values of one line, in place. */
    void line(double[] re, double[] im);

    /**
     * Transforms columns {@code from} to {@code to - 1} of the first n rows, in place.
     *
     * <p>On return {@code re[k]} and {@code im[k]} are the rows of frequency k. To get there the
     * references in the two outer arrays may be permuted, in a way that depends on n alone. A
     * column's result must not depend on which others are transformed with it.
     */
    void columns(double[][] re, double[][] im, int from, int to);
  }
}
