package dev.roughcast.api.model;

import dev.roughcast.api.domain.Sites;
import java.util.List;
import java.util.function.DoubleUnaryOperator;

/** The data that a model's samples honour, on the scale of the model's own field. */
public interface Observations {
  /** Returns where the data are. */
  Sites places();

  /** Returns one value for each place; do not change them. */
  double[] values();

  /** Returns the same model, conditioned on a function of each value instead. */
  Model changed(DoubleUnaryOperator change);

  /** Returns which of the model's {@link Model#variables} a value is of. */
  default int variable(int datum) {
    return 0;
  }

  /** Returns the same model, conditioned on another function of each variable's values. */
  default Model changed(List<DoubleUnaryOperator> changes) {
    return changed(changes.get(0));
  }
}
