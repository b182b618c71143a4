package dev.roughcast.engine.decorate;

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
  private final StretchedFunction values;
  private final double amplitude;
  private final Metric metric;
  private final Optional<Covariance> covariance;

  StretchedKernel(Kernel kernel, double amplitude, Metric metric, int dimension) {
    this.kernel = kernel;
    this.amplitude = amplitude;
    this.metric = metric;
    values = new StretchedFunction(kernel, amplitude, metric, dimension);
    double factor = amplitude * amplitude / metric.determinant();
    covariance =
        kernel.covariance().map(own -> new StretchedFunction(own, factor, metric, dimension));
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

  /** The kernel's limits on the box around the stretched one. */
  @Override
  public double[] limits(double[] low, double[] high) {
    double[] least = new double[low.length];
    double[] most = new double[low.length];
    for (int axis = 0; axis < low.length; axis++) {
      double[] unit = new double[low.length];
      unit[axis] = 1;
      double[] column = metric.map(unit);
      for (int row = 0; row < low.length; row++) {
        least[row] += Math.min(column[row] * low[axis], column[row] * high[axis]);
        most[row] += Math.max(column[row] * low[axis], column[row] * high[axis]);
      }
    }
    return scaled(kernel.limits(least, most), amplitude);
  }

  private static double[] scaled(double[] limits, double amplitude) {
    return new double[] {amplitude * limits[0], amplitude * limits[1]};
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
    public OptionalDouble singularExponent() {
      return own.singularExponent();
    }

    @Override
    public OptionalDouble tailExponent() {
      return own.tailExponent();
    }

    @Override
    public boolean timed() {
      return own.timed();
    }

    @Override
    public double value(double[] place, double[] lag) {
      return amplitude * own.value(place, lag);
    }

    @Override
    public double[] limits(double[] place, double[] low, double[] high) {
      return scaled(own.limits(place, low, high), amplitude);
    }

    @Override
    public double[] limitsFrom(double[] source, double[] low, double[] high) {
      return scaled(own.limitsFrom(source, low, high), amplitude);
    }
  }

  @Override
  public boolean timed() {
    return kernel.timed();
  }
}
