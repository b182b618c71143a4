package dev.roughcast.schemes.gaussian;

import dev.roughcast.api.domain.Domain;
import dev.roughcast.api.plan.Accuracy;
import dev.roughcast.api.plan.GaussianMarginal;
import dev.roughcast.api.plan.Moment;
import dev.roughcast.support.text.NumberText;
import java.util.Arrays;
import java.util.Optional;

/**
 * Where a model's variance is largest. Errors are shares of that variance.
 *
 * @param index the position of the place in a sample
 * @param uniform whether every place has this variance, to rounding
 */
public record LargestVariance(int index, double variance, boolean uniform) {
  /** Finds it, given the variance at each of a domain's places. */
  public static LargestVariance of(double[] variances) {
    int largest = 0;
    for (int i = 0; i < variances.length; i++) {
      largest = variances[i] > variances[largest] ? i : largest;
    }
    double least = Arrays.stream(variances).min().orElseThrow();
    return new LargestVariance(
        largest, variances[largest], least >= (1 - GaussianReport.ROUNDING) * variances[largest]);
  }

  /** Returns a report that says which place its variances are for, if they differ by place. */
  public Accuracy addTo(Accuracy accuracy, Domain domain) {
    return uniform
        ? accuracy
        : accuracy
            .with(Accuracy.VARIANCE_INDEX, index)
            .note(
                "The variance differs by place. The report gives the largest, at "
                    + NumberText.place(domain, index)
                    + ", and maxCovarianceError is a share of that.");
  }

  /** Returns the law of the field's value, if it is the same at every place. */
  public Optional<GaussianMarginal> marginal(Moment drawn) {
    return uniform ? Optional.of(new GaussianMarginal(0, drawn)) : Optional.empty();
  }
}
