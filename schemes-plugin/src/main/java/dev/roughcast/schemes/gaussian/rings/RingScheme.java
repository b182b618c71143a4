package dev.roughcast.schemes.gaussian.rings;

import dev.roughcast.api.Arguments;
import dev.roughcast.api.Context;
import dev.roughcast.api.Parameter;
import dev.roughcast.api.Provider;
import dev.roughcast.api.Spec;
import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.error.InputException;
import dev.roughcast.api.plan.Accuracy;
import dev.roughcast.api.plan.GaussianMarginal;
import dev.roughcast.api.plan.Memory;
import dev.roughcast.api.plan.Moment;
import dev.roughcast.api.plan.Plan;
import dev.roughcast.api.plan.Tolerance;
import dev.roughcast.api.plan.Workers;
import dev.roughcast.api.scheme.FourierTransform;
import dev.roughcast.api.scheme.Proposal;
import dev.roughcast.api.scheme.Request;
import dev.roughcast.api.scheme.Scheme;
import dev.roughcast.numerics.kernel.SphereCovariance;
import dev.roughcast.schemes.fft.TunedFourier;
import dev.roughcast.schemes.gaussian.CovarianceGap;
import dev.roughcast.schemes.gaussian.DenseLimit;
import dev.roughcast.schemes.gaussian.GaussianOffer;
import dev.roughcast.schemes.gaussian.GaussianReport;
import dev.roughcast.schemes.gaussian.GaussianRequest;
import dev.roughcast.support.plan.Advice;
import dev.roughcast.support.plan.BasicPlan;
import dev.roughcast.support.plan.ErrorFigure;
import dev.roughcast.support.plan.Lazy;
import dev.roughcast.support.text.NumberText;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A Gaussian field on a grid of longitudes and latitudes. Turning the sphere about its axis leaves
 * the covariance as it is, so the wavenumbers along longitude are independent (Cuevas, Allard and
 * Porcu, Statistics and Computing 30, 2020).
 */
public record RingScheme(Optional<Long> nodes, FourierTransform fourier, Context context)
    implements Scheme {
  /** The most entries of the factors times their rows, at which they take a few minutes. */
  private static final double MOST_WORK = 6e11;

  /** A circle of several turns is worth up to this many entries, 400 MB, to be exact. */
  private static final double MOST_FOR_TURNS = 5e7;

  /** This many rings and times show at little cost that a tapered circle is too short. */
  private static final int PILOT = 6;

  private static final Parameter<Long> NODES =
      Parameter.integer(
              "nodes",
              "the length of the transform along longitude, as a run record states it; left out,"
                  + " the shortest that is exact")
          .atLeast(1)
          .optional();

  @Override
  public Proposal propose(Request request) {
    if (!(GaussianRequest.localCovarianceOf(request).orElse(null)
        instanceof SphereCovariance covariance)) {
      throw new InputException(
          "this scheme needs a Gaussian field on a sphere; " + Advice.set("scheme", "auto"));
    }
    Grid grid =
        request
            .domain()
            .grid()
            .orElseThrow(
                () ->
                    new InputException(
                        "this scheme needs a grid, with any data on its nodes; "
                            + Advice.set("scheme", "auto")));
    return new Offer(covariance, grid, request.tolerance());
  }

  private final class Offer implements GaussianOffer {
    private final SphereCovariance covariance;
    private final Grid grid;
    private final Tolerance tolerance;
    private final List<RingPeriod> periods;
    private final Lazy<RingFactors> chosen = new Lazy<>();

    Offer(SphereCovariance covariance, Grid grid, Tolerance tolerance) {
      this.covariance = covariance;
      this.grid = grid;
      this.tolerance = tolerance;
      periods =
          Stream.concat(RingPeriod.keepingStep(grid, fourier).stream(), RingPeriod.turns(grid))
              .distinct()
              .filter(this::affordable)
              .filter(period -> nodes.isEmpty() || nodes.get() == period.nodes())
              .toList();
      if (periods.isEmpty() && nodes.isPresent()) {
        throw InputException.at(NODES.name(), "is not a length that suits this grid; remove it");
      }
      if (periods.isEmpty()) {
        throw new InputException(
            "the grid's latitudes and times are too many to factor together; use fewer, or "
                + Advice.set("scheme", "auto"));
      }
    }

    private boolean affordable(RingPeriod period) {
      double entries = RingFactors.entries(grid, period);
      boolean oneTurn = period.nodes() * period.step() < 2 * 360 - 1;
      return entries * RingFactors.rows(grid) <= MOST_WORK
          && (oneTurn || entries <= MOST_FOR_TURNS);
    }

    @Override
    public double cost() {
      RingPeriod first = periods.get(0);
      return 1e4
          + RingFactors.entries(grid, first)
          + 8.0 * first.nodes() * grid.points(1) * grid.points(2);
    }

    @Override
    public boolean aimsAtExact() {
      return true;
    }

    @Override
    public boolean mayReach(double limit) {
      return true;
    }

    @Override
    public Optional<CovarianceGap> gap() {
      return Optional.empty();
    }

    @Override
    public double error() {
      return chosen.get(this::search).error();
    }

    /**
     * Takes the first circle that is exact, or within a stated tolerance. Failing that, it takes
     * the first within the default one, or else the closest.
     */
    private RingFactors search() {
      double aim = tolerance.stated() ? tolerance.value() : GaussianReport.ROUNDING;
      RingFactors best = null;
      InputException lack = null;
      for (RingPeriod period : periods) {
        if (best != null && best.error() <= (period.keepsStep(grid) ? aim : tolerance.value())) {
          break;
        }
        boolean last = period.equals(periods.get(periods.size() - 1));
        if (period.tapered() && !last && !(pilot(period) <= aim)) {
          continue;
        }
        try {
          context.requireMemory(
              9 * RingFactors.entries(grid, period) + (best == null ? 0 : best.bytes()),
              "a factor of the latitudes for each of " + period.wavenumbers() + " wavenumbers");
        } catch (InputException tooLarge) {
          lack = tooLarge;
          continue;
        }
        RingFactors next = new RingFactors(covariance, grid, period, fourier, Workers.of(context));
        best = best == null || next.error() < best.error() ? next : best;
      }
      if (best == null) {
        throw Objects.requireNonNull(lack);
      }
      return best;
    }

    /** Returns the error on a few of the rings, next to each other and spread over the grid. */
    private double pilot(RingPeriod period) {
      return DoubleStream.of(1, Math.max(1, (grid.points(1) - 1) / (PILOT - 1)))
          .map(
              stride ->
                  new RingFactors(covariance, few(stride), period, fourier, Workers.SERIAL).error())
          .max()
          .orElseThrow();
    }

    /** Returns some rings from the end that is nearer to a pole, where a circle is shortest. */
    private Grid few(double stride) {
      int axes = grid.dimension();
      double[] min =
          IntStream.range(0, axes).mapToDouble(axis -> grid.coordinate(axis, 0)).toArray();
      double[] spacing = IntStream.range(0, axes).mapToDouble(grid::spacing).toArray();
      int[] points =
          IntStream.range(0, axes).map(axis -> Math.min(PILOT, grid.points(axis))).toArray();
      points[0] = grid.points(0);
      spacing[1] *= stride;
      double north = grid.coordinate(1, grid.points(1) - 1);
      min[1] = north > -min[1] ? north - (points[1] - 1) * spacing[1] : min[1];
      return Grid.spaced(min, spacing, points);
    }

    @Override
    public Plan plan() {
      RingFactors factors = chosen.get(this::search);
      Moment variance =
          new Moment(new RingCovariance(covariance, grid).variance(), factors.drawnVariance());
      Accuracy accuracy =
          GaussianReport.of(
              variance,
              ErrorFigure.bound(factors.error()),
              tolerance,
              DenseLimit.remedy(grid.size(), factors.error(), tolerance));
      if (!factors.period().keepsStep(grid)) {
        accuracy =
            accuracy.note(
                "The field is drawn at a step in longitude of "
                    + NumberText.number(factors.period().step(), 9)
                    + " degrees, which goes round the sphere evenly. A grid whose step divides 360"
                    + " is exact.");
      }
      return new BasicPlan(
              Spec.of("rings").with(NODES.name(), factors.period().nodes()),
              accuracy,
              new Memory(factors.bytes(), RingSampler.bytes(grid, factors.period())),
              sampling -> new RingSampler(factors, grid, fourier, sampling))
          .withMarginal(Optional.of(new GaussianMarginal(0, variance)));
    }
  }

  /** Provides {@code rings}. */
  public static final class Factory extends Provider<Scheme> {
    /** Declares the provider. */
    public Factory() {
      super(
          KIND,
          "rings",
          "a Gaussian field on a grid of longitudes and latitudes, exactly, by FFT along"
              + " longitude",
          NODES);
    }

    @Override
    public String details() {
      return """
      This scheme transforms the covariance along each ring of latitude, and factors one
      matrix of the latitudes, and of any times, for each wavenumber. It is exact if the step
      in longitude divides 360, and usually if it does not. Source: Cuevas, Allard and Porcu
      (2020).\
      """;
    }

    @Override
    public Scheme create(Arguments arguments) {
      return new RingScheme(arguments.find(NODES), new TunedFourier(), arguments.context());
    }
  }
}
