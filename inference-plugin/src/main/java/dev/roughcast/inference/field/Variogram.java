package dev.roughcast.inference.field;

import dev.roughcast.api.Arguments;
import dev.roughcast.api.Parameter;
import dev.roughcast.api.Provider;
import dev.roughcast.api.Spec;
import dev.roughcast.api.estimate.Estimate;
import dev.roughcast.api.estimate.Estimator;
import dev.roughcast.api.kernel.Covariance;
import dev.roughcast.inference.data.DataKeys;
import dev.roughcast.inference.data.Observed;
import java.util.Optional;

/** The empirical variogram: by FFT on a grid, and pair by pair at sites. */
public record Variogram(Arguments arguments) implements Estimator {
  private static final Parameter<Spec> MODEL =
      Parameter.spec(
              "model",
              "a covariance to lay over the data, or a scenario that has one",
              Covariance.KIND)
          .optional();

  @Override
  public Estimate estimate(Resources resources) {
    Estimate estimate = new Estimate();
    DataKeys keys = new DataKeys(arguments, estimate);
    Observed data = keys.detrended(keys.field());
    Optional<Covariance> model =
        arguments
            .find(MODEL)
            .map(
                spec ->
                    arguments
                        .context()
                        .in(data.domain().dimension())
                        .create(MODEL.name(), Covariance.KIND, spec));
    return new Semivariances(data, arguments)
        .report(estimate.with("variance", data.variance()), model);
  }

  /** Provides {@code variogram}. */
  public static final class Factory extends Provider<Estimator> {
    /** Declares the provider. */
    public Factory() {
      super(
          ANALYSIS,
          "variogram",
          "half the mean squared difference by distance, and by direction",
          DataKeys.forField(
              Semivariances.MAX_DISTANCE,
              Semivariances.BINS,
              Semivariances.DIRECTIONS,
              Semivariances.SPREAD,
              MODEL));
    }

    @Override
    public String details() {
      return "A bin holds its upper end, as in gstat, whose cutoff is max-distance and whose alpha"
          + " is\n"
          + "90 less the direction.";
    }

    @Override
    public Estimator create(Arguments arguments) {
      return new Variogram(arguments);
    }
  }
}
