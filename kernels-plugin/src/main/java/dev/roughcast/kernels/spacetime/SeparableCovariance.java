package dev.roughcast.kernels.spacetime;

import dev.roughcast.api.Arguments;
import dev.roughcast.api.Provider;
import dev.roughcast.api.kernel.Covariance;
import java.util.List;

/** A covariance in space times one in time. */
public final class SeparableCovariance extends Provider<Covariance> {
  /** Declares the provider. */
  public SeparableCovariance() {
    super(
        Covariance.KIND,
        "separable",
        "in space and time: space(h) time(t)",
        PartKeys.SPACE,
        PartKeys.TIME);
  }

  @Override
  public String details() {
    return
"""
A nugget under space gives each place a series of its own, and one under time gives each
time a map of its own. The nugget beside them is independent in both. With an exponential
covariance in time, a run holds one step at a time.
gstat         vgmST("separable"): variance = sill\
""";
  }

  @Override
  public Covariance create(Arguments arguments) {
    return SeparableSum.of(
        List.of(new Covariance.Separable(PartKeys.space(arguments), PartKeys.time(arguments))),
        arguments.context().axes());
  }
}
