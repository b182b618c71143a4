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
import java.util.stream.Stream;

/** Fits covariances to a variogram in space and time. */
final class SpaceTimeVariogramFit implements VariogramFit {
  private final SpaceTimeVariogram variogram;
  private final Context context;
  private final VariogramTarget target;

  SpaceTimeVariogramFit(ObservedField data, Arguments keys, boolean directional) {
    context = keys.context().in(data.axes());
    variogram = new SpaceTimeVariogram(data, keys);
    List<SpaceTimeVariogram.Bin> bins =
        variogram.bins().stream()
            .flatMap(bin -> directional ? bin.wedges().stream() : Stream.of(bin))
            .toList();
    double nearest =
        bins.stream()
            .mapToDouble(SpaceTimeVariogram.Bin::distance)
            .filter(distance -> distance > 0)
            .min()
            .orElseThrow();
    String weights = keys.find(WEIGHTS).orElse("near");
    target =
        new VariogramTarget(
            bins.stream().mapToDouble(SpaceTimeVariogram.Bin::semivariance).toArray(),
            bins.stream().mapToDouble(bin -> weight(bin, weights)).toArray(),
            model ->
                bins.stream()
                    .mapToDouble(bin -> bin.along(model, bin.distance(), data.axes()))
                    .toArray(),
            SearchRanges.of(
                VariogramTarget.lengths(nearest, variogram.maxDistance()),
                variogram.observed(),
                data.variance()));
  }

  /** A time is no length, so the longest lag is taken to be as far as the longest distance. */
  private double weight(SpaceTimeVariogram.Bin bin, String weights) {
    double asLength = bin.lag() / (variogram.lags() * variogram.step()) * variogram.maxDistance();
    return switch (weights) {
      case "equal" -> 1;
      case "pairs" -> bin.pairs();
      default -> bin.pairs() / (bin.distance() * bin.distance() + asLength * asLength);
    };
  }

  @Override
  public FittedCovariance fit(Spec stated, FreeAnisotropy anisotropy, double flatness) {
    return VariogramLeastSquares.fit(target, stated, anisotropy, flatness, context);
  }

  @Override
  public double misfit(Covariance model) {
    return target.misfit(model);
  }

  @Override
  public void report(Optional<Covariance> model, Estimate estimate, AxisLabels labels) {
    new SpaceTimeVariogramReport(variogram, model).addTo(estimate, labels);
  }
}
