package dev.roughcast.inference.variogram;

import dev.roughcast.api.Arguments;
import dev.roughcast.api.Parameter;
import dev.roughcast.api.Provider;
import dev.roughcast.api.Spec;
import dev.roughcast.api.estimate.Estimate;
import dev.roughcast.api.estimate.Estimator;
import dev.roughcast.api.kernel.Covariance;
import dev.roughcast.inference.data.DataKeys;
import dev.roughcast.inference.data.FieldReader;
import dev.roughcast.inference.data.ObservedField;
import java.util.Optional;

/** The empirical variogram: by FFT on a grid, and pair by pair at sites. */
public record VariogramAnalysis(Arguments arguments) implements Estimator {
  private static final Parameter<Spec> MODEL =
      Parameter.spec(
              "model",
              "a covariance to lay over the data, or a scenario that has one",
              Covariance.KIND)
          .optional();

  @Override
  public Estimate estimate(Resources resources) {
    Estimate estimate = new Estimate();
    FieldReader reader = new FieldReader(arguments, estimate);
    ObservedField data = reader.detrended(reader.field());
    Optional<Covariance> model =
        arguments
            .find(MODEL)
            .map(
                spec ->
                    arguments
                        .context()
                        .in(data.domain().dimension())
                        .create(MODEL.name(), Covariance.KIND, spec));
    return new VariogramReport(
            new EmpiricalVariogram(data, arguments), model, data.domain().dimension())
        .addTo(estimate.with("variance", data.variance()), reader.labels());
  }

  /** Provides {@code variogram}. */
  public static final class Factory extends Provider<Estimator> {
    /** Declares the provider. */
    public Factory() {
      super(
          ANALYSIS,
          "variogram",
          "the empirical variogram: half the mean squared difference, by distance and direction",
          DataKeys.forField(
              EmpiricalVariogram.MAX_DISTANCE,
              EmpiricalVariogram.BINS,
              EmpiricalVariogram.DIRECTIONS,
              EmpiricalVariogram.ANGLE_TOLERANCE,
              MODEL));
    }

    @Override
    public String details() {
      return """
      As in gstat, a distance class includes its upper end. gstat's cutoff is max-distance
      here, and its alpha is 90 minus the direction.\
      """;
    }

    @Override
    public Estimator create(Arguments arguments) {
      return new VariogramAnalysis(arguments);
    }
  }
}
