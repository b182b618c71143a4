package dev.roughcast.schemes.movingaverage.error;

import dev.roughcast.api.plan.Moment;
import dev.roughcast.schemes.movingaverage.modulation.CellRule;
import dev.roughcast.schemes.movingaverage.modulation.HeldFactors;
import dev.roughcast.schemes.movingaverage.modulation.Modulation;
import dev.roughcast.schemes.movingaverage.modulation.NoiseCell;
import dev.roughcast.schemes.movingaverage.modulation.RuleChooser;
import dev.roughcast.schemes.movingaverage.stencil.CellSums;
import dev.roughcast.schemes.movingaverage.stencil.Tiling;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/** Weights on a lattice of equal cells. Not thread-safe. */
public abstract class LatticeWeighting implements Weighting {
  /** The cells that stand for each shell, in a probe and in a figure that is reported. */
  private static final int QUOTA = 512;

  private static final int WHOLE_QUOTA = 1 << 15;

  /** The evaluations of one probe, apart from those beside the places. */
  private static final double EFFORT = 1e4;

  /** The panels per axis of the cells beside a place, in 1, 2 and 3 dimensions. */
  private static final int[] NEAR_PANELS = {64, 8, 2};

  private record Held(Moment variance, boolean rough) {}

  private static final Held PLAIN = new Held(Probes.UNIT, false);

  /** Squared distances, in cells, that are this close differ by rounding. */
  private static final double TIE = 1e-6;

  private record Key(long i, long j, long k) {}

  private final HeldFactors held;
  private final Modulation modulation;
  private final double[] origin;
  private final double[] beyond;
  private final Map<Key, Held> known = new HashMap<>();

  /**
   * Prepares to integrate as far as {@code beyond} from a place, on the lattice that has a cell's
   * centre at {@code origin}.
   */
  protected LatticeWeighting(HeldFactors held, double[] origin, double[] beyond) {
    this.held = held;
    modulation = held.modulation();
    this.origin = origin;
    this.beyond = beyond;
  }

  /** Returns the cells that carry a weight at a place. */
  protected abstract Tiling tiling(double[] place);

  /**
   * Returns the products of two places' weights, by the cells of the first one's tiling; 0 beyond
   * it.
   */
  protected abstract Tiling.Values products(double[] a, double[] b);

  @Override
  public final double integrate(double[] a, double[] b, boolean whole, Integrand term) {
    int quota = whole ? WHOLE_QUOTA : QUOTA;
    return Arrays.equals(a, b)
        ? 2 * nearer(a, a, a, quota, term)
        : nearer(a, b, a, quota, term) + nearer(b, a, a, quota, term);
  }

  /**
   * Each place takes the cells that are nearer to it, where its shells are fine; a tie is shared.
   */
  private double nearer(double[] own, double[] other, double[] first, int quota, Integrand term) {
    Tiling tiling = tiling(own).grown(beyond);
    Tiling.Values products = products(own, other);
    double[] side = tiling.side();
    double[][] edges = NoiseCell.edges(side);
    int dimension = tiling.dimension();
    int near = NEAR_PANELS[dimension - 1];
    int far = farPanels(tiling, quota);
    CellRule nearRule = CellRule.gauss(near);
    CellRule farRule = CellRule.gauss(far);
    RuleChooser rules = new RuleChooser();
    return tiling.cellVolume()
        * CellSums.sum(
            tiling,
            quota,
            (i, j, k) -> {
              double[] lag = {tiling.centre(0, i), tiling.centre(1, j), tiling.centre(2, k)};
              double lead = lead(own, other, lag, side, dimension);
              if (lead < -TIE) {
                return 0;
              }
              NoiseCell cell = new NoiseCell(lag, edges).seenFrom(own);
              boolean beside = Math.max(Math.abs(i), Math.max(Math.abs(j), Math.abs(k))) <= 1;
              NoiseCell lags = new NoiseCell(lagFrom(first, own, lag), edges);
              double product = products.at(i, j, k);
              Held factors = product == 0 ? PLAIN : held(cell, side);
              return (lead > TIE ? 1 : 0.5)
                  * term.of(
                      lags,
                      rules.next(factors.rough, beside ? nearRule : farRule),
                      product,
                      factors.variance);
            });
  }

  /** Returns the panels per axis that the effort allows on a cell that is not beside the place. */
  private static int farPanels(Tiling tiling, int quota) {
    int dimension = tiling.dimension();
    double nodes = Math.pow(EFFORT / CellSums.visited(tiling, quota), 1.0 / dimension);
    return (int) Math.max(1, Math.min(NEAR_PANELS[dimension - 1], nodes / 2));
  }

  /**
   * Returns by how much a cell's squared distance from the other place exceeds that from its own,
   * in cells.
   */
  private static double lead(
      double[] own, double[] other, double[] lag, double[] side, int dimension) {
    double lead = 0;
    for (int axis = 0; axis < dimension; axis++) {
      double apart = (other[axis] - own[axis]) / side[axis];
      lead += apart * (apart + 2 * lag[axis] / side[axis]);
    }
    return lead;
  }

  /** Turns a lag from one place into that from another. */
  private static double[] lagFrom(double[] place, double[] own, double[] lag) {
    return new double[] {
      lag[0] + (place[0] - own[0]), lag[1] + (place[1] - own[1]), lag[2] + (place[2] - own[2])
    };
  }

  private Held held(NoiseCell cell, double[] side) {
    if (!modulation.varies()) {
      return PLAIN;
    }
    long[] at = new long[3];
    for (int axis = 0; axis < cell.dimension(); axis++) {
      at[axis] = Math.round((cell.centre()[axis] - origin[axis]) / side[axis]);
    }
    return known.computeIfAbsent(
        new Key(at[0], at[1], at[2]),
        any ->
            new Held(new Moment(held.trueVariance(cell), held.variance(cell)), held.rough(cell)));
  }
}
