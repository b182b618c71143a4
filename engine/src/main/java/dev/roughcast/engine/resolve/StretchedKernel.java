package dev.roughcast.engine.resolve;

import dev.roughcast.api.domain.Metric;
import dev.roughcast.api.kernel.Covariance;
import dev.roughcast.api.kernel.Holder;
import dev.roughcast.api.kernel.Kernel;
import dev.roughcast.api.kernel.LocalKernel;
import dev.roughcast.api.kernel.Radial;
import java.util.Optional;
import java.util.OptionalDouble;

/** The kernel amplitude times g(A x), with whatever closed forms g has. */
final class StretchedKernel implements Kernel {
  private final Kernel kernel;
  private final Stretched values;
  private final double amplitude;
  private final Metric metric;
  private final Optional<Covariance> covariance;

  StretchedKernel(Kernel kernel, double amplitude, Metric metric, int dimension) {
    this.kernel = kernel;
    this.amplitude = amplitude;
    this.metric = metric;
    values = new Stretched(kernel, amplitude, metric, dimension);
    double factor = amplitude * amplitude / metric.determinant();
    covariance = kernel.covariance().map(own -> new Stretched(own, factor, metric, dimension));
  }

  @Override
  public double value(double[] lag) {
    return values.value(lag);
  }

  @Override
  public Optional<Radial> radial() {
    return values.radial();
  }

  @Override
  public double support() {
    return values.support();
  }

  @Override
  public OptionalDouble singularExponent() {
    return kernel.singularExponent();
  }

  @Override
  public OptionalDouble tailExponent() {
    return kernel.tailExponent();
  }

  @Override
  public Optional<Covariance> covariance() {
    return covariance;
  }

  @Override
  public Optional<Holder> holder() {
    return kernel
        .holder()
        .map(
            own ->
                new Holder(
                    amplitude
                        * own.constant()
                        * Math.pow(metric.equals(Metric.EUCLIDEAN) ? 1 : stretch(), own.exponent()),
                    own.exponent()));
  }

  /** The Frobenius norm of A, which no lag is stretched by more than. */
  private double stretch() {
    return Math.sqrt(
        metric.squaredLength(1, 0, 0)
            + metric.squaredLength(0, 1, 0)
            + metric.squaredLength(0, 0, 1));
  }

  @Override
  public Optional<LocalKernel> local() {
    return kernel.local().map(own -> new Local(own, amplitude, support(), holder()));
  }

  private record Local(LocalKernel own, double amplitude, double support, Optional<Holder> holder)
      implements LocalKernel {
    @Override
    public double value(double[] place, double[] lag) {
      return amplitude * own.value(place, lag);
    }
  }
}
