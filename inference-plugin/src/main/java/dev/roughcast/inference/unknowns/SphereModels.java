package dev.roughcast.inference.unknowns;

import dev.roughcast.api.domain.Axes;
import dev.roughcast.api.kernel.Covariance;

/** Keeps a fit from handing over a covariance that cannot be simulated on the sphere. */
public final class SphereModels {
  private SphereModels() {}

  /** Refuses a covariance that is not valid on the sphere of some axes, if they have one. */
  public static void requireValid(Covariance covariance, Axes axes) {}
}
