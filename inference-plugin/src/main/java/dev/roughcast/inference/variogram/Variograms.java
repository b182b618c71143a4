package dev.roughcast.inference.variogram;

import dev.roughcast.api.Arguments;
import dev.roughcast.api.Parameter;
import dev.roughcast.api.domain.Metric;
import dev.roughcast.api.error.InputException;
import dev.roughcast.api.kernel.Covariance;
import dev.roughcast.inference.data.ObservedField;
import dev.roughcast.inference.data.ObservedPlaces;
import dev.roughcast.inference.unknowns.FreeAnisotropy;
import dev.roughcast.numerics.geometry.Places;
import dev.roughcast.numerics.kernel.LagEvaluator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/** Measures several variograms in the same directions and distance classes. */
public final class Variograms {
  /** The keys that say how they are measured. */
  public static final List<Parameter<?>> KEYS =
      Stream.concat(
              Stream.of(EmpiricalVariogram.MAX_DISTANCE, EmpiricalVariogram.BINS),
              Directions.KEYS.stream())
          .toList();

  private final ObservedField extent;
  private final Arguments keys;
  private final Directions otherwise;

  /**
   * Prepares the classes that suit some data.
   *
   * @param directional whether to measure enough directions for an anisotropy, if none are stated
   */
  public Variograms(ObservedField extent, Arguments keys, boolean directional) {
    this.extent = extent;
    this.keys = keys;
    otherwise =
        directional && extent.domain().dimension() > 1 && extent.axes().plain()
            ? Directions.spanning(extent.domain().dimension())
            : Directions.POOLED;
  }

  /** Returns the variogram of other values at the same places. */
  public EmpiricalVariogram of(double[] values) {
    return new EmpiricalVariogram(
        new ObservedField(extent.domain(), values, extent.axes()), keys, otherwise);
  }

  /** Returns half the mean product of two variables' differences, at places that have both. */
  public EmpiricalVariogram cross(Places places, double[] first, double[] second) {
    return measure(places, (a, b) -> (first[a] - first[b]) * (second[a] - second[b]));
  }

  /**
   * Returns the mean product of two centred variables at different places.
   *
   * @param places those of both variables, each with its variable
   */
  public EmpiricalVariogram covariance(Places places, double[] values) {
    Places same = places.canonical(extent.axes().sphere());
    return measure(
        places.plain(),
        (a, b) ->
            same.variable(a) == same.variable(b) || same.collocated(a, b)
                ? Double.NaN
                : 2 * values[a] * values[b]);
  }

  private EmpiricalVariogram measure(Places places, ScatteredPairs.Term term) {
    return new EmpiricalVariogram(
        extent,
        keys,
        otherwise,
        new ScatteredPairs(new ObservedPlaces(places, extent.axes()), term));
  }

  /** Refuses stated directions that cannot show an anisotropy. */
  public static void requireDirections(EmpiricalVariogram variogram, FreeAnisotropy anisotropy) {
    if (anisotropy != FreeAnisotropy.NONE && variogram.directions() <= anisotropy.count()) {
      throw InputException.at(
          Directions.DIRECTIONS.name(),
          "are too few to show an anisotropy; give at least "
              + (anisotropy.count() + 1)
              + ", or leave them out");
    }
  }

  /** Returns what gives a covariance's semivariance in some classes, for one thread. */
  public static Function<List<EmpiricalVariogram.Bin>, double[]> ofModel(
      Covariance model, int dimension) {
    Covariance quick = quick(model, dimension);
    return bins ->
        bins.stream().mapToDouble(bin -> bin.of(quick, bin.distance(), dimension)).toArray();
  }

  /** In 3-D an anisotropic model is needed at thousands of lags, which repays a table of it. */
  public static Covariance quick(Covariance model, int dimension) {
    LagEvaluator table = new LagEvaluator(model, 3);
    return dimension == 3 && !table.metric().equals(Metric.EUCLIDEAN)
        ? lag -> table.at(lag[0], lag[1], lag[2])
        : model;
  }
}
