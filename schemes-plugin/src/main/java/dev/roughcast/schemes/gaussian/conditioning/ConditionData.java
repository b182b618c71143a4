package dev.roughcast.schemes.gaussian.conditioning;

import dev.roughcast.api.Arguments;
import dev.roughcast.api.domain.Sites;
import dev.roughcast.api.error.InputException;
import dev.roughcast.api.model.Model;
import dev.roughcast.api.model.Observations;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;

/**
 * A model's {@code condition}, as other models and the engine see it.
 *
 * @param remake makes the model again, with a change that it is to apply to its measurements
 */
public record ConditionData(
    Sites places, double[] values, Function<DoubleUnaryOperator, Model> remake)
    implements Observations {
  /**
   * Reads the data of a model with these arguments, if it has any, and applies the model's own
   * change to them.
   */
  public static Optional<Observations> of(
      Arguments model, DoubleUnaryOperator own, Function<DoubleUnaryOperator, Model> remake) {
    // Any site tells the dimension, and unlike a grid it draws no datum onto a node.
    Sites anywhere = Sites.of(new double[model.context().dimension()][1]);
    return model
        .find(ConditionKey.PARAMETER)
        .map(
            keys -> {
              Measurements data =
                  InputException.within(
                          ConditionKey.PARAMETER.name(),
                          () -> new ConditionKey(keys).read(anywhere))
                      .changed(own);
              return new ConditionData(
                  data.places().sites(),
                  data.values(),
                  change -> remake.apply(own.andThen(change)));
            });
  }

  @Override
  public Model changed(DoubleUnaryOperator change) {
    return remake.apply(change);
  }
}
