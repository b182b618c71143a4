package dev.roughcast.kernels.cross;

import dev.roughcast.api.Arguments;
import dev.roughcast.api.NumberArray;
import dev.roughcast.api.Parameter;
import dev.roughcast.api.Provider;
import dev.roughcast.api.kernel.Covariance;
import dev.roughcast.api.kernel.CrossCovariance;
import dev.roughcast.numerics.kernel.PureNugget;
import dev.roughcast.numerics.kernel.WeightedCovariance;
import java.util.ArrayList;
import java.util.List;

/**
 * The linear model of coregionalization: a sum of covariances, each times a matrix (Journel and
 * Huijbregts, Mining Geostatistics, 1978).
 */
public record Coregionalization(List<Term> terms, int dimension) implements CrossCovariance {
  private static final Parameter<Covariance> COVARIANCE =
      Parameter.component(
          "covariance",
          "the structure's shape, such as {type: spherical, scale: 0.8}",
          Covariance.KIND);
  private static final Parameter<NumberArray> MATRIX =
      Parameter.array(
          "matrix",
          "its sills: a variance for each variable on the diagonal, and their covariances beside"
              + " it");
  private static final Parameter<List<Arguments>> TERMS =
      Parameter.groups("terms", "the nested structures, which are added", COVARIANCE, MATRIX);

  @Override
  public int variables() {
    return terms.get(0).matrix().length;
  }

  @Override
  public Covariance between(int first, int second) {
    double nugget = 0;
    List<Covariance> parts = new ArrayList<>();
    for (Term term : terms) {
      double sill = term.matrix()[first][second];
      if (term.covariance() instanceof PureNugget) {
        nugget += sill;
      } else {
        parts.add(WeightedCovariance.of(term.covariance(), sill));
      }
    }
    return NuggetSum.of(parts, nugget, dimension);
  }

  /** Provides {@code coregionalization}. */
  public static final class Factory extends Provider<CrossCovariance> {
    /** Declares the provider. */
    public Factory() {
      super(
          KIND,
          "coregionalization",
          "the linear model of coregionalization: nested structures, each with a matrix of sills",
          TERMS,
          MatrixKeys.NUGGET);
    }

    @Override
    public String details() {
      return """
      Each matrix has a row and a column for each variable, in the model's order, and must be a
      valid covariance matrix. Each structure may have its own anisotropy, or be one of space and
      time. This is the model that gstat's fit.lmc gives.\
      """;
    }

    @Override
    public CrossCovariance create(Arguments arguments) {
      List<Arguments> given = arguments.get(TERMS);
      int[] shape = given.get(0).get(MATRIX).shape();
      int size = shape.length == 0 ? 2 : shape[0];
      List<Term> terms = new ArrayList<>();
      for (Arguments term : given) {
        String key = TERMS.name() + "." + terms.size() + "." + MATRIX.name();
        terms.add(
            new Term(term.get(COVARIANCE), MatrixKeys.covariance(key, term.get(MATRIX), size)));
      }
      MatrixKeys.nugget(arguments, size)
          .ifPresent(matrix -> terms.add(new Term(new PureNugget(1), matrix)));
      return new Coregionalization(List.copyOf(terms), arguments.context().dimension());
    }
  }
}
