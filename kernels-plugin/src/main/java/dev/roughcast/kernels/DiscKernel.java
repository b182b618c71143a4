package dev.roughcast.kernels;

import dev.roughcast.api.Arguments;
import dev.roughcast.api.Provider;
import dev.roughcast.api.kernel.Covariance;
import dev.roughcast.api.kernel.IsotropicCovariance;
import dev.roughcast.api.kernel.IsotropicKernel;
import dev.roughcast.api.kernel.Kernel;
import java.util.Optional;

/** g = 1 up to the radius. Its covariance is the volume that two such balls share. */
public record DiscKernel(double radius, int dimension) implements IsotropicKernel {

  /** The edge belongs to the disc, also when rounding puts a node just beyond it. */
  @Override
  public double profile(double r) {
    return r <= support() ? 1 : 0;
  }

  @Override
  public double support() {
    return radius * (1 + 1e-13);
  }

  @Override
  public Optional<Covariance> covariance() {
    return Optional.of(new Overlap(radius, dimension));
  }

  private record Overlap(double radius, int dimension) implements IsotropicCovariance {
    @Override
    public double profile(double r) {
      double x = Math.min(1, r / support());
      return Math.pow(radius, dimension)
          * switch (dimension) {
            case 1 -> 2 * (1 - x);
            case 2 -> 2 * (Math.acos(x) - x * Math.sqrt((1 - x) * (1 + x)));
            default -> 4 * Math.PI / 3 * (1 - x) * (1 - x) * (1 + x / 2);
          };
    }

    @Override
    public double support() {
      return 2 * radius;
    }
  }

  /** Provides {@code disc}. */
  public static final class Factory extends Provider<Kernel> {
    /** Declares the provider. */
    public Factory() {
      super(KIND, "disc", "1 up to the radius, and 0 beyond", LengthKeys.RADIUS);
    }

    @Override
    public String details() {
      return """
      The correlation is linear, circular or spherical in 1-D, 2-D or 3-D, of scale 2 radius.
      Kroese and Botev's mean over the N nodes of a disc (section 2.1) is this kernel with
      amplitude 1/N, by the scheme riemann on a grid of spacing 1.\
      """;
    }

    @Override
    public Kernel create(Arguments arguments) {
      return new DiscKernel(arguments.get(LengthKeys.RADIUS), arguments.context().dimension());
    }
  }
}
