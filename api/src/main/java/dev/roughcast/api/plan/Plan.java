package dev.roughcast.api.plan;

import dev.roughcast.api.Spec;
import dev.roughcast.api.domain.Grid;
import java.util.List;
import java.util.Optional;

/** A model on a domain, ready to draw. Immutable and thread-safe. */
public interface Plan {
  /**
   * Returns the scheme, with every setting that it chose for itself. Asking for exactly this scheme
   * must give the same samples, since the run record relies on it.
   */
  Spec scheme();

  /** Returns how far the samples' law is from the model. */
  Accuracy accuracy();

  /** Returns the memory that the plan and each sampler hold. */
  Memory memory();

  /** Returns a new sampler, with a workspace of its own. */
  Sampler sampler(Sampling sampling);

  /** Returns the layers that each sample has. The first is written unless another is asked for. */
  default List<String> layers() {
    return List.of(Layers.FIELD);
  }

  /** Returns the law of the field's value if it is Gaussian and the same at every place. */
  default Optional<GaussianMarginal> gaussianMarginal() {
    return Optional.empty();
  }

  /** Returns the field's mean if it exists, is known and is the same at every place. */
  default Optional<Moment> mean() {
    return gaussianMarginal().map(law -> new Moment(law.mean(), law.mean()));
  }

  /** Returns whether no value of the field is ever negative. */
  default boolean nonNegative() {
    return false;
  }

  /** Returns the field as a moving average on cells, if it is drawn as one. */
  default Optional<SteppedAverage> steppedAverage() {
    return Optional.empty();
  }

  /** Returns the names of a point process's marks. */
  default List<String> marks() {
    return List.of();
  }

  /** Returns the grid on which a point process has its layers of values, if it has any. */
  default Optional<Grid> pixels() {
    return Optional.empty();
  }
}
