package dev.roughcast.models.multivariate;

import dev.roughcast.api.domain.Sites;
import dev.roughcast.api.model.Model;
import dev.roughcast.api.model.Observations;
import dev.roughcast.numerics.geometry.Places;
import dev.roughcast.schemes.gaussian.conditioning.Measurements;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.SortedMap;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * The data of several variables, as other models and the engine see them.
 *
 * @param remake makes the model again, with a change that it is to apply to each variable's data
 */
record JointData(
    Places joint, double[] values, int variables, Function<List<DoubleUnaryOperator>, Model> remake)
    implements Observations {
  static JointData of(
      SortedMap<Integer, Measurements> parts,
      int variables,
      Function<List<DoubleUnaryOperator>, Model> remake) {
    int[] labels =
        parts.entrySet().stream()
            .flatMapToInt(part -> IntStream.generate(part::getKey).limit(part.getValue().size()))
            .toArray();
    return new JointData(
        parts.values().stream()
            .map(Measurements::places)
            .reduce(Places::followedBy)
            .orElseThrow()
            .ofVariables(labels),
        parts.values().stream().flatMapToDouble(part -> Arrays.stream(part.values())).toArray(),
        variables,
        remake);
  }

  @Override
  public Sites places() {
    return joint.sites();
  }

  @Override
  public int variable(int datum) {
    return joint.variable(datum);
  }

  @Override
  public Model changed(DoubleUnaryOperator change) {
    return changed(Collections.nCopies(variables, change));
  }

  @Override
  public Model changed(List<DoubleUnaryOperator> changes) {
    return remake.apply(changes);
  }
}
