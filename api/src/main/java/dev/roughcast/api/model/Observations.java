package dev.roughcast.api.model;

import dev.roughcast.api.domain.Sites;
import java.util.function.DoubleUnaryOperator;

/** The data that a model's samples honour, on the scale of the model's own field. */
public interface Observations {
  /** Returns where the data are. */
  Sites places();

  /** Returns one value for each place; do not change them. */
  double[] values();

  /** Returns the same model, conditioned on a function of each value instead. */
  Model changed(DoubleUnaryOperator change);
}
