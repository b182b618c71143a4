package dev.roughcast.numerics.validation;

import dev.roughcast.api.error.InputException;
import dev.roughcast.numerics.linear.CholeskyFactor;
import dev.roughcast.numerics.linear.SymmetricMatrix;
import java.util.Optional;

/**
 * Factors a covariance matrix so that every datum keeps a weight. Under a very smooth covariance
 * the others determine a datum to rounding, and its error must still be measured against some
 * variance.
 */
final class FullRank {
  /**
   * The shares of each variance that are added to it, in the order in which they are tried. A
   * matrix that needs more than the last is wrong by more than rounding.
   */
  private static final double[] JITTERS = {0, 1e-10, 1e-8, 1e-6};

  private FullRank() {}

  static CholeskyFactor factor(SymmetricMatrix matrix, int size) {
    for (double jitter : JITTERS) {
      Optional<CholeskyFactor> factor =
          CholeskyFactor.unpivoted(
              matrix.jittered(jitter), size, jitter == 0 ? CholeskyFactor.NEGLIGIBLE : 0);
      if (factor.isPresent()) {
        return factor.get();
      }
    }
    throw refusal();
  }

  static InputException refusal() {
    return new InputException(
            "the covariance is not positive definite at the data's places; check its formula, and"
                + " that its variance is above 0")
        .because(InputException.Reason.NOT_POSITIVE_DEFINITE);
  }
}
