package dev.roughcast.schemes.gaussian;

import dev.roughcast.api.scheme.Proposal;
import java.util.Optional;

/**
 * An offer of a Gaussian field that knows more than {@link Proposal} asks. The static methods
 * answer for any scheme's offer.
 */
public interface GaussianOffer extends Proposal {
  /**
   * Returns false if a test that is much quicker than {@link #error} shows that the error will not
   * be within a limit.
   */
  boolean mayReach(double limit);

  /** Returns the error for each pair of places, if the scheme knows it. */
  Optional<CovarianceGap> gap();

  /** Returns whether the field wraps around its grid. */
  default boolean periodic() {
    return false;
  }

  /** As {@link #mayReach(double)}, for any scheme's offer. */
  static boolean mayReach(Proposal offer, double limit) {
    return !(offer instanceof GaussianOffer gaussian) || gaussian.mayReach(limit);
  }

  /** As {@link #gap()}, for any scheme's offer. */
  static Optional<CovarianceGap> gap(Proposal offer) {
    return offer instanceof GaussianOffer gaussian ? gaussian.gap() : Optional.empty();
  }

  /** As {@link #periodic()}, for any scheme's offer. */
  static boolean periodic(Proposal offer) {
    return offer instanceof GaussianOffer gaussian && gaussian.periodic();
  }
}
