package dev.roughcast.kernels.covariance;

import dev.roughcast.api.Arguments;
import dev.roughcast.api.Parameter;
import dev.roughcast.api.Provider;
import dev.roughcast.api.kernel.Covariance;
import java.util.List;

/** The product of covariances, which is one by Schur's theorem. */
public final class ProductCovariance extends Provider<Covariance> {
  private static final Parameter<List<Covariance>> FACTORS =
      Parameter.components("factors", "the covariances to multiply", Covariance.KIND);

  /** Declares the provider. */
  public ProductCovariance() {
    super(Covariance.KIND, "product", "the product of other covariances", FACTORS);
  }

  @Override
  public String details() {
    return "A factor such as wendland tapers a long range. RandomFields writes a * b; GSTools and\n"
        + "gstat have no product in space.";
  }

  @Override
  public Covariance create(Arguments arguments) {
    return CombinedCovariances.of(arguments.get(FACTORS), true, arguments.context().dimension());
  }
}
