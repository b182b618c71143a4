package dev.roughcast.numerics.validation;

import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.IntFunction;

/**
 * What a conditioned model of several variables tells cross-validation.
 *
 * @param problem the cokriging of all the data, one variable after another, each less its known
 *     mean and over its standard deviation
 * @param variables those that have data, in the same order
 * @param groups numbers each datum's group, given a key and the column that it names
 */
public record JointGaussianData(
    KrigingProblem problem, List<Variable> variables, BiFunction<String, String, int[]> groups) {
  /**
   * One variable's part.
   *
   * @param index its position among the model's variables
   * @param deviation what its data were divided by
   * @param alone its data in their own units, as they are kriged without the other variables
   */
  public record Variable(String name, int index, double deviation, GaussianData alone) {}

  /** Returns the same data as those of a model that changes each variable's values. */
  public JointGaussianData behind(IntFunction<Optional<GaussianData.Scale>> scales) {
    return new JointGaussianData(
        problem,
        variables.stream()
            .map(
                own ->
                    new Variable(
                        own.name,
                        own.index,
                        own.deviation,
                        scales.apply(own.index).map(own.alone::behind).orElse(own.alone)))
            .toList(),
        groups);
  }
}
