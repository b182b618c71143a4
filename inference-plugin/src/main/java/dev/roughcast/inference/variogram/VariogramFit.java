package dev.roughcast.inference.variogram;

import dev.roughcast.api.Arguments;
import dev.roughcast.api.Parameter;
import dev.roughcast.api.Spec;
import dev.roughcast.api.domain.Axes;
import dev.roughcast.api.error.InputException;
import dev.roughcast.api.estimate.Estimate;
import dev.roughcast.api.kernel.Covariance;
import dev.roughcast.inference.data.AxesKeys;
import dev.roughcast.inference.data.AxisLabels;
import dev.roughcast.inference.data.ObservedField;
import dev.roughcast.inference.unknowns.FittedCovariance;
import dev.roughcast.inference.unknowns.FreeAnisotropy;
import java.util.List;
import java.util.Optional;

/** One empirical variogram of some data, to which covariances are fitted or compared. */
public interface VariogramFit {
  /** The key of the weights, which only a fit by least squares takes. */
  Parameter<String> WEIGHTS =
      Parameter.choice(
              "weights",
              "the weight of each distance class: near is its number of pairs over its squared"
                  + " distance, as in gstat; pairs is that number alone; equal is 1. Left out,"
                  + " near",
              "near",
              "pairs",
              "equal")
          .optional();

  /** The keys that say how the variogram is measured. */
  List<Parameter<?>> KEYS =
      List.of(
          EmpiricalVariogram.MAX_DISTANCE,
          EmpiricalVariogram.BINS,
          Directions.DIRECTIONS,
          Directions.DIPS,
          Directions.ANGLE_TOLERANCE,
          Directions.BANDWIDTH,
          SpaceTimeVariogram.STEP,
          SpaceTimeVariogram.LAGS);

  /**
   * Measures the variogram.
   *
   * @param directional whether to measure enough directions for an anisotropy or a flow, if none
   *     are stated
   */
  static VariogramFit of(ObservedField data, Arguments keys, boolean directional) {
    return data.axes().timed()
        ? new SpaceTimeVariogramFit(data, keys, directional)
        : new SpatialVariogramFit(data, keys, directional);
  }

  /** Refuses the keys that do not apply to data on these axes. */
  static void check(Axes axes, Arguments keys) {
    AxesKeys.requireFlat(axes, keys, Directions.KEYS);
    for (Parameter<?> key : List.of(SpaceTimeVariogram.STEP, SpaceTimeVariogram.LAGS)) {
      if (!axes.timed() && keys.find(key).isPresent()) {
        throw InputException.at(
            key.name(), "applies to data with a time; name its column with --t, or remove it");
      }
    }
  }

  /** Returns the number of directions that the keys state. */
  static int statedDirections(Arguments keys, int dimension) {
    return Directions.read(keys, dimension, Directions.POOLED).azimuths().length;
  }

  /**
   * Fits a covariance by weighted least squares.
   *
   * @param flatness the height of 3-D data over their width
   */
  FittedCovariance fit(Spec stated, FreeAnisotropy anisotropy, double flatness);

  /** Returns a covariance's weighted sum of squared misfits. */
  double misfit(Covariance model);

  /** Adds the table and the chart, with any model beside the data. */
  void report(Optional<Covariance> model, Estimate estimate, AxisLabels labels);
}
