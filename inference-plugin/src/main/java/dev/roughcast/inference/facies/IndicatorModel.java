package dev.roughcast.inference.facies;

import dev.roughcast.api.kernel.Covariance;
import dev.roughcast.inference.variogram.EmpiricalVariogram;
import dev.roughcast.inference.variogram.Variograms;
import dev.roughcast.numerics.truncation.IntervalPair;
import dev.roughcast.numerics.truncation.TruncationRule;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;

/**
 * The indicator variograms that a rule gives. A class is a box of the latent values, and the fields
 * are independent, so the chance that two places are both in it is a product over the fields. Its
 * semivariance is its proportion less that chance.
 */
final class IndicatorModel {
  private final double[] proportions;

  /** The interval of each class on each field. */
  private final IntervalPair[][] intervals;

  IndicatorModel(TruncationRule rule, double[] proportions) {
    this.proportions = proportions;
    double[] thresholds = rule.thresholds(proportions);
    intervals = new IntervalPair[proportions.length][rule.fields()];
    for (int own = 0; own < proportions.length; own++) {
      for (int field = 0; field < rule.fields(); field++) {
        intervals[own][field] =
            new IntervalPair(
                rule.lower(thresholds, own, field), rule.upper(thresholds, own, field));
      }
    }
  }

  /**
   * Returns what gives each class's semivariance at a distance, in the directions of some pairs,
   * for one thread.
   */
  BiFunction<EmpiricalVariogram.Bin, Double, double[]> with(
      List<Covariance> fields, int dimension) {
    List<Covariance> quick = fields.stream().map(own -> Variograms.quick(own, dimension)).toList();
    double[] variances =
        fields.stream().mapToDouble(own -> own.value(new double[dimension])).toArray();
    boolean isotropic = fields.stream().allMatch(EmpiricalVariogram::isIsotropic);
    double[] lag = new double[dimension];
    double[] correlations = new double[fields.size()];
    return (bin, distance) -> {
      double[] semivariances = proportions.clone();
      for (EmpiricalVariogram.Wedge wedge : bin.directions(isotropic)) {
        Arrays.setAll(lag, axis -> distance * wedge.unit()[axis]);
        Arrays.setAll(correlations, field -> quick.get(field).value(lag) / variances[field]);
        for (int own = 0; own < semivariances.length; own++) {
          semivariances[own] -= wedge.share() * both(own, correlations);
        }
      }
      return semivariances;
    };
  }

  private double both(int own, double[] correlations) {
    double chance = 1;
    for (int field = 0; field < correlations.length; field++) {
      chance *= intervals[own][field].at(correlations[field]);
    }
    return chance;
  }
}
