package dev.roughcast.kernels;

import dev.roughcast.api.Arguments;
import dev.roughcast.api.Provider;
import dev.roughcast.api.kernel.Holder;
import dev.roughcast.api.kernel.IsotropicKernel;
import dev.roughcast.api.kernel.Kernel;
import java.util.Optional;

/** g = radius^2 - r^2 up to the radius: equation (23) of Karcher, Scheffler and Spodarev. */
public record EpanechnikovKernel(double radius) implements IsotropicKernel {
  @Override
  public double profile(double r) {
    return r < radius ? (radius - r) * (radius + r) : 0;
  }

  @Override
  public double support() {
    return radius;
  }

  @Override
  public Optional<Holder> holder() {
    return Optional.of(new Holder(2 * radius, 1));
  }

  /** Provides {@code epanechnikov}. */
  public static final class Factory extends Provider<Kernel> {
    /** Declares the provider. */
    public Factory() {
      super(
          KIND, "epanechnikov", "radius^2 - r^2 up to the radius, and 0 beyond", LengthKeys.RADIUS);
    }

    @Override
    public String details() {
      return
"""
This is equation (23) of Karcher, Scheffler and Spodarev, whose a is the radius and
whose b is the amplitude.\
""";
    }

    @Override
    public Kernel create(Arguments arguments) {
      return new EpanechnikovKernel(arguments.get(LengthKeys.RADIUS));
    }
  }
}
