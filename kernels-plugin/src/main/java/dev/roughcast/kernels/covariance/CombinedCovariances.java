package dev.roughcast.kernels.covariance;

import dev.roughcast.api.domain.Metric;
import dev.roughcast.api.kernel.Covariance;
import dev.roughcast.api.kernel.Radial;
import dev.roughcast.numerics.kernel.LagEvaluator;
import dev.roughcast.numerics.kernel.RadialTable;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** The covariances that a sum or a product combines, with whatever closed forms they share. */
record CombinedCovariances(
    List<Covariance> parts, List<RadialForm> forms, boolean product, int dimension)
    implements Covariance {

  /** A part's table, so that parts of different metrics are still quick to evaluate. */
  record RadialForm(Optional<RadialTable> table, Metric metric) {}

  static Covariance of(List<Covariance> parts, boolean product, int dimension) {
    if (parts.stream().anyMatch(part -> part.local().isPresent())) {
      return CombinedLocalCovariances.of(parts, product, dimension);
    }
    List<RadialForm> forms =
        parts.stream()
            .map(part -> new LagEvaluator(part, dimension))
            .map(quick -> new RadialForm(quick.table(), quick.metric()))
            .toList();
    return new CombinedCovariances(parts, forms, product, dimension);
  }

  private double combine(IntToDoubleFunction values) {
    double result = product ? 1 : 0;
    for (int i = 0; i < parts.size(); i++) {
      result = product ? result * values.applyAsDouble(i) : result + values.applyAsDouble(i);
    }
    return result;
  }

  @Override
  public double value(double[] lag) {
    double y = lag.length > 1 ? lag[1] : 0;
    double z = lag.length > 2 ? lag[2] : 0;
    return combine(
        i -> {
          RadialForm form = forms.get(i);
          return form.table.isPresent()
              ? form.table.get().atSquared(form.metric.squaredLength(lag[0], y, z))
              : parts.get(i).value(lag);
        });
  }

  @Override
  public Optional<Radial> radial() {
    Metric metric = forms.get(0).metric;
    if (!forms.stream().allMatch(form -> form.table.isPresent() && form.metric.equals(metric))) {
      return Optional.empty();
    }
    List<DoubleUnaryOperator> profiles =
        parts.stream().map(part -> part.radial().orElseThrow().profile()).toList();
    return Optional.of(new Radial(r -> combine(i -> profiles.get(i).applyAsDouble(r)), metric));
  }

  @Override
  public double support() {
    boolean shared = radial().isPresent();
    DoubleStream supports =
        IntStream.range(0, parts.size())
            .mapToDouble(i -> parts.get(i).support() * (shared ? 1 : corner(forms.get(i).metric)));
    return (product ? supports.min() : supports.max()).orElseThrow();
  }

  /** The distance to a corner of the box around a metric's unit ball. */
  private double corner(Metric metric) {
    return Math.sqrt(
        IntStream.range(0, dimension).mapToDouble(axis -> Math.pow(metric.extent(axis), 2)).sum());
  }

  @Override
  public double nugget() {
    double[] zero = new double[dimension];
    return combine(i -> parts.get(i).value(zero))
        - combine(i -> parts.get(i).value(zero) - parts.get(i).nugget());
  }

  @Override
  public boolean timed() {
    return parts.stream().allMatch(Covariance::timed);
  }

  @Override
  public boolean gaussianMixture() {
    return parts.stream().allMatch(Covariance::gaussianMixture);
  }
}
