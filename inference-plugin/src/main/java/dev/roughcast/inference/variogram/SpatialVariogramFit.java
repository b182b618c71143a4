package dev.roughcast.inference.variogram;

import dev.roughcast.api.Arguments;
import dev.roughcast.api.Context;
import dev.roughcast.api.Spec;
import dev.roughcast.api.domain.Metric;
import dev.roughcast.api.error.InputException;
import dev.roughcast.api.estimate.Estimate;
import dev.roughcast.api.kernel.Covariance;
import dev.roughcast.inference.data.AxisLabels;
import dev.roughcast.inference.data.ObservedField;
import dev.roughcast.inference.unknowns.FittedCovariance;
import dev.roughcast.inference.unknowns.FreeAnisotropy;
import dev.roughcast.inference.unknowns.SearchRanges;
import dev.roughcast.numerics.kernel.LagEvaluator;
import java.util.List;
import java.util.Optional;

/** Fits covariances to the variogram of data with no time. */
final class SpatialVariogramFit implements VariogramFit {
  private final EmpiricalVariogram variogram;
  private final String weights;
  private final Context context;

  SpatialVariogramFit(ObservedField data, Arguments keys, boolean directional) {
    context = keys.context().in(data.axes());
    variogram =
        new EmpiricalVariogram(
            data, keys, directional ? Directions.spanning(context.dimension()) : Directions.POOLED);
    weights = keys.find(WEIGHTS).orElse("near");
  }

  @Override
  public FittedCovariance fit(Spec stated, FreeAnisotropy anisotropy, double flatness) {
    VariogramTarget target = target();
    if (anisotropy != FreeAnisotropy.NONE && variogram.directions() <= anisotropy.count()) {
      throw InputException.at(
          Directions.DIRECTIONS.name(),
          "are too few to show an anisotropy; give at least "
              + (anisotropy.count() + 1)
              + ", or leave them out");
    }
    return VariogramLeastSquares.fit(target, stated, anisotropy, flatness, context);
  }

  private VariogramTarget target() {
    List<EmpiricalVariogram.Bin> bins = variogram.bins();
    double nearest =
        bins.stream().mapToDouble(EmpiricalVariogram.Bin::distance).min().orElseThrow();
    return new VariogramTarget(
        bins.stream().mapToDouble(EmpiricalVariogram.Bin::semivariance).toArray(),
        bins.stream().mapToDouble(this::weight).toArray(),
        model -> semivariances(model, bins),
        SearchRanges.ofLengths(VariogramTarget.lengths(nearest, variogram.maxDistance())));
  }

  private double[] semivariances(Covariance model, List<EmpiricalVariogram.Bin> bins) {
    LagEvaluator table = new LagEvaluator(model, 3);
    // In 3-D an anisotropic model is needed at thousands of lags, which repays a table of it.
    Covariance quick =
        context.dimension() == 3 && !table.metric().equals(Metric.EUCLIDEAN)
            ? lag -> table.at(lag[0], lag[1], lag[2])
            : model;
    return bins.stream()
        .mapToDouble(bin -> bin.of(quick, bin.distance(), context.dimension()))
        .toArray();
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

  @Override
  public double misfit(Covariance model) {
    return target().misfit(model);
  }

  @Override
  public void report(Optional<Covariance> model, Estimate estimate, AxisLabels labels) {
    new VariogramReport(variogram, model, context.dimension()).addTo(estimate, labels);
  }
}
