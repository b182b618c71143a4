package dev.roughcast.kernels;

import dev.roughcast.api.Arguments;
import dev.roughcast.api.Provider;
import dev.roughcast.api.kernel.Covariance;
import dev.roughcast.api.kernel.Holder;
import dev.roughcast.api.kernel.Kernel;
import java.util.Optional;

/**
 * g = the product over the axes of radius - |x_i|, where all are positive: equation (24) of
 * Karcher, Scheffler and Spodarev. Its covariance is a product of cubic B-splines.
 */
public record TentKernel(double radius, int dimension) implements Kernel {
  @Override
  public double value(double[] lag) {
    double product = 1;
    for (double x : lag) {
      product *= Math.max(0, radius - Math.abs(x));
    }
    return product;
  }

  @Override
  public double[] limits(double[] low, double[] high) {
    double[] limits = {1, 1};
    for (int axis = 0; axis < low.length; axis++) {
      limits[0] *= Math.max(0, radius - Math.max(-low[axis], high[axis]));
      limits[1] *= Math.max(0, radius - Math.max(0, Math.max(low[axis], -high[axis])));
    }
    return limits;
  }

  @Override
  public double support() {
    return radius * Math.sqrt(dimension);
  }

  @Override
  public Optional<Holder> holder() {
    return Optional.of(new Holder(Math.sqrt(dimension) * Math.pow(radius, dimension - 1), 1));
  }

  @Override
  public Optional<Covariance> covariance() {
    return Optional.of(new Splines(radius, 2 * support()));
  }

  private record Splines(double radius, double support) implements Covariance {
    @Override
    public double value(double[] lag) {
      double product = 1;
      for (double x : lag) {
        double u = Math.min(2, Math.abs(x) / radius);
        product *=
            radius
                * radius
                * radius
                * (u < 1 ? 2.0 / 3 - u * u * (1 - u / 2) : (2 - u) * (2 - u) * (2 - u) / 6);
      }
      return product;
    }
  }

  /** Provides {@code tent}. */
  public static final class Factory extends Provider<Kernel> {
    /** Declares the provider. */
    public Factory() {
      super(KIND, "tent", "the product over the axes of max(0, radius - |x_i|)", LengthKeys.RADIUS);
    }

    @Override
    public String details() {
      return
"""
This is equation (24) of Karcher, Scheffler and Spodarev, whose a is the radius and
whose b is the amplitude.\
""";
    }

    @Override
    public Kernel create(Arguments arguments) {
      return new TentKernel(arguments.get(LengthKeys.RADIUS), arguments.context().dimension());
    }
  }
}
