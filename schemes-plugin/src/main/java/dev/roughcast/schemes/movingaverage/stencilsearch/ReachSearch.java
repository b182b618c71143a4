package dev.roughcast.schemes.movingaverage.stencilsearch;

import dev.roughcast.api.Context;
import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.plan.Tolerance;
import dev.roughcast.api.scheme.FourierTransform;
import dev.roughcast.numerics.kernel.KernelIntegrals;
import dev.roughcast.schemes.movingaverage.covariance.ModelCovariance;
import dev.roughcast.schemes.movingaverage.covariance.StencilCovariance;
import dev.roughcast.schemes.movingaverage.stencil.KernelCells;
import dev.roughcast.schemes.movingaverage.stencil.Stencil;
import dev.roughcast.schemes.movingaverage.stencil.StencilRule;
import java.util.Arrays;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * Finds about the shortest reach whose covariance error meets a target. Not thread-safe.
 *
 * <p>The error is not the variance lost: at long lags it is more like its square root. But it is
 * close to a power of it, and the variance lost is cheap to compute. So that steers the search, and
 * the true error judges each step; two or three are usual.
 */
final class ReachSearch {
  /** The reaches that are tried, which ends a search whose predictions keep falling short. */
  private static final int MAX_STEPS = 8;

  /** Twice a reach, with a grid's own cells, must fit an int. */
  private static final int MAX_REACH = 1 << 29;

  /** The limits on a transform's cells, which the constructor explains. */
  private static final double CELLS_PER_NODE = 8;

  private static final double USUAL_CELLS = 1 << 24;
  private static final double STATED_CELLS = 1 << 26;
  private static final double ADDRESSABLE_SIDE = 1.5;

  /**
   * The error is first taken to be this power of the variance lost. That lies between the 1 of the
   * lag 0 and the 1/2 of the Cauchy-Schwarz bound.
   */
  private static final double FIRST_POWER = 0.6;

  /** About the inverse of that, for the first reach. */
  private static final double LONG_LAG_POWER = 1.5;

  /** A lower power between two steps would predict a needlessly long reach. */
  private static final double LOWEST_POWER = 0.3;

  /** Each step aims at this share of its goal, since a near miss costs two more transforms. */
  private static final double AIM = 0.85;

  /**
   * The error can stay level over several cells, so step n cuts the variance lost by at least the
   * n-th power of this.
   */
  private static final double LEAST_REDUCTION = 0.8;

  /** Where the cells alone miss the target, the error may exceed theirs by this factor. */
  private static final double CELL_ERROR_SLACK = 1.1;

  /** A longer reach that leaves this share of the error has gained nothing to speak of. */
  private static final double NO_GAIN = 0.95;

  /** From this many times the target, an error that the cells cause is not worth pursuing. */
  private static final double FAR_OFF = 1.5;

  /** These narrow the last doubling of a reach to about 1% of it. */
  private static final int BISECTIONS = 6;

  /** An advised reach aims at this share of the target, since nothing checks it. */
  private static final double ADVICE_AIM = 0.7;

  private final KernelIntegrals integrals;
  private final Grid grid;
  private final ModelCovariance model;
  private final FourierTransform fourier;
  private final Context context;
  private final double budget;

  /**
   * Prepares a search. It tries no transform of more than 8 times the grid's cells or, if that is
   * more, 2^24 cells (2^26 for a stated tolerance). An addressable field's reach stays within a
   * quarter of its stand-in grid. The limit does not depend on the machine.
   */
  ReachSearch(KernelCells cells, Tolerance tolerance, FourierTransform fourier, Context context) {
    integrals = cells.integrals();
    grid = cells.grid();
    model = new ModelCovariance(integrals, grid);
    this.fourier = fourier;
    this.context = context;
    double usual = tolerance.stated() ? STATED_CELLS : USUAL_CELLS;
    budget =
        context.addressable()
            ? Math.pow(ADDRESSABLE_SIDE, grid.dimension()) * (double) grid.size()
            : Math.max(CELLS_PER_NODE * (double) grid.size(), usual);
  }

  /** Returns the model's covariance. */
  ModelCovariance model() {
    return model;
  }

  /** Returns the cells of noise that a grid needs for a reach. */
  static double cells(Grid grid, int[] reach) {
    return IntStream.range(0, 3)
        .mapToDouble(axis -> grid.points(axis) + 2.0 * reach[axis])
        .reduce(1, (a, b) -> a * b);
  }

  /** Returns whether a reach is within the search's budget. */
  boolean affords(int[] reach) {
    return cells(grid, reach) <= budget;
  }

  /** Returns the stencil of a given reach. */
  MeasuredStencil at(StencilRule rule, int[] reach) {
    double[] lengths = StencilCovariance.lengths(grid, reach);
    context.requireMemory(
        24 * lengths[0] * lengths[1] * lengths[2],
        "a kernel that reaches "
            + Arrays.toString(Arrays.copyOf(reach, grid.dimension()))
            + " cells");

    Stencil stencil = rule.stencil(reach);
    StencilCovariance covariance = StencilCovariance.of(stencil, grid, fourier);
    double lost = lost(reach);
    double cellError = Math.abs(covariance.at(0, 0, 0) / model.variance() + lost - 1);
    return new MeasuredStencil(
        rule, stencil, covariance, model.gap(covariance, 1), lost, cellError);
  }

  /** Returns the first stencil that meets the target, or the last that was worth trying. */
  MeasuredStencil search(StencilRule rule, double target) {
    MeasuredStencil measured = at(rule, firstReach(rule, target));
    double power = FIRST_POWER;
    for (int step = 1; step < MAX_STEPS; step++) {
      // Where the cells alone miss the target, it is enough that the cut-off adds little.
      double goal =
          measured.cellError() < target
              ? target
              : CELL_ERROR_SLACK * measured.cellError() + target / 2;
      int[] reach = measured.stencil().reach().half();
      if (measured.error() <= goal || measured.lost() == 0) {
        break;
      }

      double share =
          Math.min(
              Math.pow(AIM * goal / measured.error(), 1 / power), Math.pow(LEAST_REDUCTION, step));
      int[] longer = losing(measured.lost() * share, reach);
      if (Arrays.equals(longer, reach)) {
        break;
      }
      MeasuredStencil next = at(rule, longer);
      boolean hopeless =
          2 * Math.sqrt(next.lost()) < next.error() - goal
              || (next.error() > FAR_OFF * target && next.limitedByCells());
      if (next.error() > NO_GAIN * measured.error() && hopeless) {
        // The longer reach has shown what the cells do at other lags than 0.
        return new MeasuredStencil(
            rule,
            measured.stencil(),
            measured.covariance(),
            measured.error(),
            measured.lost(),
            next.error());
      }
      double observed =
          Math.log(next.error() / measured.error()) / Math.log(next.lost() / measured.lost());
      power = observed > LOWEST_POWER ? Math.min(1, observed) : LOWEST_POWER;
      measured = next;
    }
    return measured;
  }

  /**
   * The variance lost is the error at the lag 0, and gets half the target. If the grid has lags as
   * long as that reach, the error there is larger, so the search starts further out.
   */
  private int[] firstReach(StencilRule rule, double target) {
    int[] shortest = losing(target / 2, rule.leastReach());
    boolean longLags =
        IntStream.range(0, grid.dimension()).anyMatch(axis -> grid.points(axis) > shortest[axis]);
    return longLags ? losing(Math.pow(target, LONG_LAG_POWER) / 2, shortest) : shortest;
  }

  /**
   * Returns about the shortest reach from {@code least} on that loses this share, within budget.
   */
  int[] losing(double share, int[] least) {
    return losing(share, least, budget);
  }

  private int[] losing(double share, int[] least, double limit) {
    Predicate<int[]> affordable =
        reach -> cells(grid, reach) <= limit && Arrays.stream(reach).max().orElse(0) < MAX_REACH;
    Predicate<int[]> enough = reach -> !affordable.test(reach) || lost(reach) <= share;
    if (enough.test(least)) {
      return least;
    }
    double low = 0;
    double high = Double.POSITIVE_INFINITY;
    for (int axis = 0; axis < grid.dimension(); axis++) {
      high = Math.min(high, (least[axis] + 1) * grid.spacing(axis) / extent(axis));
    }
    while (!enough.test(reach(high, least))) {
      low = high;
      high *= 2;
    }
    for (int i = 0; i < BISECTIONS; i++) {
      double middle = (low + high) / 2;
      if (enough.test(reach(middle, least))) {
        high = middle;
      } else {
        low = middle;
      }
    }
    return affordable.test(reach(high, least)) ? reach(high, least) : reach(low, least);
  }

  /**
   * Returns a reach that would about meet the target, if the cut-off is what a stencil suffers
   * from.
   */
  int[] suggestion(MeasuredStencil measured, double target) {
    double ratio = ADVICE_AIM * target / measured.error();
    return losing(
        measured.lost() * ratio * ratio, measured.stencil().reach().half(), Double.MAX_VALUE);
  }

  /** The box around the ball of this radius in the kernel's metric. */
  private int[] reach(double radius, int[] least) {
    int[] reach = least.clone();
    for (int axis = 0; axis < grid.dimension(); axis++) {
      double cells = Math.ceil(radius * extent(axis) / grid.spacing(axis) - 0.5);
      reach[axis] = (int) Math.min(MAX_REACH, Math.max(least[axis], cells));
    }
    return reach;
  }

  private double extent(int axis) {
    return integrals.values().metric().extent(axis);
  }

  private double lost(int[] reach) {
    double[] half = new double[grid.dimension()];
    Arrays.setAll(half, axis -> (reach[axis] + 0.5) * grid.spacing(axis));
    return integrals.shareOutside(half);
  }
}
