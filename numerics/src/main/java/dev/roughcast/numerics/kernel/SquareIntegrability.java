package dev.roughcast.numerics.kernel;

import dev.roughcast.api.error.InputException;
import dev.roughcast.api.kernel.Kernel;
import dev.roughcast.support.text.NumberText;

/** Refuses a kernel whose square has no finite integral, since its field would have no variance. */
final class SquareIntegrability {
  private SquareIntegrability() {}

  /** Checks the powers of r that the kernel declares near 0 and far from it. */
  static void requireExponents(Kernel kernel, int dimension) {
    double critical = -dimension / 2.0;
    String problem = "the kernel is not square-integrable in " + dimension + "-D: it is like r^";
    double near = kernel.singularExponent().orElse(0);
    if (near <= critical) {
      throw new InputException(
          problem
              + NumberText.number(near)
              + " near 0; its exponent must be above "
              + NumberText.number(critical));
    }
    double far = kernel.tailExponent().orElse(Double.NEGATIVE_INFINITY);
    if (far >= critical) {
      throw new InputException(
          problem
              + NumberText.number(far)
              + " far from 0; its tail must be below "
              + NumberText.number(critical));
    }
  }

  /** Checks that the integral of the square is positive, and leaves room to compute with. */
  static void requireNorm(double value, int dimension) {
    if (Double.isNaN(value)) {
      throw new InputException("the kernel is not a number at some lag; check its formula");
    }
    if (!(value > 1e-250 && value < 1e250)) {
      throw new InputException(
          "the integral of the kernel's square in "
              + dimension
              + "-D is "
              + NumberText.number(value)
              + "; the kernel must be square-integrable and not 0, with that integral between"
              + " 1e-250 and 1e250: change its parameters or the units");
    }
  }
}
