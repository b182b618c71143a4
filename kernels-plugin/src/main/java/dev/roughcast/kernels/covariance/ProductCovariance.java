package dev.roughcast.kernels.covariance;

import dev.roughcast.api.Arguments;
import dev.roughcast.api.Parameter;
import dev.roughcast.api.Provider;
import dev.roughcast.api.domain.Axes;
import dev.roughcast.api.kernel.Covariance;
import dev.roughcast.kernels.spacetime.SeparableSum;
import java.util.ArrayList;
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
    List<Covariance> factors = arguments.get(FACTORS);
    Axes axes = arguments.context().axes();
    if (factors.stream().anyMatch(factor -> factor.separableTerms().isEmpty())) {
      return CombinedCovariances.of(factors, true, axes.dimension());
    }
    return SeparableSum.of(
        factors.stream()
            .map(Covariance::separableTerms)
            .reduce((left, right) -> multipliedOut(left, right, axes.space()))
            .orElseThrow(),
        axes);
  }

  private static List<Covariance.Separable> multipliedOut(
      List<Covariance.Separable> left, List<Covariance.Separable> right, int space) {
    List<Covariance.Separable> terms = new ArrayList<>();
    for (Covariance.Separable a : left) {
      for (Covariance.Separable b : right) {
        terms.add(
            new Covariance.Separable(
                CombinedCovariances.of(List.of(a.space(), b.space()), true, space),
                CombinedCovariances.of(List.of(a.time(), b.time()), true, 1)));
      }
    }
    return terms;
  }
}
