package dev.roughcast.schemes.gaussian.circulant;

import dev.roughcast.api.Arguments;
import dev.roughcast.api.Context;
import dev.roughcast.api.Provider;
import dev.roughcast.api.Spec;
import dev.roughcast.api.domain.Domain;
import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.error.InputException;
import dev.roughcast.api.plan.Accuracy;
import dev.roughcast.api.plan.Memory;
import dev.roughcast.api.plan.Plan;
import dev.roughcast.api.plan.Workers;
import dev.roughcast.api.scheme.Proposal;
import dev.roughcast.api.scheme.Request;
import dev.roughcast.api.scheme.Scheme;
import dev.roughcast.numerics.fourier.Spectrum;
import dev.roughcast.numerics.fourier.Torus;
import dev.roughcast.numerics.fourier.Workspace;
import dev.roughcast.numerics.geometry.Geometry;
import dev.roughcast.numerics.kernel.SolenoidalCovariance;
import dev.roughcast.numerics.linear.Vectors;
import dev.roughcast.schemes.fft.TunedFourier;
import dev.roughcast.schemes.gaussian.GaussianReport;
import dev.roughcast.schemes.gaussian.JointRequest;
import dev.roughcast.support.plan.Advice;
import dev.roughcast.support.plan.BasicPlan;
import dev.roughcast.support.plan.ErrorFigure;
import dev.roughcast.support.plan.Lazy;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Draws a vector field whose divergence by central differences is 0. At each frequency, independent
 * components lose their part along the frequency as those differences see it.
 */
public record ProjectionScheme(Context context) implements Scheme {
  /**
   * The torus reaches beyond the grid by these multiples of the length at which the covariance is
   * halved. The components' covariances fall only as a power of the distance, so some of them
   * always wraps around, and a quarter as much at each of these steps in the plane.
   */
  private static final double[] MARGINS = {0, 8, 16, 32, 64};

  /** A torus after the first has at most this many cells times entries of the factor: 270 MB. */
  private static final double MOST_ENTRIES = 1 << 25;

  /**
   * If a larger torus leaves more than this share of the error, that is due to the grid's steps.
   */
  private static final double STALLED = 0.85;

  /** A difference's spectrum below this share of its peak is rounding of 0. */
  private static final double ROUNDING = 1e-11;

  /** Returns whether a domain has the nodes that central differences need. */
  public static boolean suits(Domain domain) {
    return Geometry.of(domain)
        .lattice()
        .filter(
            grid -> IntStream.range(0, grid.dimension()).allMatch(axis -> grid.points(axis) > 1))
        .isPresent();
  }

  @Override
  public Proposal propose(Request request) {
    Optional<JointRequest> joint = JointRequest.of(request);
    if (joint.isPresent()
        && suits(joint.get().domain().places())
        && joint.get().covariance().model() instanceof SolenoidalCovariance law) {
      return new Offer(joint.get(), law, joint.get().lattice().orElseThrow());
    }
    throw new InputException(
        "projection needs an incompressible field on a grid, with no condition; "
            + Advice.set("scheme", "auto"));
  }

  private record Found(SpectralFactor factor, double error) {}

  private final class Offer implements Proposal {
    private final JointRequest request;
    private final SolenoidalCovariance law;
    private final Grid grid;
    private final int dimension;
    private final Lazy<Found> found = new Lazy<>();

    Offer(JointRequest request, SolenoidalCovariance law, Grid grid) {
      this.request = request;
      this.law = law;
      this.grid = grid;
      dimension = grid.dimension();
    }

    private double[] lengths(double margin) {
      return IntStream.range(0, 3)
          .mapToDouble(
              axis ->
                  axis < dimension
                      ? Math.max(
                          2.0 * grid.points(axis) - 1,
                          grid.points(axis) + margin * law.halvingLength(axis) / grid.spacing(axis))
                      : 1)
          .toArray();
    }

    private double cells(double margin) {
      return Arrays.stream(lengths(margin)).reduce(1, (a, b) -> a * b);
    }

    @Override
    public double cost() {
      return dimension * EmbeddingSearch.costPerSample(cells(0));
    }

    @Override
    public double error() {
      return found.get(this::search).error;
    }

    private Found search() {
      double aim = request.tolerance().value();
      Found best = project(0);
      for (int n = 1;
          n < MARGINS.length
              && best.error > aim
              && cells(MARGINS[n]) * dimension * dimension <= MOST_ENTRIES;
          n++) {
        if (cells(MARGINS[n]) == cells(0)) {
          continue;
        }
        Found next = project(MARGINS[n]);
        if (n > 1 && next.error > STALLED * best.error && next.error > aim) {
          break;
        }
        best = next.error < best.error ? next : best;
      }
      return best;
    }

    private Found project(double margin) {
      SampledCovariance scalar =
          SampledCovariance.of(law.scalar(), grid, SampledCovariance.NEGLIGIBLE);
      Torus torus = Torus.atLeast(new TunedFourier(), lengths(margin));
      Memory need = SpectralFactor.memory(grid, torus, dimension, dimension * dimension);
      context.requireMemory(
          (double) (need.shared() + need.perSampler()), "a vector field on " + torus + " cells");
      Spectrum[][] entries = new Spectrum[dimension][dimension];
      for (int a = 0; a < dimension; a++) {
        entries[a][0] = difference(torus, a);
        for (int b = 1; b < dimension; b++) {
          entries[a][b] = entries[a][0].zeros();
        }
      }
      Spectrum power = SpectralFactor.eigenvalues(scalar, grid, torus);
      double[][] stretch = law.stretch();
      for (int strip = 0; strip < torus.strips(); strip++) {
        for (int line = 0; line < power.lines(strip).length; line++) {
          double[][][] lines = new double[dimension][dimension][];
          for (int entry = 0; entry < dimension * dimension; entry++) {
            lines[entry / dimension][entry % dimension] =
                entries[entry / dimension][entry % dimension].lines(strip)[line];
          }
          fill(lines, power.lines(strip)[line], stretch);
        }
      }
      SpectralFactor projected = new SpectralFactor(grid, torus, entries);
      return new Found(projected, projected.gap(request.covariance()));
    }

    /**
     * Returns the sine of the frequency along an axis, which a central difference multiplies by.
     */
    private Spectrum difference(Torus torus, int axis) {
      Workspace stencil = torus.workspace(Workers.SERIAL, torus.length(0));
      for (int sign : new int[] {1, -1}) {
        int[] cell = new int[3];
        cell[axis] = Math.floorMod(sign, torus.length(axis));
        // An odd stencil in the imaginary part has a real spectrum.
        stencil.row(1, cell[1], cell[2])[cell[0]] = sign * (double) torus.size() / 2;
      }
      return Spectrum.of(torus, stencil, true);
    }

    /** Writes the factor along a line, whose first column holds the sines to begin with. */
    private void fill(double[][][] lines, double[] power, double[][] stretch) {
      double[] normal = new double[dimension];
      for (int i = 0; i < power.length; i++) {
        Arrays.fill(normal, 0);
        for (int a = 0; a < dimension; a++) {
          double sine = Math.abs(lines[a][0][i]) < ROUNDING ? 0 : lines[a][0][i];
          Vectors.addScaled(normal, stretch[a], sine / grid.spacing(a), dimension);
        }
        double squared = Vectors.dot(normal, normal);
        // Where the differences see nothing, no part is lost and none must be made up for.
        double root =
            Math.sqrt(Math.max(0, power[i]) * (squared == 0 ? 1 : dimension / (dimension - 1.0)));
        for (int a = 0; a < dimension; a++) {
          double along = squared == 0 ? 0 : Vectors.dot(stretch[a], normal) / squared;
          for (int b = 0; b < dimension; b++) {
            lines[a][b][i] =
                root * (stretch[a][b] - along * normal[b]) / request.covariance().deviation(a);
          }
        }
      }
    }

    @Override
    public Plan plan() {
      SpectralFactor factor = found.get(this::search).factor;
      Accuracy accuracy =
          GaussianReport.of(
                  ErrorFigure.exact(error()),
                  request.tolerance(),
                  "give the covariance a scale of more than a few steps and less than the grid, or"
                      + " make it smoother, or "
                      + Advice.accept(error()))
              .with("transform", factor.torus().shape(dimension))
              .note(
                  "The divergence by central differences is 0, to rounding. maxCovarianceError is"
                      + " the gap to the continuous field, whose own differences are not quite 0.");
      return new BasicPlan(
          Spec.of("projection"),
          accuracy,
          factor.memory(),
          sampling -> new JointSpectralSampler(factor, sampling));
    }
  }

  /** Provides {@code projection}. */
  public static final class Factory extends Provider<Scheme> {
    /** Declares the provider. */
    public Factory() {
      super(
          KIND,
          "projection",
          "an incompressible field on a grid, whose divergence by central differences is 0");
    }

    @Override
    public Scheme create(Arguments arguments) {
      return new ProjectionScheme(arguments.context());
    }
  }
}
