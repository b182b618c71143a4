package dev.roughcast.numerics.kernel;

import dev.roughcast.api.kernel.IsotropicCovariance;

/** The covariance of values that are independent from place to place. */
public record PureNugget(double nugget) implements IsotropicCovariance {
  @Override
  public double profile(double r) {
    return r == 0 ? nugget : 0;
  }
}
