package dev.roughcast.inference.variogram;

import dev.roughcast.api.Arguments;
import dev.roughcast.api.Context;
import dev.roughcast.api.Spec;
import dev.roughcast.api.estimate.Estimate;
import dev.roughcast.api.kernel.Covariance;
import dev.roughcast.inference.data.AxisLabels;
import dev.roughcast.inference.data.ObservedField;
import dev.roughcast.inference.unknowns.FittedCovariance;
import dev.roughcast.inference.unknowns.FreeAnisotropy;
import dev.roughcast.inference.unknowns.SearchRanges;
import java.util.List;
import java.util.Optional;

/** Fits covariances to the variogram of data with no time. */
final class SpatialVariogramFit implements VariogramFit {
  private final EmpiricalVariogram variogram;
  private final double[] weights;
  private final Context context;

  SpatialVariogramFit(ObservedField data, Arguments keys, boolean directional) {
    context = keys.context().in(data.axes());
    variogram =
        new EmpiricalVariogram(
            data, keys, directional ? Directions.spanning(context.dimension()) : Directions.POOLED);
    weights = variogram.weights(keys);
  }

  @Override
  public FittedCovariance fit(Spec stated, FreeAnisotropy anisotropy, double flatness) {
    VariogramTarget target = target();
    Variograms.requireDirections(variogram, anisotropy);
    return VariogramLeastSquares.fit(target, stated, anisotropy, flatness, context);
  }

  private VariogramTarget target() {
    List<EmpiricalVariogram.Bin> bins = variogram.bins();
    double nearest =
        bins.stream().mapToDouble(EmpiricalVariogram.Bin::distance).min().orElseThrow();
    return new VariogramTarget(
        bins.stream().mapToDouble(EmpiricalVariogram.Bin::semivariance).toArray(),
        weights,
        model -> Variograms.ofModel(model, context.dimension()).apply(bins),
        SearchRanges.ofLengths(VariogramTarget.lengths(nearest, variogram.maxDistance())));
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
