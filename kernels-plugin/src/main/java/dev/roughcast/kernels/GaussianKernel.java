package dev.roughcast.kernels;

import dev.roughcast.api.Arguments;
import dev.roughcast.api.Provider;
import dev.roughcast.api.kernel.Covariance;
import dev.roughcast.api.kernel.Holder;
import dev.roughcast.api.kernel.IsotropicCovariance;
import dev.roughcast.api.kernel.IsotropicKernel;
import dev.roughcast.api.kernel.Kernel;
import java.util.Optional;

/** g = exp(-(r / scale)^2). Its covariance is (pi scale^2 / 2)^(d/2) exp(-(r / scale)^2 / 2). */
public record GaussianKernel(double scale, int dimension) implements IsotropicKernel {
  @Override
  public double profile(double r) {
    return Math.exp(-(r / scale) * (r / scale));
  }

  @Override
  public Optional<Covariance> covariance() {
    double variance = Math.pow(Math.sqrt(Math.PI / 2) * scale, dimension);
    IsotropicCovariance covariance = r -> variance * Math.exp(-(r / scale) * (r / scale) / 2);
    return Optional.of(covariance);
  }

  @Override
  public Optional<Holder> holder() {
    return Optional.of(new Holder(Math.sqrt(2 / Math.E) / scale, 1));
  }

  /** Provides {@code gaussian}. */
  public static final class Factory extends Provider<Kernel> {
    /** Declares the provider. */
    public Factory() {
      super(
          KIND,
          "gaussian",
          "exp(-(r/scale)^2); the field is infinitely smooth",
          LengthKeys.PARAMETER);
    }

    @Override
    public String details() {
      return """
      The field's correlation is exp(-(r/scale)^2 / 2). Nguyen and Veraart's kernel
      (lambda/pi) exp(-lambda r^2) has scale 1/sqrt(lambda) and amplitude lambda/pi.\
      """;
    }

    @Override
    public Kernel create(Arguments arguments) {
      return new GaussianKernel(
          arguments.get(LengthKeys.PARAMETER), arguments.context().dimension());
    }
  }
}
