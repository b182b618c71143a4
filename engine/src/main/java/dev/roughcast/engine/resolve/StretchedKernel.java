package dev.roughcast.engine.resolve;

import dev.roughcast.api.domain.Metric;
import dev.roughcast.api.model.Covariance;
import dev.roughcast.api.model.Kernel;
import dev.roughcast.api.model.Radial;
import java.util.Optional;
import java.util.OptionalDouble;

/** The kernel amplitude times g(A x), with whatever closed forms g has. */
final class StretchedKernel implements Kernel {
  private final Kernel kernel;
  private final Stretched values;
  private final Optional<Covariance> covariance;

  StretchedKernel(Kernel kernel, double amplitude, Metric metric, int dimension) {
    this.kernel = kernel;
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
}
