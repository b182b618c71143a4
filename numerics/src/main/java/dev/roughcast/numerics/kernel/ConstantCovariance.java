package dev.roughcast.numerics.kernel;

import dev.roughcast.api.kernel.IsotropicCovariance;

/** The covariance of a field that has one standard normal value everywhere. */
public record ConstantCovariance() implements IsotropicCovariance {
  @Override
  public double profile(double r) {
    return 1;
  }
}
