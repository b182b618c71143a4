package dev.roughcast.numerics.validation;

import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.DoubleUnaryOperator;

/**
 * What a conditioned model tells cross-validation: its data, on the scale on which its field is
 * Gaussian.
 *
 * @param problem the data less their known mean, and their kriging
 * @param knownMean that mean at each datum
 * @param groups numbers each datum's group, given a key and the column of the data's table that it
 *     names
 * @param scale how that scale is related to the measured one, if they differ
 * @param warnings what was left out or merged
 */
public record GaussianData(
    KrigingProblem problem,
    double[] knownMean,
    BiFunction<String, String, int[]> groups,
    Optional<Scale> scale,
    List<String> warnings) {
  /**
   * A scale on which data are Gaussian.
   *
   * @param name its values in the plural, such as "logarithms"
   * @param back the increasing function that gives the measured value
   */
  public record Scale(String name, DoubleUnaryOperator back) {
    /** Returns the scale of a model that changes the values of this scale's model. */
    public Scale behind(Scale outer) {
      return new Scale(name + " of the " + outer.name, back.andThen(outer.back));
    }
  }

  /** Returns the same data as those of a model that changes this one's values. */
  public GaussianData behind(Scale outer) {
    Scale both = scale.map(inner -> inner.behind(outer)).orElse(outer);
    return new GaussianData(problem, knownMean, groups, Optional.of(both), warnings);
  }

  /** Returns a datum on the Gaussian scale. */
  public double observed(int datum) {
    return knownMean[datum] + problem.values()[datum];
  }
}
