package dev.roughcast.numerics.modulated;

import dev.roughcast.api.kernel.Kernel;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/**
 * The distances within which given shares of a radial kernel's square lie, in the kernel's own
 * metric.
 */
final class KernelRadii {
  /** Rungs of the ladder of distances in each octave; the radii are needed to a few per cent. */
  private static final int PER_OCTAVE = 16;

  /** The ladder runs this many octaves to either side of 1, which is 1e30. */
  private static final int OCTAVES = 100;

  private final double[] within = new double[2 * OCTAVES * PER_OCTAVE];

  KernelRadii(Kernel kernel, int dimension) {
    DoubleUnaryOperator profile = kernel.radial().orElseThrow().profile();
    double sum = 0;
    for (int rung = 0; rung < within.length; rung++) {
      double radius = radiusOf(rung);
      double value = radius <= kernel.support() ? profile.applyAsDouble(radius) : 0;
      double shell = value * value * Math.pow(radius, dimension);
      sum += Double.isFinite(shell) ? shell : 0;
      within[rung] = sum;
    }
  }

  private static double radiusOf(double rung) {
    return Math.pow(2, rung / PER_OCTAVE - OCTAVES);
  }

  /** Returns the mean of the squared distance. */
  double meanSquare() {
    return IntStream.range(1, within.length)
            .mapToDouble(rung -> (within[rung] - within[rung - 1]) * Math.pow(radiusOf(rung), 2))
            .sum()
        / within[within.length - 1];
  }

  double enclosing(double share) {
    int found = Arrays.binarySearch(within, share * within[within.length - 1]);
    return radiusOf(found >= 0 ? found : -found - 1);
  }
}
