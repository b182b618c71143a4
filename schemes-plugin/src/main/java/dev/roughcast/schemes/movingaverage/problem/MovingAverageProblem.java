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
import dev.roughcast.schemes.movingaverage.error.ErrorBudget;
import dev.roughcast.schemes.movingaverage.error.KernelNorm;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/** What a scheme for any noise works from. Not thread-safe. */
public record MovingAverageProblem(
    MovingAverage law,
    Geometry geometry,
    Tolerance tolerance,
    OptionalDouble meanTolerance,
    ErrorBudget budget,
    double[] min,
    double[] max,
    Context context) {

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
                law.noise().gaussian()
                    ? limit * limit / 9
                    : 0.1 * Math.pow(limit, norm().order())));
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
    int chunk = 256;
    workers.run(
        (size - 1) / chunk + 1,
        (worker, task) -> {
          for (int place = task * chunk; place < Math.min(size, (task + 1L) * chunk); place++) {
            step.accept(place);
          }
        });
  }
}
