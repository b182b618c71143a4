package dev.roughcast.kernels.covariance;

import dev.roughcast.api.Arguments;
import dev.roughcast.api.Parameter;
import dev.roughcast.api.Provider;
import dev.roughcast.api.kernel.Covariance;
import dev.roughcast.kernels.spacetime.SeparableSum;
import java.util.List;

/** The covariance of a sum of independent fields. */
public final class SumCovariance extends Provider<Covariance> {
  private static final Parameter<List<Covariance>> TERMS =
      Parameter.components("terms", "the covariances to add", Covariance.KIND);

  /** Declares the provider. */
  public SumCovariance() {
    super(Covariance.KIND, "sum", "nested structures: the sum of other covariances", TERMS);
  }

  /** Returns the sum of some covariances. */
  public static Covariance of(List<Covariance> terms, int dimension) {
    return CombinedCovariances.of(terms, false, dimension);
  }

  @Override
  public String details() {
    return """
    Each term has its own variance and anisotropy; the sum's own variance multiplies all.
    GSTools and RandomFields write a + b, and gstat vgm(..., add.to = a).\
    """;
  }

  @Override
  public Covariance create(Arguments arguments) {
    List<Covariance> terms = arguments.get(TERMS);
    if (terms.stream().anyMatch(term -> term.separableTerms().isEmpty())) {
      return of(terms, arguments.context().dimension());
    }
    return SeparableSum.of(
        terms.stream().flatMap(term -> term.separableTerms().stream()).toList(),
        arguments.context().axes());
  }
}
