package dev.roughcast.schemes.movingaverage.problem;

import dev.roughcast.api.Context;
import dev.roughcast.api.domain.Domain;
import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.error.InputException;
import dev.roughcast.api.model.MovingAverage;
import dev.roughcast.api.plan.Tolerance;
import dev.roughcast.api.plan.Workers;
import dev.roughcast.api.scheme.Request;
import dev.roughcast.numerics.geometry.Geometry;
import dev.roughcast.numerics.geometry.Places;
import dev.roughcast.numerics.quadrature.SpatialFunction;
import dev.roughcast.schemes.movingaverage.error.ErrorBudget;
import dev.roughcast.schemes.movingaverage.error.KernelNorm;
import dev.roughcast.schemes.movingaverage.stencil.Tiling;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/**
 * The moving average that a scheme for any noise is to draw, where, and how well. Not thread-safe.
 *
 * @param meanTolerance the relative error wanted in the field's mean, if another model depends on
 *     it
 * @param min the lowest corner of the box around the places, on three axes
 * @param max the highest
 */
public record MovingAverageProblem(
    MovingAverage law,
    Geometry geometry,
    Tolerance tolerance,
    OptionalDouble meanTolerance,
    ErrorBudget budget,
    double[] min,
    double[] max,
    Context context) {

  /**
   * Losing a share q of the variance moves a covariance by at most 2 sqrt(q). The squared tolerance
   * over this therefore takes at most 2/3 of the tolerance, and usually far less.
   */
  private static final double GAUSSIAN_CUT_OFF = 9;

  /**
   * With any other noise the cut-off gets this share of the error's s-th power. A larger share
   * would need finer cells, and a smaller one a longer reach.
   */
  private static final double CUT_OFF_SHARE = 0.1;

  /** Enough that handing out a task costs little beside doing it. */
  private static final int PLACES_PER_TASK = 256;

  /** Reads a request, or refuses it. */
  public static MovingAverageProblem of(Request request, Context context) {
    MovingAverage law = lawOf(request);
    Geometry geometry = Geometry.of(request.domain());
    Places corners = geometry.corners();
    return new MovingAverageProblem(
        law,
        geometry,
        request.tolerance(),
        request.meanTolerance(),
        ErrorBudget.of(request, law, context),
        corners.place(0),
        corners.place(1),
        context);
  }

  /** Returns the moving average that a request is for, or refuses any other law. */
  public static MovingAverage lawOf(Request request) {
    return request
        .movingAverage()
        .orElseThrow(
            () -> new InputException("this scheme simulates only moving averages; use auto"));
  }

  /** Returns the same on another window. */
  public MovingAverageProblem on(Grid window) {
    return new MovingAverageProblem(
        law,
        Geometry.of(window),
        tolerance,
        meanTolerance,
        budget,
        IntStream.range(0, 3).mapToDouble(axis -> window.coordinate(axis, 0)).toArray(),
        IntStream.range(0, 3)
            .mapToDouble(axis -> window.coordinate(axis, window.points(axis) - 1))
            .toArray(),
        context);
  }

  /** Returns the places. */
  public Domain domain() {
    return geometry.domain();
  }

  /** Returns the norm in which the kernel's error is measured. */
  public KernelNorm norm() {
    return budget.norm();
  }

  /** Returns the places as a lattice, if they are one. */
  public Optional<Grid> lattice() {
    return geometry.lattice();
  }

  /** Returns whether the noise is Gaussian, so that the tolerance bounds the covariance's error. */
  public boolean gaussian() {
    return law.noise().gaussian();
  }

  /**
   * Returns whether the error of a kernel is the same at every place: it is stationary, and no
   * fixed factor varies.
   */
  public boolean even() {
    return !norm().local() && !budget.modulation().varies();
  }

  /** Returns the number of axes. */
  public int dimension() {
    return domain().dimension();
  }

  /** Returns the reach whose cut-off takes a small part of the tolerance. */
  public double[] usualReach() {
    double limit = tolerance.value();
    return lengthened(
        norm()
            .reach(
                gaussian()
                    ? limit * limit / GAUSSIAN_CUT_OFF
                    : CUT_OFF_SHARE * Math.pow(limit, norm().order())));
  }

  /**
   * Lengthens a reach for a noise that grows outwards, and until it loses at most half of what the
   * field's mean may be off by.
   */
  public double[] lengthened(double[] usual) {
    double[] reach = budget.lengthened(usual);
    if (meanTolerance.isEmpty() || norm().local() || law.noise().cumulant(1).orElse(0) == 0) {
      return reach;
    }
    double[] wanted = Arrays.copyOf(norm().integrals().box(1, meanTolerance.getAsDouble() / 2), 3);
    return IntStream.range(0, 3).mapToDouble(axis -> Math.max(reach[axis], wanted[axis])).toArray();
  }

  /**
   * Returns a place of the domain that the probes visit: for an addressable field, of the whole
   * grid.
   */
  public double[] firstProbed() {
    double[] place = min.clone();
    context.wholeGrid().ifPresent(whole -> whole.locate(0, place));
    return place;
  }

  /**
   * Returns the weight of a tiling's cell that holds the singularity of a stationary kernel. The
   * kernel's mean there keeps the field's mean. Where that is not wanted, the mean of the s-th
   * power keeps the field's tails.
   *
   * @param means whether the scheme promises means on all its cells
   */
  public double centralWeight(Tiling tiling, boolean means) {
    SpatialFunction g = norm().at(min);
    double s = norm().order();
    if (s >= 1 && (means || law.noise().momentIndex() >= 2)) {
      return tiling.integrateCentre(g) / tiling.cellVolume();
    }
    double signed =
        tiling.integrateCentre(
                (x, y, z) -> Math.copySign(Math.pow(Math.abs(g.at(x, y, z)), s), g.at(x, y, z)))
            / tiling.cellVolume();
    return Math.copySign(Math.pow(Math.abs(signed), 1 / s), signed);
  }

  /** Returns lengths as a scenario writes them. */
  public List<Double> written(double[] lengths) {
    return Arrays.stream(lengths, 0, dimension()).boxed().toList();
  }

  /** Returns three coordinates of a place. */
  public double[] place(int index) {
    return geometry.place(index);
  }

  /**
   * Returns whether the field's mean and variance are the same everywhere, and known from the
   * kernel.
   */
  public boolean homogeneous() {
    return !norm().local() && law.noise().controlDensity().isEmpty();
  }

  /** Returns whether the field has a finite variance. */
  public boolean hasCovariance() {
    return law.noise().cumulant(2).isPresent() && (norm().local() || norm().squared().isPresent());
  }

  /** Runs a step for every place, shared out in chunks. */
  public void forEachPlace(Workers workers, IntConsumer step) {
    int size = (int) domain().size();

    workers.run(
        (size - 1) / PLACES_PER_TASK + 1,
        (worker, task) -> {
          for (int place = task * PLACES_PER_TASK;
              place < Math.min(size, (task + 1L) * PLACES_PER_TASK);
              place++) {
            step.accept(place);
          }
        });
  }
}
