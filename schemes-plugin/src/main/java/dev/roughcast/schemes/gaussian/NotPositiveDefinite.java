package dev.roughcast.schemes.gaussian;

import dev.roughcast.api.error.InputException;

/**
 * Refuses a function that is no covariance. It is the model's fault, so no other scheme is tried.
 */
public final class NotPositiveDefinite extends InputException {
  private static final long serialVersionUID = 1L;

  /** Reports where the function fails, such as "among the 40 places". */
  public NotPositiveDefinite(String where) {
    super(
        new InputException(
                "this is not a valid covariance: it is not positive semi-definite "
                    + where
                    + ", so some weighted sum of the field would have a negative variance; check"
                    + " the formula, or use a covariance from roughcast list, such as"
                    + " varying-matern")
            .because(Reason.NOT_POSITIVE_DEFINITE));
  }
}
