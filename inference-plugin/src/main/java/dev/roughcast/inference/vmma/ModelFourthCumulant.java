package dev.roughcast.inference.vmma;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/**
 * The fourth cumulant that {@link EmpiricalFourthCumulant} estimates, under model (6) of Nguyen and
 * Veraart, per unit of b / a^2. Every kernel is a product over the axes, so each term is a product
 * of two double sums along one.
 */
final class ModelFourthCumulant {
  /** Nodes across the kernel for the sums along an axis, whose cost is this number's square. */
  private static final int NODES = 49;

  /** The kernel along an axis, plain or differenced, by the axis and then by that choice. */
  private final DoubleUnaryOperator[][] factors = new DoubleUnaryOperator[2][2];

  private final double step;

  /** Prepares the model for central differences of these lengths each way. */
  ModelFourthCumulant(double lambda, double[] differences) {
    step = (7 / Math.sqrt(lambda) + 2 * Math.max(differences[0], differences[1])) / NODES;
    DoubleUnaryOperator plain = x -> Math.exp(-lambda * x * x);
    for (int axis = 0; axis < 2; axis++) {
      double s = differences[axis];
      factors[axis][0] = normalised(plain);
      factors[axis][1] = normalised(x -> plain.applyAsDouble(x + s) - plain.applyAsDouble(x - s));
    }
  }

  private double[] sample(DoubleUnaryOperator f) {
    return IntStream.range(0, NODES)
        .mapToDouble(n -> f.applyAsDouble((n - (NODES - 1) / 2.0) * step))
        .toArray();
  }

  private DoubleUnaryOperator normalised(DoubleUnaryOperator f) {
    double norm = Math.sqrt(Arrays.stream(sample(f)).map(value -> value * value).sum());
    return x -> f.applyAsDouble(x) / norm;
  }

  /** The sums of p(u) q(v) by u - v, and a shift to add to that. */
  private record Overlap(double[] sums, double shift, double step) {
    static Overlap of(double[] p, double[] q, double shift, double step) {
      double[] sums = new double[2 * NODES - 1];
      for (int u = 0; u < NODES; u++) {
        for (int v = 0; v < NODES; v++) {
          sums[u - v + NODES - 1] += p[u] * q[v];
        }
      }
      return new Overlap(sums, shift, step);
    }

    double against(double eta) {
      double sum = 0;
      for (int n = 0; n < sums.length; n++) {
        double lag = (n - NODES + 1) * step + shift;
        sum += sums[n] * Math.exp(-eta * lag * lag / 2);
      }
      return sum;
    }
  }

  /** Returns the cumulant at a lag along an axis, as a function of eta. */
  DoubleUnaryOperator at(int along, double distance) {
    // By axis, the two fields' factors, and the term: that of the two variances, or of the
    // covariance.
    Overlap[][][][] overlaps = new Overlap[2][2][2][];
    for (int n = 0; n < 8; n++) {
      int axis = n / 4;
      double h = axis == along ? distance : 0;
      DoubleUnaryOperator f = factors[axis][n / 2 % 2];
      DoubleUnaryOperator g = factors[axis][n % 2];
      double[] mixed = sample(x -> f.applyAsDouble(x - h / 2) * g.applyAsDouble(x + h / 2));
      overlaps[axis][n / 2 % 2][n % 2] =
          new Overlap[] {
            Overlap.of(
                sample(x -> Math.pow(f.applyAsDouble(x), 2)),
                sample(x -> Math.pow(g.applyAsDouble(x), 2)),
                h,
                step),
            Overlap.of(mixed, mixed, 0, step)
          };
    }
    return eta -> {
      double sum = 0;
      for (int n = 0; n < 18; n++) {
        int first = n % 3;
        int second = n / 3 % 3;
        int term = n / 9;
        sum +=
            (1 + term)
                * overlaps[0][first == 1 ? 1 : 0][second == 1 ? 1 : 0][term].against(eta)
                * overlaps[1][first / 2][second / 2][term].against(eta);
      }
      return sum / 9 * eta / (2 * Math.PI);
    };
  }
}
