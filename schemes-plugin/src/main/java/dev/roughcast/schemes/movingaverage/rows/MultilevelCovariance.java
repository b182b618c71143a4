package dev.roughcast.schemes.movingaverage.rows;

import dev.roughcast.api.plan.ErrorKind;
import dev.roughcast.api.scheme.FourierTransform;
import dev.roughcast.numerics.kernel.KernelIntegrals;
import dev.roughcast.schemes.movingaverage.covariance.ModelCovariance;
import dev.roughcast.schemes.movingaverage.levels.CellBox;
import dev.roughcast.schemes.movingaverage.levels.KernelShares;
import dev.roughcast.schemes.movingaverage.levels.Lattices;
import dev.roughcast.schemes.movingaverage.levels.Levels;
import dev.roughcast.schemes.movingaverage.levels.Splitting;
import dev.roughcast.support.plan.ErrorFigure;
import java.util.Arrays;
import java.util.Comparator;
import java.util.function.BiFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * How far the multilevel sum's covariance is from the model's, for a unit noise that is not
 * modulated.
 *
 * <p>The sum is not quite stationary, so several nodes are probed. A pass over a large grid would
 * cost as much as a sample, so the probes run on a window of it, whose levels have the same
 * stencils. Lags beyond that window are probed on a window of a coarser level, and so on: at such
 * lags the finer levels matter only through their means over a cell. Not thread-safe.
 */
public final class MultilevelCovariance {
  /**
   * The most nodes of a window in 1, 2 and 3 dimensions. With its margins, a pass over one takes
   * some 20 ms.
   */
  private static final double[] WINDOW_NODES = {1 << 13, 1 << 14, 24 * 24 * 24};

  /**
   * The nodes that are probed in each window. In a volume a pass costs most, and each lag is seen
   * in more directions.
   */
  private static final int[] PROBES = {16, 8, 2};

  /**
   * A window on coarse cells errs by about 1 / (12 n^2) of the covariance's fall at a lag of n
   * cells, so it is used only from this many of the smoothing radii on, in 1, 2 and 3 dimensions. A
   * volume's windows are too small for more.
   */
  private static final double[] LEAST_RADII = {8, 2.5, 0.9};

  /** A window is cut down by this factor at a time. */
  private static final double SHORTENING = 0.9;

  /**
   * The smoothing for which the windows' sizes are given. They grow with it, so that they are as
   * accurate as the sum.
   */
  private static final double USUAL_SMOOTHING = 6;

  private final Splitting splitting;
  private final ModelCovariance model;
  private final LagRange shortLags;
  private final double error;

  /** Measures the sum on a box of nodes of level 0. */
  public MultilevelCovariance(
      KernelIntegrals integrals,
      Splitting splitting,
      KernelShares kernel,
      CellBox nodes,
      FourierTransform fourier) {
    this.splitting = splitting;
    Lattices lattices = splitting.lattices();
    model = new ModelCovariance(integrals, lattices.grid(0, nodes));
    BiFunction<Integer, CellBox, LagRange> probe =
        (level, window) ->
            new LagRange(
                Levels.under(splitting, level, window),
                kernel,
                fourier,
                PROBES[lattices.dimension() - 1],
                integrals.values().mirrored());
    int level = 0;
    CellBox all = nodes;
    CellBox window = window(level, all);
    shortLags = probe.apply(level, window);
    double worst = gap(shortLags, level, all, window, new int[] {-1, -1, -1});
    while (level < splitting.top() && !window.contains(all)) {
      double[] seen = seen(level, window, all);
      do {
        all = all.coarsened(lattices.doubles(level++));
      } while (level < splitting.top()
          && resolves(level + 1, seen)
          && !window(level, all).contains(all));
      window = window(level, all);
      double[] sides = lattices.sides(level);
      int[] skipped = IntStream.range(0, 3).map(axis -> (int) (seen[axis] / sides[axis])).toArray();
      worst = Math.max(worst, gap(probe.apply(level, window), level, all, window, skipped));
    }
    error = worst;
  }

  /**
   * Returns the longest lags of a window in model units, with infinity on an axis that it spans.
   */
  private double[] seen(int level, CellBox window, CellBox all) {
    return IntStream.range(0, 3)
        .mapToDouble(
            axis ->
                window.count()[axis] < all.count()[axis]
                    ? (window.count()[axis] - 1) * splitting.lattices().sides(level)[axis]
                    : Double.POSITIVE_INFINITY)
        .toArray();
  }

  /** Returns whether a level's cells are fine enough for the lags beyond those seen. */
  private boolean resolves(int level, double[] seen) {
    double[] least =
        splitting
            .lattices()
            .around(LEAST_RADII[splitting.lattices().dimension() - 1] * splitting.radius(level));
    return IntStream.range(0, 3).allMatch(axis -> seen[axis] >= least[axis]);
  }

  /**
   * Cuts some nodes down to a window that is about round as the kernel sees it. On the top level it
   * keeps every lag that the stencil links.
   */
  private CellBox window(int level, CellBox all) {
    Lattices lattices = splitting.lattices();
    double most =
        WINDOW_NODES[lattices.dimension() - 1]
            * Math.pow(
                Math.max(1, splitting.smoothing() / USUAL_SMOOTHING),
                Math.min(2, lattices.dimension()));
    double[] sides = lattices.sides(level);
    double[] unit = lattices.around(1);
    int[] count = all.count().clone();
    while (new CellBox(all.first(), count).size() > most) {
      int longest =
          IntStream.range(0, lattices.dimension())
              .boxed()
              .max(Comparator.comparingDouble(axis -> (count[axis] - 1) * sides[axis] / unit[axis]))
              .orElseThrow();
      count[longest] = (int) (SHORTENING * count[longest]);
    }
    if (level == splitting.top()) {
      int[] half = splitting.half(level);
      Arrays.setAll(
          count, axis -> Math.min(all.count()[axis], Math.max(count[axis], 2 * half[axis] + 1)));
    }
    return new CellBox(all.first(), count);
  }

  private double gap(LagRange range, int level, CellBox all, CellBox window, int[] skipped) {
    ModelCovariance own =
        model.beyond(
            splitting.lattices().grid(level, level == splitting.top() ? all : window), skipped);
    // Where each lag costs a cubature, one search must serve for both ends of the range.
    return own.kind() == ErrorKind.EXACT
        ? ErrorFigure.PROBE_MARGIN
            * Math.max(own.gap(range.between(0), 1), own.gap(range.between(1), 1))
        : own.gap(range.between(0.5), 1)
            + ErrorFigure.PROBE_MARGIN * range.spread() / 2 / own.variance();
  }

  /** Returns the model's covariance at the lags of level 0. */
  public ModelCovariance model() {
    return model;
  }

  /** Returns the largest gap to the model, over its variance. */
  public ErrorFigure error() {
    return new ErrorFigure(error, ErrorKind.PROBES);
  }

  /** Returns the least and the greatest variance of the probed nodes. */
  public DoubleStream variances() {
    return DoubleStream.of(shortLags.between(0).at(0, 0, 0), shortLags.between(1).at(0, 0, 0));
  }

  /**
   * Returns a typical covariance at a lag of level 0. Beyond the first window it is the model's.
   */
  double typical(int i, int j, int k) {
    return shortLags.has(i, j, k) ? shortLags.between(0.5).at(i, j, k) : model.at(i, j, k);
  }
}
