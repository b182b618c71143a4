package dev.roughcast.schemes.gaussian.rings;

import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.scheme.FourierTransform;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * A circle of evenly spaced nodes whose first ones are a grid's longitudes.
 *
 * <p>It either closes after some whole turns of the sphere, or is shorter than one. On the first
 * kind every covariance of the sphere is valid. On the second, it is tapered beyond the grid's own
 * lags and wrapped, which is valid only if the circle is long enough for its range.
 *
 * @param step the degrees from a node to the next, which may be a little off the grid's own
 * @param kept the number of lags, from 0, that are not tapered
 */
record RingPeriod(int nodes, double step, int kept) {
  /** A circle closes if it misses whole turns by no more than this many degrees of rounding. */
  private static final double CLOSED = 1e-11;

  /** No circle has more nodes, since each takes a factor of its own. */
  private static final int MOST_NODES = 1 << 20;

  /** The shortest circle has this many times the grid's longitudes: 2, and room for the taper. */
  private static final double LEAST_PADDING = 2.5;

  /** Returns the circles that keep a grid's step, shortest first. Any last whole one is exact. */
  static List<RingPeriod> keepingStep(Grid grid, FourierTransform fourier) {
    if (grid.points(0) == 1) {
      return List.of(new RingPeriod(1, 360, 1));
    }
    double step = grid.spacing(0);
    List<RingPeriod> periods = new ArrayList<>();
    Optional<RingPeriod> whole = turns(grid).filter(period -> period.keepsStep(grid)).findFirst();
    // A circle of more than half the whole one saves too little to be worth a trial.
    double longest = Math.min(360 / step, whole.map(own -> own.nodes / 2).orElse(MOST_NODES));
    for (double nodes = LEAST_PADDING * grid.points(0); nodes <= longest; nodes *= 2) {
      periods.add(new RingPeriod(fourier.fastLength((int) nodes), step, grid.points(0)));
    }
    whole.ifPresent(periods::add);
    return periods;
  }

  /** Returns circles of whole turns, each longer and nearer to the grid's step than the last. */
  static Stream<RingPeriod> turns(Grid grid) {
    double step = grid.spacing(0);
    List<RingPeriod> periods = new ArrayList<>();
    double least = Double.POSITIVE_INFINITY;
    for (int turns = 1; turns * 360.0 / step <= MOST_NODES && least > CLOSED; turns++) {
      int nodes = (int) Math.max(1, Math.round(turns * 360.0 / step));
      double miss = Math.abs(nodes * step - turns * 360.0) / turns;
      if (miss < least / 2) {
        least = miss;
        periods.add(new RingPeriod(nodes, miss <= CLOSED ? step : turns * 360.0 / nodes, nodes));
      }
    }
    return periods.stream();
  }

  boolean keepsStep(Grid grid) {
    return grid.points(0) == 1 || step == grid.spacing(0);
  }

  boolean tapered() {
    return kept < nodes;
  }

  /** Returns the number of wavenumbers that differ, since k and nodes - k share a covariance. */
  int wavenumbers() {
    return nodes / 2 + 1;
  }

  /** Returns how many of the circle's wavenumbers one of those stands for. */
  int multiplicity(int wavenumber) {
    return wavenumber == 0 || 2 * wavenumber == nodes ? 1 : 2;
  }

  /**
   * Returns the weight of the covariance at a lag of up to half the circle. The rest goes to that
   * at the lag the other way round. Every derivative of the change is continuous.
   */
  double weight(int lag) {
    if (lag < kept) {
      return 1;
    }
    double along = (lag - kept + 1.0) / (nodes - 2.0 * (kept - 1));
    return 1 / (1 + Math.exp(1 / (1 - along) - 1 / along));
  }
}
