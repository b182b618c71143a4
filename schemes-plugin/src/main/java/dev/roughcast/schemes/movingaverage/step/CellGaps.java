package dev.roughcast.schemes.movingaverage.step;

import dev.roughcast.api.domain.Metric;
import dev.roughcast.api.kernel.Holder;
import dev.roughcast.api.plan.ErrorKind;
import dev.roughcast.numerics.quadrature.Box;
import dev.roughcast.numerics.quadrature.Cubature;
import dev.roughcast.numerics.quadrature.SpatialFunction;
import dev.roughcast.schemes.movingaverage.error.KernelGap;
import dev.roughcast.schemes.movingaverage.error.KernelNorm;
import dev.roughcast.schemes.movingaverage.modulation.CellRule;
import dev.roughcast.schemes.movingaverage.modulation.HeldFactors;
import dev.roughcast.schemes.movingaverage.modulation.NoiseCell;
import dev.roughcast.schemes.movingaverage.modulation.RuleChooser;
import dev.roughcast.schemes.movingaverage.problem.MovingAverageProblem;
import dev.roughcast.schemes.movingaverage.stencil.CellSums;
import dev.roughcast.schemes.movingaverage.stencil.Tiling;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Integrates the gap between a kernel and a step function at one place, with the noise's fixed
 * factors or without. Not thread-safe.
 */
final class CellGaps {
  /**
   * The cells that stand for each shell, where one place serves for all and where many are tried.
   */
  private static final int QUOTA = 1 << 13;

  private static final int PROBE_QUOTA = 1 << 10;

  /** The evaluations for the same two cases. */
  private static final double EFFORT = 3e6;

  private static final double PROBE_EFFORT = 4e4;

  /**
   * The rule on a cell has at least this many nodes on each axis: two on each side of its centre.
   */
  private static final double LEAST_NODES = 4;

  /** A straight kernel attains the bound, which the quadrature may then pass by its own error. */
  private static final double QUADRATURE_SLACK = 1.001;

  /** No simple fraction, so that no centre lies where rounding would decide between two keys. */
  private static final double TIE_BREAK = 0.118;

  private static final Tiling.Values NO_WEIGHTS = (i, j, k) -> 0;
  private static final Held UNMODULATED = new Held(1, 0, false);

  /** A cell's fixed factors: see {@link HeldFactors}. */
  private record Held(double sigma, double misplaced, boolean rough) {}

  private final MovingAverageProblem problem;
  private final CellLattice cells;
  private final KernelNorm norm;
  private final Optional<HeldFactors> factors;
  private final int quota;
  private final double effort;
  private final Map<List<Long>, Held> held = new HashMap<>();

  CellGaps(
      MovingAverageProblem problem,
      CellLattice cells,
      Optional<HeldFactors> factors,
      boolean probing) {
    this.problem = problem;
    this.cells = cells;
    this.factors = factors;
    norm = problem.norm();
    quota = probing ? PROBE_QUOTA : QUOTA;
    effort = probing ? PROBE_EFFORT : EFFORT;
  }

  /** Integrates over the cells that carry a weight, and beyond. */
  KernelGap at(double[] place, Tiling tiling, Tiling.Values weights) {
    // A stationary kernel without factors has known integrals, beyond the cells too.
    boolean plain = !norm.local() && factors.isEmpty();
    Tiling all = plain ? tiling : withSurroundings(tiling);
    Cubature rule =
        tiling.rule(
            Math.max(
                Math.pow(LEAST_NODES, tiling.dimension()), effort / CellSums.visited(all, quota)));
    double tail = norm.outside(all.filled()) * (plain ? 1 : problem.budget().strengthAt(place));
    double total = plain ? norm.total() : integral(place, all, NO_WEIGHTS, rule) + tail;
    double error =
        integral(place, all, (i, j, k) -> tiling.contains(i, j, k) ? weights.at(i, j, k) : 0, rule)
            + tail;
    if (!Double.isFinite(error)) {
      throw KernelNorm.notFiniteNear(
          "the place " + Arrays.toString(Arrays.copyOf(place, problem.dimension())));
    }
    Optional<Holder> holder = problem.law().kernel().holder();
    double bound = Double.NaN;
    if (holder.isPresent() && factors.isEmpty()) {
      double outside =
          plain ? tail : Math.max(0, total - integral(place, tiling, NO_WEIGHTS, rule));
      bound = cells.rule().bound(holder.get(), tiling, norm.order()) + outside;
    }
    return new KernelGap(
        error > bound && error < QUADRATURE_SLACK * bound ? bound : error,
        total,
        bound,
        ErrorKind.EXACT);
  }

  /** Adds the cells beyond the reach on which the kernel may still count. */
  private Tiling withSurroundings(Tiling tiling) {
    double[] beyond = problem.budget().beyond(cells.reach());
    return tiling.grown(
        IntStream.range(0, 3).mapToDouble(axis -> beyond[axis] + cells.side()[axis] / 2).toArray());
  }

  private double integral(double[] place, Tiling over, Tiling.Values weights, Cubature rule) {
    SpatialFunction f = norm.at(place);
    Metric metric = norm.integrals().values().metric();
    double emptyBeyond =
        problem.law().kernel().support()
            + over.dimension() * new Box(new double[3], over.side()).size(metric) / 2;
    // In polar form the rule cannot miss a singularity, or a kernel much narrower than a cell.
    boolean polar =
        over.centred()
            && (norm.singular() || (!norm.local() && cells.tiling(problem.min()).count() == 1));
    RuleChooser rules = new RuleChooser();
    double[][] edges = NoiseCell.edges(over.side());
    return CellSums.sum(
        over,
        quota,
        (i, j, k) -> {
          double weight = weights.at(i, j, k);
          if (weight == 0
              && metric.squaredLength(over.centre(0, i), over.centre(1, j), over.centre(2, k))
                  > emptyBeyond * emptyBeyond) {
            return 0;
          }
          double[] lag = {over.centre(0, i), over.centre(1, j), over.centre(2, k)};
          Held own =
              factors.isEmpty() || weight == 0
                  ? UNMODULATED
                  : held(new double[] {place[0] - lag[0], place[1] - lag[1], place[2] - lag[2]});
          double level = weight * own.sigma;
          SpatialFunction difference = difference(f, place, level);
          double misplaced =
              own.misplaced == 0 ? 0 : own.misplaced * norm.raised(level) * over.cellVolume();
          if (polar && i == 0 && j == 0 && k == 0) {
            return misplaced + over.integrateCentre(difference);
          }
          CellRule cellRule =
              rules.next(
                  own.rough,
                  (cell, smooth) -> over.integrate(smooth, rule, i, j, k) / over.cellVolume());
          return misplaced
              + over.cellVolume() * cellRule.mean(new NoiseCell(lag, edges), difference);
        });
  }

  /** Returns the s-th power of the modulated kernel's distance from a level, by the lag. */
  private SpatialFunction difference(SpatialFunction f, double[] place, double level) {
    return factors.isEmpty()
        ? (x, y, z) -> norm.raised(f.at(x, y, z) - level)
        : problem.budget().departure(f, place, level);
  }

  private Held held(double[] centre) {
    double[] first = problem.firstProbed();
    // Half cells, since the centres may lie between the nodes.
    List<Long> key =
        IntStream.range(0, problem.dimension())
            .mapToObj(
                axis ->
                    Math.round(2 * (centre[axis] - first[axis]) / cells.side()[axis] + TIE_BREAK))
            .toList();
    return held.computeIfAbsent(
        key,
        any -> {
          NoiseCell cell = new NoiseCell(centre, NoiseCell.edges(cells.side()));
          return new Held(
              factors.orElseThrow().sigma(cell),
              factors.orElseThrow().misplaced(cell),
              factors.orElseThrow().rough(cell));
        });
  }
}
