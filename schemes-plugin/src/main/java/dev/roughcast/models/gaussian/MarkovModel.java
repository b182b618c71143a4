package dev.roughcast.models.gaussian;

import dev.roughcast.api.Arguments;
import dev.roughcast.api.NumberArray;
import dev.roughcast.api.Parameter;
import dev.roughcast.api.Provider;
import dev.roughcast.api.data.DataFile;
import dev.roughcast.api.domain.Domain;
import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.error.InputException;
import dev.roughcast.api.model.Model;
import dev.roughcast.api.plan.Plan;
import dev.roughcast.api.plan.Tolerance;
import dev.roughcast.api.scheme.Request;
import dev.roughcast.numerics.geometry.Geometry;
import dev.roughcast.schemes.auto.AutoScheme;
import dev.roughcast.schemes.fft.TunedFourier;
import dev.roughcast.schemes.gaussian.GaussianReport;
import dev.roughcast.schemes.gaussian.GaussianRequest;
import dev.roughcast.schemes.gaussian.markov.DiagonalisedPrecision;
import dev.roughcast.schemes.gaussian.precision.Precision;
import dev.roughcast.schemes.gaussian.precision.PrecisionStencil;
import dev.roughcast.schemes.gaussian.precision.PrecisionTable;
import java.util.Optional;

/** A Gaussian Markov random field: section 2.3 of Kroese and Botev. */
public record MarkovModel(Arguments arguments) implements Model {
  private static final Parameter<NumberArray> STENCIL =
      Parameter.array(
              "stencil",
              "a node's row of the precision, centred on it: rows along x, in order of increasing"
                  + " y, then z")
          .optional();
  private static final Parameter<String> BOUNDARY =
      Parameter.choice(
              "boundary",
              "for a stencil: whether the field is 0 beyond the grid, or wraps around",
              "zero",
              "periodic")
          .orElse("zero");
  private static final Parameter<DataFile> PRECISION =
      Parameter.file(
              "precision",
              "in place of a stencil: a table of i, j and value, with places numbered from 0 in a"
                  + " sample's order")
          .optional();

  @Override
  public Plan plan(Domain domain) {
    Request request =
        GaussianRequest.of(
            precision(domain), domain, new Tolerance(GaussianReport.DEFAULT_TOLERANCE, false));
    return MeanKey.read(arguments)
        .addTo(arguments.get(AutoScheme.CHOICE).propose(request).plan(), domain);
  }

  @Override
  public <T> Optional<T> capability(Class<T> type) {
    return type == PlaceVariances.class
        ? Optional.of(type.cast(new PlaceVariances(MeanKey.read(arguments), this::variances)))
        : Optional.empty();
  }

  private Optional<double[]> variances(Domain domain) {
    Precision precision = precision(domain);
    return precision
        .stencil()
        .filter(PrecisionStencil::separable)
        .map(stencil -> new DiagonalisedPrecision(precision, new TunedFourier()).variances());
  }

  private Precision precision(Domain domain) {
    if (arguments.find(PRECISION).isPresent()) {
      return InputException.within(
          PRECISION.name(),
          () -> PrecisionTable.read(arguments.get(PRECISION), (int) domain.size()));
    }
    Grid grid =
        Geometry.of(domain)
            .lattice()
            .orElseThrow(
                () -> InputException.at(STENCIL.name(), "needs a grid; at sites give a precision"));
    return InputException.within(
        STENCIL.name(),
        () ->
            PrecisionStencil.of(
                arguments.get(STENCIL), grid, arguments.get(BOUNDARY).equals("periodic")));
  }

  /** Provides {@code gmrf}. */
  public static final class Factory extends Provider<Model> {
    /** Declares the provider. */
    public Factory() {
      super(
          KIND,
          "gmrf",
          "a Gaussian Markov random field, from a stencil or a sparse precision matrix",
          STENCIL,
          BOUNDARY,
          PRECISION,
          MeanKey.PARAMETER,
          AutoScheme.CHOICE);
    }

    @Override
    public String details() {
      return
"""
In a Markov field, each value depends on the others only through its neighbours. You
give the precision matrix, which is the inverse of the covariance matrix. On a grid a
stencil gives it, as the weights of a node and its neighbours: for example, stencil:
[[0, -0.5, 0], [-0.5, 2, -0.5], [0, -0.5, 0]]. The weights do not depend on the grid's
spacing. Source: Kroese and Botev, section 2.3.\
""";
    }

    @Override
    public Model create(Arguments arguments) {
      if (arguments.find(STENCIL).isPresent() == arguments.find(PRECISION).isPresent()) {
        throw new InputException("give either stencil or precision");
      }
      return new MarkovModel(arguments);
    }
  }
}
