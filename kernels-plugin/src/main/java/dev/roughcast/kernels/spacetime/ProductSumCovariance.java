package dev.roughcast.kernels.spacetime;

import dev.roughcast.api.Arguments;
import dev.roughcast.api.Parameter;
import dev.roughcast.api.Provider;
import dev.roughcast.api.Spec;
import dev.roughcast.api.kernel.Covariance;
import dev.roughcast.numerics.kernel.ConstantCovariance;
import java.util.List;

/**
 * k Cs(h) Ct(t) + Cs(h) + Ct(t) (De Iaco, Myers and Posa, Statistics and Probability Letters 52,
 * 2001).
 */
public final class ProductSumCovariance extends Provider<Covariance> {
  private static final Parameter<Double> WEIGHT =
      Parameter.number("k", "multiplies the product of the two parts").above(0).orElse(1);

  /** Declares the provider. */
  public ProductSumCovariance() {
    super(
        Covariance.KIND,
        "product-sum",
        "in space and time: space(h) + time(t) + k space(h) time(t)",
        PartKeys.SPACE,
        PartKeys.TIME,
        WEIGHT);
  }

  @Override
  public String details() {
    return
"""
The field is the sum of a map that never changes, a series that all places share, and a
separable field. Each part has its own variance. Source: De Iaco, Myers and Posa (2001).
gstat         vgmST("productSum"): the same k\
""";
  }

  @Override
  public Covariance create(Arguments arguments) {
    Covariance space = PartKeys.space(arguments);
    Covariance time = PartKeys.time(arguments);
    Covariance constant = new ConstantCovariance();
    Covariance weighted =
        arguments
            .context()
            .in(1)
            .create(
                PartKeys.TIME.name(),
                Covariance.KIND,
                Spec.of("product")
                    .with("factors", List.of(time))
                    .with("variance", arguments.get(WEIGHT)));
    return SeparableSum.of(
        List.of(
            new Covariance.Separable(space, weighted),
            new Covariance.Separable(space, constant),
            new Covariance.Separable(constant, time)),
        arguments.context().axes());
  }
}
