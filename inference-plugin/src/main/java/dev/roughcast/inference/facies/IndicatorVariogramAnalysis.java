package dev.roughcast.inference.facies;

import dev.roughcast.api.Arguments;
import dev.roughcast.api.Provider;
import dev.roughcast.api.estimate.Estimate;
import dev.roughcast.api.estimate.Estimator;
import dev.roughcast.inference.data.DataKeys;
import dev.roughcast.inference.variogram.Variograms;
import java.util.List;
import java.util.Optional;

/** The empirical variogram of each class. */
public record IndicatorVariogramAnalysis(Arguments arguments) implements Estimator {
  @Override
  public Estimate estimate(Resources resources) {
    Estimate estimate = new Estimate();
    return IndicatorVariograms.measure(ClassData.read(arguments, estimate), arguments, false)
        .report(Optional.empty(), Optional.empty(), arguments, estimate);
  }

  /** Provides {@code indicator-variogram}. */
  public static final class Factory extends Provider<Estimator> {
    /** Declares the provider. */
    public Factory() {
      super(
          ANALYSIS,
          "indicator-variogram",
          "the variogram of each class, such as a rock type, which shows how far its bodies reach",
          DataKeys.forColumns(
              List.of(
                  List.of(ClassData.VALUE, ClassData.CLASSES),
                  Variograms.KEYS,
                  List.of(IndicatorVariograms.SHOW))));
    }

    @Override
    public String details() {
      return """
      Example: roughcast analyze indicator-variogram logs.csv --value rock -o variograms.png
      A class's semivariance is half the share of the pairs of which one datum is in the class and the other is not.
      For a class with the proportion p it levels off at the sill p (1 - p).\
      """;
    }

    @Override
    public Estimator create(Arguments arguments) {
      return new IndicatorVariogramAnalysis(arguments);
    }
  }
}
