package dev.roughcast.api.model;

import dev.roughcast.api.Kind;
import dev.roughcast.api.domain.Domain;
import dev.roughcast.api.plan.Plan;

/** A law to simulate. A model may be a part of another, as the field of a volatility is. */
@FunctionalInterface
public interface Model {
  /** The kind of models. */
  Kind<Model> KIND = new Kind<>("model", Model.class);

  /**
   * Does all the work that samples share.
   *
   * @throws InputException if the model cannot be simulated on the domain
   */
  Plan plan(Domain domain);
}
