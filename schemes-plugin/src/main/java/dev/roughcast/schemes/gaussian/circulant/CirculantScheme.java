package dev.roughcast.schemes.gaussian.circulant;

import dev.roughcast.api.Arguments;
import dev.roughcast.api.Parameter;
import dev.roughcast.api.Provider;
import dev.roughcast.api.Spec;
import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.error.InputException;
import dev.roughcast.api.kernel.Covariance;
import dev.roughcast.api.plan.Accuracy;
import dev.roughcast.api.plan.GaussianMarginal;
import dev.roughcast.api.plan.Moment;
import dev.roughcast.api.plan.Plan;
import dev.roughcast.api.plan.Tolerance;
import dev.roughcast.api.scheme.FourierTransform;
import dev.roughcast.api.scheme.Proposal;
import dev.roughcast.api.scheme.Request;
import dev.roughcast.api.scheme.Scheme;
import dev.roughcast.numerics.fourier.Torus;
import dev.roughcast.numerics.geometry.Geometry;
import dev.roughcast.schemes.fft.TunedFourier;
import dev.roughcast.schemes.gaussian.CovarianceGap;
import dev.roughcast.schemes.gaussian.DenseLimit;
import dev.roughcast.schemes.gaussian.GaussianOffer;
import dev.roughcast.schemes.gaussian.GaussianReport;
import dev.roughcast.schemes.gaussian.GaussianRequest;
import dev.roughcast.schemes.gaussian.JointRequest;
import dev.roughcast.schemes.gaussian.RequiredCovariance;
import dev.roughcast.schemes.gaussian.markov.DiagonalisedPrecision;
import dev.roughcast.schemes.gaussian.precision.Precision;
import dev.roughcast.support.plan.Advice;
import dev.roughcast.support.plan.BasicPlan;
import dev.roughcast.support.plan.ErrorFigure;
import dev.roughcast.support.plan.Lazy;
import java.util.Optional;

/**
 * Circulant embedding: Dietrich and Newsam (SIAM J. Sci. Comput. 18, 1997), in one to three axes.
 */
public final class CirculantScheme implements Scheme {
  private static final Parameter<Boolean> PERIODIC =
      Parameter.flag(
              "periodic", "whether the field wraps around, with a period of points times spacing")
          .orElse(false);
  private static final Parameter<double[]> SIZE =
      Parameter.numbers("size", "the torus's cells on each axis; left out, the fewest that work")
          .atLeast(1)
          .atMost(1e9)
          .optional();

  private final Arguments arguments;
  private final FourierTransform fourier;

  private CirculantScheme(Arguments arguments) {
    this.arguments = arguments;
    fourier = arguments.get(TunedFourier.CHOICE);
    if (arguments.get(PERIODIC) && arguments.find(SIZE).isPresent()) {
      throw InputException.at(SIZE.name(), "is the grid's own for a periodic field; remove it");
    }
  }

  @Override
  public Proposal propose(Request request) {
    Optional<Precision> precision = GaussianRequest.precisionOf(request);
    if (precision.isPresent()) {
      if (arguments.get(PERIODIC) || arguments.find(SIZE).isPresent()) {
        throw new InputException(
            "periodic and size do not apply to a gmrf; set the model's boundary");
      }
      return new DiagonalisedPrecision(precision.get(), fourier);
    }
    Optional<JointRequest> joint =
        JointRequest.of(request).filter(own -> own.lattice().isPresent());
    if (joint.isPresent()) {
      if (arguments.get(PERIODIC)) {
        throw InputException.at(
            PERIODIC.name(),
            "applies to a single variable; remove it, or for a coregionalization give this scheme"
                + " to term-by-term");
      }
      Grid nodes = joint.get().lattice().orElseThrow();
      return new JointEmbedding(
          joint.get(), nodes, fourier, statedTorus(nodes), arguments.context());
    }
    Covariance covariance = RequiredCovariance.stationary(request);
    Grid grid =
        Geometry.of(request.domain())
            .lattice()
            .orElseThrow(
                () ->
                    new InputException(
                        "circulant needs a grid; at sites use cholesky or nearest-neighbour"));
    return new Offer(covariance, grid, request.tolerance());
  }

  private Optional<Torus> statedTorus(Grid grid) {
    return arguments
        .find(SIZE)
        .map(
            size -> {
              int[] lengths = {1, 1, 1};
              for (int axis = 0; axis < grid.dimension(); axis++) {
                if (size.length != grid.dimension()
                    || size[axis] % 1 != 0
                    || size[axis] < grid.points(axis)) {
                  throw InputException.at(
                      SIZE.name(),
                      "must have one whole number per axis, each at least the grid's " + grid);
                }
                lengths[axis] = grid.points(axis) == 1 ? 1 : (int) size[axis];
              }
              arguments
                  .context()
                  .requireMemory(24.0 * lengths[0] * lengths[1] * lengths[2], "the embedding");
              return new Torus(fourier, lengths);
            });
  }

  private final class Offer implements GaussianOffer {
    private final Grid grid;
    private final Tolerance tolerance;
    private final double variance;
    private final EmbeddingSearch search;
    private final Lazy<EmbeddingSearch.Found> found = new Lazy<>();

    Offer(Covariance covariance, Grid grid, Tolerance tolerance) {
      this.grid = grid;
      this.tolerance = tolerance;
      variance = covariance.value(new double[grid.dimension()]);
      search =
          new EmbeddingSearch(
              covariance, grid, tolerance, statedTorus(grid), fourier, arguments.context());
    }

    @Override
    public boolean aimsAtExact() {
      return true;
    }

    @Override
    public double cost() {
      return search.costPerSample();
    }

    @Override
    public boolean periodic() {
      return arguments.get(PERIODIC);
    }

    private EmbeddingSearch.Found found() {
      return found.get(() -> periodic() ? search.periodic() : search.found());
    }

    @Override
    public boolean mayReach(double limit) {
      return limit > GaussianReport.ROUNDING || periodic() || search.exact().isPresent();
    }

    @Override
    public Optional<CovarianceGap> gap() {
      LatticeCovariance drawn = found().embedding().drawn();
      int width = grid.points(0);
      int height = grid.points(1);
      return Optional.of(
          CovarianceGap.of(
              (a, b) -> {
                int i = a % width - b % width;
                int j = a / width % height - b / width % height;
                int k = a / width / height - b / width / height;
                return drawn.at(i, j, k) - search.model().at(i, j, k);
              }));
    }

    /** No other scheme gives a field that wraps around. */
    private String remedy() {
      if (!periodic()) {
        return DenseLimit.remedy(grid.size(), error(), tolerance);
      }
      return error() < ErrorFigure.USELESS
          ? Advice.accept(error())
          : "shorten the covariance's range, which is too long for the grid's torus";
    }

    @Override
    public double error() {
      return found().error();
    }

    @Override
    public Plan plan() {
      Embedding embedding = found().embedding();
      Moment moment = new Moment(variance, variance * (1 + embedding.clipped()));
      Accuracy accuracy =
          GaussianReport.of(moment, ErrorFigure.exact(error()), tolerance, remedy())
              .with("embedding", found().method().label())
              .with("transform", embedding.torus().shape(grid.dimension()));
      if (embedding.clipped() > GaussianReport.ROUNDING) {
        accuracy = accuracy.note("Negative eigenvalues were set to 0; the figures include that.");
      }
      if (periodic()) {
        accuracy =
            accuracy.note("The model's covariance is taken at the shortest lag around the torus.");
      }
      Spec scheme = Spec.of("circulant");
      if (found().forcedByMemory()) {
        scheme = scheme.with(SIZE.name(), embedding.torus().shape(grid.dimension()));
      }
      return new BasicPlan(scheme, accuracy, embedding.memory(), embedding::sampler)
          .withMarginal(Optional.of(new GaussianMarginal(0, moment)));
    }
  }

  /** Provides {@code circulant}. */
  public static final class Factory extends Provider<Scheme> {
    /** Declares the provider. */
    public Factory() {
      super(
          KIND,
          "circulant",
          "a stationary Gaussian field on a grid, exactly, by circulant embedding",
          PERIODIC,
          SIZE,
          TunedFourier.CHOICE);
    }

    @Override
    public String details() {
      return
"""
Circulant embedding draws the field on a larger grid that wraps around, called a torus,
where one fast Fourier transform (FFT) gives two samples. This is exact if the
covariance matrix on the torus has no negative eigenvalue. If it has some, the torus is
enlarged, or the covariance is cut off at distances beyond the grid. If no torus is
exact, the negative eigenvalues are set to 0 or the covariance is tapered (multiplied by
a function that falls to 0), and the error is reported. For a gmrf this scheme uses the
sine or Hartley transform. Sources: Dietrich and Newsam (1997); Gneiting and others
(2006); Kroese and Botev, section 2.2; and for several variables Chan and Wood (1999).\
""";
    }

    @Override
    public Scheme create(Arguments arguments) {
      return new CirculantScheme(arguments);
    }
  }
}
