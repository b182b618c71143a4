package dev.roughcast.schemes.movingaverage.step;

import dev.roughcast.api.domain.Metric;
import dev.roughcast.api.plan.ErrorKind;
import dev.roughcast.numerics.quadrature.Box;
import dev.roughcast.numerics.quadrature.Cubature;
import dev.roughcast.numerics.quadrature.SpatialFunction;
import dev.roughcast.schemes.movingaverage.error.KernelGap;
import dev.roughcast.schemes.movingaverage.error.KernelNorm;
import dev.roughcast.schemes.movingaverage.modulation.HeldFactors;
import dev.roughcast.schemes.movingaverage.modulation.Modulation;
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
    boolean whole = !norm.local() && factors.isEmpty();
    double[] beyond = problem.budget().beyond(cells.reach());
    Tiling all =
        whole
            ? tiling
            : tiling.grown(
                IntStream.range(0, 3)
                    .mapToDouble(axis -> beyond[axis] + cells.side()[axis] / 2)
                    .toArray());
    Cubature rule =
        tiling.rule(
            Math.max(Math.pow(4, tiling.dimension()), effort / CellSums.visited(all, quota)));
    double tail =
        norm.outside(all.filled())
            * (whole
                ? 1
                : norm.raised(
                    problem
                        .budget()
                        .modulation()
                        .strength(norm.order(), place[0], place[1], place[2])));
    double total = whole ? norm.total() : integral(place, all, (i, j, k) -> 0, rule) + tail;
    double error =
        integral(place, all, (i, j, k) -> tiling.contains(i, j, k) ? weights.at(i, j, k) : 0, rule)
            + tail;
    if (!Double.isFinite(error)) {
      throw KernelNorm.notFiniteNear(
          "the place " + Arrays.toString(Arrays.copyOf(place, problem.dimension())));
    }
    double bound =
        problem
            .law()
            .kernel()
            .holder()
            .filter(any -> factors.isEmpty())
            .map(
                holder ->
                    cells.rule().bound(holder, tiling, norm.order())
                        + (whole
                            ? tail
                            : Math.max(0, total - integral(place, tiling, (i, j, k) -> 0, rule))))
            .orElse(Double.NaN);
    // A straight kernel attains the bound, which the quadrature may then pass by its own error.
    return new KernelGap(
        error > bound && error < 1.001 * bound ? bound : error, total, bound, ErrorKind.EXACT);
  }

  private double integral(double[] place, Tiling over, Tiling.Values weights, Cubature rule) {
    SpatialFunction f = norm.at(place);
    Modulation modulation = problem.budget().modulation();
    Metric metric = norm.integrals().values().metric();
    double empty =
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
                  > empty * empty) {
            return 0;
          }
          Held own =
              factors.isEmpty() || weight == 0
                  ? new Held(1, 0, false)
                  : held(
                      new double[] {
                        place[0] - over.centre(0, i),
                        place[1] - over.centre(1, j),
                        place[2] - over.centre(2, k)
                      });
          double level = weight * own.sigma;
          SpatialFunction difference =
              factors.isEmpty()
                  ? (x, y, z) -> norm.raised(f.at(x, y, z) - level)
                  : (x, y, z) ->
                      norm.raised(
                              f.at(x, y, z)
                                      * modulation.sigma(place[0] - x, place[1] - y, place[2] - z)
                                  - level)
                          * modulation.density(place[0] - x, place[1] - y, place[2] - z);
          double misplaced =
              own.misplaced == 0 ? 0 : own.misplaced * norm.raised(level) * over.cellVolume();
          if (polar && i == 0 && j == 0 && k == 0) {
            return misplaced + over.integrateCentre(difference);
          }
          NoiseCell lags =
              new NoiseCell(
                  new double[] {over.centre(0, i), over.centre(1, j), over.centre(2, k)}, edges);
          return misplaced
              + over.cellVolume()
                  * rules
                      .next(
                          own.rough,
                          (cell, smooth) ->
                              over.integrate(smooth, rule, i, j, k) / over.cellVolume())
                      .mean(lags, difference);
        });
  }

  private Held held(double[] centre) {
    double[] first = problem.firstProbed();
    // Half cells, since the centres may lie between the nodes.
    List<Long> key =
        IntStream.range(0, problem.dimension())
            .mapToObj(
                axis -> Math.round(2 * (centre[axis] - first[axis]) / cells.side()[axis] + 0.118))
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
