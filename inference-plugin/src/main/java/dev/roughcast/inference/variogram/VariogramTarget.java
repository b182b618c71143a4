package dev.roughcast.inference.variogram;

import dev.roughcast.api.kernel.Covariance;
import dev.roughcast.inference.unknowns.SearchRanges;
import dev.roughcast.numerics.optimise.SimplexSearch;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * The semivariances that least squares is to match.
 *
 * @param ofModel gives those of a covariance, in the same order
 */
record VariogramTarget(
    double[] semivariances,
    double[] weights,
    Function<Covariance, double[]> ofModel,
    SearchRanges ranges) {
  /**
   * A scale is sought up to this factor beyond the bins' distances. Further out the bins see only a
   * nugget or a power, whatever the scale.
   */
  private static final double SCALE_MARGIN = 30;

  /** Maps a number from -1 to 1 onto the scales to try, for bins between two distances. */
  static DoubleUnaryOperator lengths(double nearest, double furthest) {
    return x -> SimplexSearch.between(x, nearest / SCALE_MARGIN, SCALE_MARGIN * furthest);
  }

  int size() {
    return semivariances.length;
  }

  /** Returns a covariance's weighted sum of squared misfits. */
  double misfit(Covariance model) {
    double[] own = ofModel.apply(model);
    return IntStream.range(0, size())
        .mapToDouble(i -> weights[i] * Math.pow(semivariances[i] - own[i], 2))
        .sum();
  }
}
