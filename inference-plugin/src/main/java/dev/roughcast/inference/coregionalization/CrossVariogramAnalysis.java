package dev.roughcast.inference.coregionalization;

import dev.roughcast.api.Arguments;
import dev.roughcast.api.Parameter;
import dev.roughcast.api.Provider;
import dev.roughcast.api.Spec;
import dev.roughcast.api.error.InputException;
import dev.roughcast.api.estimate.Estimate;
import dev.roughcast.api.estimate.Estimator;
import dev.roughcast.api.kernel.CrossCovariance;
import dev.roughcast.inference.data.DataKeys;
import dev.roughcast.inference.variogram.Variograms;
import dev.roughcast.support.text.NumberText;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** The empirical variograms of several variables, and the cross-variogram of each pair. */
public record CrossVariogramAnalysis(Arguments arguments) implements Estimator {
  private static final Parameter<Spec> MODEL =
      Parameter.spec(
              "model",
              "a cross-covariance to lay over the data, or a scenario that has one",
              CrossCovariance.KIND)
          .optional();

  @Override
  public Estimate estimate(Resources resources) {
    Estimate estimate = new Estimate();
    VariableData data = VariableData.read(arguments, estimate);
    Optional<CrossCovariance> model =
        arguments
            .find(MODEL)
            .map(
                spec ->
                    arguments
                        .context()
                        .in(data.extent().axes())
                        .create(MODEL.name(), CrossCovariance.KIND, spec));
    model.ifPresent(own -> requireComparable(own, data));
    return CrossVariograms.measure(data, arguments, false).report(model, arguments, estimate);
  }

  private static void requireComparable(CrossCovariance model, VariableData data) {
    if (model.variables() != data.count()) {
      throw InputException.at(
          MODEL.name(),
          "has "
              + NumberText.count(model.variables(), "variable")
              + ", and --variables names "
              + data.count()
              + "; name the model's, in its order");
    }
    if (IntStream.range(0, data.count())
        .anyMatch(own -> model.between(own, own).local().isPresent())) {
      throw InputException.at(
          MODEL.name(), "changes from place to place, so it has no one variogram; remove it");
    }
  }

  /** Provides {@code cross-variogram}. */
  public static final class Factory extends Provider<Estimator> {
    /** Declares the provider. */
    public Factory() {
      super(
          ANALYSIS,
          "cross-variogram",
          "the variograms of several variables, and how each pair of them varies together, by"
              + " distance and direction",
          DataKeys.forColumns(
              List.of(VariableData.KEYS, Variograms.KEYS, List.of(MODEL, CrossVariograms.SHOW))));
    }

    @Override
    public String details() {
      return """
      Example: roughcast analyze cross-variogram soil.csv --variables Cd,Zn -o variograms.png
      A cross-variogram is half the mean product of two variables' differences, over the pairs of places that have both.
      Two variables that share few places get their cross-covariance instead. The table is in the variables' own units,
      and the plot divides each variable by its standard deviation.\
      """;
    }

    @Override
    public Estimator create(Arguments arguments) {
      return new CrossVariogramAnalysis(arguments);
    }
  }
}
