package dev.roughcast.numerics.linear;

import dev.roughcast.api.plan.Workers;
import java.util.stream.IntStream;

/** A symmetric matrix, entry by entry. */
@FunctionalInterface
public interface SymmetricMatrix {
  /** Returns the entry in row a and column b. */
  double at(int a, int b);

  /** Returns this matrix with a share of each diagonal entry added to it. */
  default SymmetricMatrix jittered(double share) {
    return (a, b) -> at(a, b) * (a == b ? 1 + share : 1);
  }

  /**
   * Computes the entries on and below a matrix's diagonal once, and returns them as a matrix. The
   * workers share the given one.
   */
  static SymmetricMatrix stored(SymmetricMatrix matrix, int size, Workers workers) {
    double[][] lower = new double[size][];
    workers.run(
        size,
        (worker, a) ->
            lower[a] = IntStream.rangeClosed(0, a).mapToDouble(b -> matrix.at(a, b)).toArray());
    return (a, b) -> lower[Math.max(a, b)][Math.min(a, b)];
  }
}
