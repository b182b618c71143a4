package dev.roughcast.schemes.movingaverage.covariance;

import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.kernel.Covariance;
import dev.roughcast.api.plan.ErrorKind;
import dev.roughcast.numerics.kernel.KernelIntegrals;
import dev.roughcast.numerics.kernel.LagEvaluator;
import dev.roughcast.numerics.quadrature.SpatialFunction;
import dev.roughcast.schemes.gaussian.circulant.LatticeCovariance;
import dev.roughcast.support.plan.ErrorFigure;
import dev.roughcast.support.plan.Lazy;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.PriorityQueue;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A kernel's own covariance at a grid's lags, and its gap to a scheme's. Not thread-safe. */
public final class ModelCovariance {
  /** Up to this many lags, each is worth a cubature of its own. */
  private static final int FEW_LAGS = 150;

  /** Of more, so many of those that look worst get one. */
  private static final int SUSPECTS = 10;

  /** Where several windows are searched in turn, each checks fewer. */
  private static final int WINDOW_SUSPECTS = 3;

  /** Beyond the scheme's range, lags grow by this factor, which follows a smooth tail closely. */
  private static final double TAIL_GROWTH = 1.02;

  /** Lags that each need a cubature grow much faster along the axes. */
  private static final double AXIS_GROWTH = 2.5;

  /**
   * A variogram is a difference of covariances. Below these shares of the variance, it is lost in
   * the rounding of a closed form, or in the error of a quadrature.
   */
  private static final double LEAST_EXACT_INCREMENT = 1e-9;

  private static final double LEAST_INTEGRATED_INCREMENT = 1e-4;

  private final KernelIntegrals integrals;
  private final Lazy<Covariance> quick;
  private final int[] skipped;
  private final int suspects;
  private final Grid grid;
  private final SpatialFunction covariance;
  private final double variance;
  private final boolean closedForm;
  private final boolean everyLag;
  private final boolean mirrored;

  /** Takes the kernel's closed form if it has one, and quadrature otherwise. */
  public ModelCovariance(KernelIntegrals integrals, Grid grid) {
    this(integrals, grid, new int[] {-1, -1, -1}, SUSPECTS, new Lazy<>());
  }

  private ModelCovariance(
      KernelIntegrals integrals, Grid grid, int[] skipped, int suspects, Lazy<Covariance> quick) {
    this.suspects = suspects;
    this.grid = grid;
    this.skipped = skipped;
    this.quick = quick;
    this.integrals = integrals;
    variance = integrals.squaredNorm();
    Optional<Covariance> known = integrals.kernel().covariance();
    closedForm = known.isPresent();
    mirrored = integrals.values().mirrored();
    if (known.isPresent()) {
      covariance = new LagEvaluator(known.get(), grid.dimension());
      everyLag = true;
    } else {
      covariance = integrals.covariance();
      everyLag =
          integrals.covariance().tabulated() || grid.size() << (grid.dimension() - 1) <= FEW_LAGS;
    }
  }

  /**
   * Returns the same on another grid, whose {@link #gap} leaves out the lags up to so many steps on
   * every axis.
   */
  public ModelCovariance beyond(Grid other, int[] steps) {
    return new ModelCovariance(integrals, other, steps, WINDOW_SUSPECTS, quick);
  }

  private boolean counts(int i, int j, int k) {
    return Math.abs(i) > skipped[0] || Math.abs(j) > skipped[1] || Math.abs(k) > skipped[2];
  }

  /** Returns the variance. */
  public double variance() {
    return variance;
  }

  /** Returns how {@link #gap} is found. */
  public ErrorKind kind() {
    return everyLag ? ErrorKind.EXACT : ErrorKind.PROBES;
  }

  /** Returns the covariance at a lag, in the grid's steps. */
  public double at(int i, int j, int k) {
    return covariance.at(i * grid.spacing(0), j * grid.spacing(1), k * grid.spacing(2));
  }

  /** Returns the largest |factor times the scheme's covariance - this one|, over the variance. */
  public double gap(LatticeCovariance scheme, double factor) {
    double[] largest = new double[1];
    if (everyLag) {
      forEachLag(
          scheme,
          (i, j, k) -> {
            double gap = Math.abs(factor * scheme.at(i, j, k) - at(i, j, k));
            if (!(gap <= largest[0])) {
              largest[0] = Math.max(largest[0], gap);
            }
          });
    } else {
      largest[0] = ErrorFigure.PROBE_MARGIN * searchLags(scheme, factor);
    }
    return largest[0] / variance + (closedForm ? 0 : integrals.covariance().error());
  }

  private interface LagAction {
    void at(int i, int j, int k);
  }

  private record Lag(int[] steps, double gap) {}

  private void forEachLag(LatticeCovariance scheme, LagAction action) {
    int[] xs = lags(0, scheme.range(0), TAIL_GROWTH);
    int[] ys = lags(1, scheme.range(1), TAIL_GROWTH);
    for (int k : lags(2, scheme.range(2), TAIL_GROWTH)) {
      for (int j : ys) {
        along(xs, j, k, action);
        if (j > 0 && k > 0 && !mirrored) {
          along(xs, -j, k, action);
        }
      }
    }
  }

  private void along(int[] xs, int j, int k, LagAction action) {
    for (int i : xs) {
      if (!counts(i, j, k)) {
        continue;
      }
      action.at(i, j, k);
      if (i > 0 && !mirrored && (j != 0 || k != 0)) {
        action.at(-i, j, k);
      }
    }
  }

  /**
   * Screens every lag by a quick covariance, integrates at those that look worst and along the
   * axes, where that covariance's own error may hide the scheme's, and climbs from the worst of
   * all.
   */
  private double searchLags(LatticeCovariance scheme, double factor) {
    Function<int[], Lag> checked =
        h ->
            new Lag(
                h,
                counts(h[0], h[1], h[2])
                    ? Math.abs(factor * scheme.at(h[0], h[1], h[2]) - at(h[0], h[1], h[2]))
                    : 0);
    Comparator<Lag> byGap = Comparator.comparingDouble(Lag::gap);
    List<int[]> starts = new ArrayList<>(suspects(scheme, factor));
    for (int axis = 0; axis < grid.dimension(); axis++) {
      for (int length : lags(axis, 1, AXIS_GROWTH)) {
        int[] h = new int[3];
        h[axis] = length;
        starts.add(h);
      }
    }
    Lag worst = starts.stream().map(checked).max(byGap).orElseThrow();
    for (int step = 0; step < suspects; step++) {
      Lag next = beside(worst.steps).map(checked).max(byGap).orElse(worst);
      if (!(next.gap > worst.gap)) {
        break;
      }
      worst = next;
    }
    return worst.gap;
  }

  private Stream<int[]> beside(int[] lag) {
    return IntStream.range(0, 6)
        .mapToObj(
            n -> {
              int[] moved = lag.clone();
              moved[n / 2] += 2 * (n % 2) - 1;
              return moved;
            })
        .filter(h -> IntStream.range(0, 3).allMatch(axis -> Math.abs(h[axis]) < grid.points(axis)));
  }

  private List<int[]> suspects(LatticeCovariance scheme, double factor) {
    LagEvaluator screen =
        new LagEvaluator(quick.get(() -> QuickCovariance.of(integrals)), grid.dimension());
    PriorityQueue<Lag> worst = new PriorityQueue<>(Comparator.comparingDouble(Lag::gap));
    forEachLag(
        scheme,
        (i, j, k) -> {
          double gap =
              Math.abs(
                  factor * scheme.at(i, j, k)
                      - screen.at(i * grid.spacing(0), j * grid.spacing(1), k * grid.spacing(2)));
          if (worst.size() < suspects || gap > worst.element().gap) {
            worst.add(new Lag(new int[] {i, j, k}, gap));
            if (worst.size() > suspects) {
              worst.remove();
            }
          }
        });
    return worst.stream().map(Lag::steps).toList();
  }

  /**
   * Returns every lag of an axis to just beyond {@code dense}, and growing steps from there to the
   * last. Beyond a scheme's range only the model's smooth tail is left to look at.
   */
  private int[] lags(int axis, double dense, double growth) {
    int last = grid.points(axis) - 1;
    IntStream.Builder lags = IntStream.builder();
    for (double lag = 0; lag < last; lag = lag <= dense ? lag + 1 : Math.ceil(lag * growth)) {
      lags.add((int) lag);
    }
    return lags.add(last).build().toArray();
  }

  /**
   * Returns the largest relative error in the variance of the difference between neighbours, which
   * sets the roughness; nothing if the model's value is too small to be computed.
   */
  public OptionalDouble incrementError(LatticeCovariance scheme) {
    DoubleStream.Builder errors = DoubleStream.builder();
    for (int axis = 0; axis < 3; axis++) {
      int[] h = new int[3];
      h[axis] = 1;
      double model = grid.points(axis) > 1 ? variance - at(h[0], h[1], h[2]) : 0;
      if (model > (closedForm ? LEAST_EXACT_INCREMENT : LEAST_INTEGRATED_INCREMENT) * variance) {
        errors.add(Math.abs((scheme.at(0, 0, 0) - scheme.at(h[0], h[1], h[2])) / model - 1));
      }
    }
    return errors.build().max();
  }
}
