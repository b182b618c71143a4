package dev.roughcast.inference.variogram;

import dev.roughcast.api.Arguments;
import dev.roughcast.api.Parameter;
import dev.roughcast.api.Provider;
import dev.roughcast.api.Spec;
import dev.roughcast.api.error.InputException;
import dev.roughcast.api.estimate.Estimate;
import dev.roughcast.api.estimate.Estimator;
import dev.roughcast.api.kernel.Covariance;
import dev.roughcast.inference.data.AxesKeys;
import dev.roughcast.inference.data.DataKeys;
import dev.roughcast.inference.data.FieldReader;
import dev.roughcast.inference.data.ObservedField;
import dev.roughcast.inference.unknowns.SphereModels;
import java.util.List;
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
    FieldReader reader = FieldReader.withAxes(arguments, estimate);
    ObservedField data = reader.detrended(reader.field());
    VariogramFit.check(data.axes(), arguments);
    AxesKeys.requireFlat(data.axes(), arguments, List.of(DataKeys.DOWN_HOLE));
    Optional<Covariance> model =
        arguments
            .find(MODEL)
            .map(
                spec ->
                    arguments
                        .context()
                        .in(data.axes())
                        .create(MODEL.name(), Covariance.KIND, spec));
    model.ifPresent(own -> SphereModels.requireValid(own, data.axes()));
    if (data.axes().timed()) {
      return new SpaceTimeVariogramReport(new SpaceTimeVariogram(data, arguments), model)
          .addTo(estimate.with("variance", data.variance()), reader.labels());
    }
    return new VariogramReport(measure(data, reader), model, data.domain().dimension())
        .addTo(estimate.with("variance", data.variance()), reader.labels());
  }

  private EmpiricalVariogram measure(ObservedField data, FieldReader reader) {
    if (arguments.find(DataKeys.DOWN_HOLE).isEmpty()) {
      return new EmpiricalVariogram(data.withoutEmptySites(), arguments);
    }
    for (Parameter<?> key : Directions.KEYS) {
      if (arguments.find(key).isPresent()) {
        throw InputException.at(
            key.name(),
            "cannot be combined with --down-hole, which follows each hole wherever it goes; remove"
                + " one");
      }
    }
    return new EmpiricalVariogram(
        data,
        arguments,
        reader
            .holes()
            .orElseThrow(
                () ->
                    InputException.at(
                        DataKeys.DOWN_HOLE.name(),
                        "names a column, and these data are a raster; for its vertical variogram"
                            + " use --dips 90")));
  }

  /** Provides {@code variogram}. */
  public static final class Factory extends Provider<Estimator> {
    /** Declares the provider. */
    public Factory() {
      super(
          ANALYSIS,
          "variogram",
          "the empirical variogram: half the mean squared difference, by distance and by direction"
              + " or lag in time",
          DataKeys.forFieldOnAnyAxes(
              EmpiricalVariogram.MAX_DISTANCE,
              EmpiricalVariogram.BINS,
              Directions.DIRECTIONS,
              Directions.DIPS,
              Directions.ANGLE_TOLERANCE,
              Directions.BANDWIDTH,
              DataKeys.DOWN_HOLE,
              SpaceTimeVariogram.STEP,
              SpaceTimeVariogram.LAGS,
              MODEL));
    }

    @Override
    public String details() {
      return """
      As in gstat, a distance class includes its upper end. gstat's cutoff is max-distance
      here, and its alpha is 90 minus the direction.
          In 3-D each direction has distance classes of its own, which reach at most half way
          through the data unless max-distance is given.\
      """;
    }

    @Override
    public Estimator create(Arguments arguments) {
      return new VariogramAnalysis(arguments);
    }
  }
}
