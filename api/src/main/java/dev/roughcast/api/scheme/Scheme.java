package dev.roughcast.api.scheme;

import dev.roughcast.api.Kind;
import dev.roughcast.api.error.InputException;
import dev.roughcast.api.model.RandomMeasure;

/** A way to simulate. It asks a request for capabilities, never for a class or a name. */
@FunctionalInterface
public interface Scheme {
  /** The kind of schemes. */
  Kind<Scheme> KIND = new Kind<>("scheme", Scheme.class);

  /**
   * Offers to simulate. This must be quick, since {@code auto} asks every installed scheme.
   *
   * @throws InputException with the reason, if the scheme cannot simulate this model on this domain
   */
  Proposal propose(Request request);

  /**
   * Returns whether the scheme weights the cells by a noise's {@linkplain
   * RandomMeasure#controlDensity control density}. If not, it is never asked to simulate a noise
   * that has one.
   */
  default boolean followsControlDensity() {
    return false;
  }
}
