package dev.roughcast.inference.variogram;

import dev.roughcast.api.Arguments;
import dev.roughcast.api.Context;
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
import dev.roughcast.support.text.NumberText;
import java.util.List;
import java.util.Optional;

/** One empirical variogram of some data, to which covariances are fitted or compared. */
public final class VariogramFit {
  /** The key of the weights, which only a fit by least squares takes. */
  public static final Parameter<String> WEIGHTS =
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
  public static final List<Parameter<?>> KEYS =
      List.of(
          EmpiricalVariogram.MAX_DISTANCE,
          EmpiricalVariogram.BINS,
          Directions.DIRECTIONS,
          Directions.DIPS,
          Directions.ANGLE_TOLERANCE,
          Directions.BANDWIDTH);

  private final EmpiricalVariogram variogram;
  private final String weights;
  private final Context context;

  /**
   * Measures the variogram.
   *
   * @param directional whether to measure enough directions for an anisotropy, if none are stated
   */
  public VariogramFit(ObservedField data, Arguments keys, boolean directional) {

    context = keys.context().in(data.axes());
    variogram =
        new EmpiricalVariogram(
            data, keys, directional ? Directions.spanning(context.dimension()) : Directions.POOLED);
    weights = keys.find(WEIGHTS).orElse("near");
  }

  /** Refuses the keys that do not apply to data on these axes. */
  public static void check(Axes axes, Arguments keys) {
    AxesKeys.requireFlat(axes, keys, Directions.KEYS);
  }

  /** Returns the number of directions that the keys state. */
  public static int statedDirections(Arguments keys, int dimension) {
    return Directions.read(keys, dimension, Directions.POOLED).azimuths().length;
  }

  /**
   * Fits a covariance by weighted least squares.
   *
   * @param flatness the height of 3-D data over their width
   */
  public FittedCovariance fit(Spec stated, FreeAnisotropy anisotropy, double flatness) {
    List<EmpiricalVariogram.Bin> bins = variogram.bins();
    if (anisotropy != FreeAnisotropy.NONE && variogram.directions() <= anisotropy.count()) {
      throw InputException.at(
          Directions.DIRECTIONS.name(),
          "are too few to show an anisotropy; give at least "
              + (anisotropy.count() + 1)
              + ", or leave them out");
    }
    VariogramLeastSquares search =
        InputException.within(
            "model",
            () ->
                new VariogramLeastSquares(
                    stated, anisotropy, flatness, variogram, this::weight, context));
    if (bins.size() < search.unknowns()) {
      throw new InputException(
          "there are "
              + NumberText.count(bins.size(), "bin")
              + " with pairs for "
              + search.unknowns()
              + " unknowns; raise --bins or --max-distance, or fix some in --model");
    }
    return search.fit();
  }

  private double weight(EmpiricalVariogram.Bin bin) {
    return switch (weights) {
      case "equal" -> 1;
      case "pairs" -> bin.pairs();
      default -> bin.pairs() / Math.pow(bin.distance() * shortness(bin), 2);
    };
  }

  /** Near is judged within each direction, or the short one down boreholes would drown the rest. */
  private double shortness(EmpiricalVariogram.Bin bin) {
    return variogram.classes().stream()
        .filter(direction -> direction.sector().equals(bin.sector()))
        .mapToDouble(direction -> variogram.maxDistance() / direction.reach())
        .findAny()
        .orElseThrow();
  }

  /** Returns a covariance's weighted sum of squared misfits. */
  public double misfit(Covariance model) {
    return variogram.bins().stream()
        .mapToDouble(
            bin ->
                weight(bin)
                    * Math.pow(
                        bin.semivariance() - bin.of(model, bin.distance(), context.dimension()), 2))
        .sum();
  }

  /** Adds the table and the chart, with any model beside the data. */
  public void report(Optional<Covariance> model, Estimate estimate, AxisLabels labels) {
    new VariogramReport(variogram, model, context.dimension()).addTo(estimate, labels);
  }
}
