package dev.roughcast.numerics.quadrature;

/**
 * Kronecker sequences: the fractional parts of the multiples of irrational numbers. Their first
 * terms, however many, fill an interval or a box evenly, and line up with no lattice.
 */
public final class Kronecker {
  /** The inverse of the golden ratio, which no fraction approximates well. */
  private static final double LINE_STEP = 0.6180339887498949;

  /** Its counterpart for three axes: 1/g, 1/g^2 and 1/g^3, where g^4 = g + 1. */
  private static final double[] BOX_STEPS = {
    0.8191725133961645, 0.6710436067037893, 0.5497004779019703
  };

  private Kronecker() {}

  /** Returns term n of the sequence on a line, from 0 up to 1. */
  public static double fraction(long n) {
    return (double) n * LINE_STEP % 1;
  }

  /** Returns one coordinate of term n of the sequence in a box, from 0 up to 1. */
  public static double fraction(long n, int axis) {
    return (double) n * BOX_STEPS[axis] % 1;
  }

  /** Does the same for a sequence whose term 0 is the box's centre. */
  public static double fractionFromCentre(long n, int axis) {
    return (0.5 + (double) n * BOX_STEPS[axis]) % 1;
  }
}
