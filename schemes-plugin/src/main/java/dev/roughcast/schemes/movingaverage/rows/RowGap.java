package dev.roughcast.schemes.movingaverage.rows;

import dev.roughcast.api.plan.ErrorKind;
import dev.roughcast.numerics.quadrature.SpatialFunction;
import dev.roughcast.schemes.movingaverage.error.KernelGap;
import dev.roughcast.schemes.movingaverage.error.KernelNorm;
import dev.roughcast.schemes.movingaverage.levels.KernelShares;
import dev.roughcast.schemes.movingaverage.levels.Levels;
import dev.roughcast.schemes.movingaverage.modulation.CellRule;
import dev.roughcast.schemes.movingaverage.modulation.HeldFactors;
import dev.roughcast.schemes.movingaverage.modulation.RuleChooser;
import dev.roughcast.schemes.movingaverage.problem.MovingAverageProblem;
import dev.roughcast.schemes.movingaverage.stencil.Tiling;
import dev.roughcast.support.text.NumberText;
import java.util.Arrays;
import java.util.function.Function;

/**
 * The L^s distance from a kernel to the multilevel sum's weights, with the noise's fixed factors.
 * Not thread-safe.
 */
public final class RowGap {
  /**
   * The points that stand for each shell, where a few nodes serve for all and where many are tried.
   */
  private static final int POINTS = 1 << 12;

  private static final int PROBE_POINTS = 1 << 9;

  /** The panels per axis of the cells near a node, in 1, 2 and 3 dimensions. */
  private static final int[] NEAR_PANELS = {32, 4, 2};

  private final MovingAverageProblem problem;
  private final Levels levels;
  private final KernelShares kernel;
  private final RingSamples samples;
  private final boolean varies;
  private final Function<Levels.RingCell, Double> sigmas;
  private final Function<Levels.RingCell, Boolean> rough;
  private final CellRule near;

  /** The errors so far on the finest cells, and on all coarser ones. */
  private final double[] parts = new double[2];

  /** Prepares to integrate as far as an extent from a node. */
  public RowGap(
      MovingAverageProblem problem, RingFactors factors, KernelShares kernel, double[] extent) {
    this.problem = problem;
    levels = factors.levels();
    this.kernel = kernel;
    near = CellRule.gauss(NEAR_PANELS[problem.dimension() - 1]);
    samples = new RingSamples(levels, extent);
    varies = problem.budget().modulation().varies();
    sigmas = varies ? factors.remembering(HeldFactors::sigma) : cell -> 1.0;
    rough = varies ? factors.remembering(HeldFactors::rough) : cell -> false;
  }

  /**
   * Returns the gap at the worst node that is found. With no factors that is a corner, which has
   * the coarse rings nearest.
   */
  public KernelGap worst(double probeCells) {
    return varies
        ? KernelGap.worst(problem.budget().probes(), probeCells, this::at)
        : at(problem.min()).worse(at(problem.max()));
  }

  /**
   * Returns whether, at the nodes tried so far, coarse cells caused more of the error than the
   * finest.
   */
  public boolean mostlyOnRings() {
    return parts[1] > parts[0];
  }

  private KernelGap at(double[] node) {
    KernelNorm norm = problem.norm();
    NodeRow row = NodeRow.of(levels, kernel, levels.lattices().cellAt(0, node));
    double error = norm.outside(samples.covered()) * problem.budget().strengthAt(node);
    double total = varies ? error : norm.total();
    RuleChooser rules = new RuleChooser();
    for (RingSamples.Visit visit : samples.about(node, varies ? PROBE_POINTS : POINTS)) {
      CellRule rule =
          rules.next(visit.steps().isPresent() && visit.ring().map(rough).orElse(false), near);
      double part =
          departure(
              node,
              visit,
              rule,
              visit.ring().map(cell -> row.weight(cell) * sigmas.apply(cell)).orElse(0.0));
      visit.ring().ifPresent(cell -> parts[Math.min(1, cell.position())] += part);
      error += part;
      total += varies ? departure(node, visit, rule, 0) : 0;
    }
    if (!Double.isFinite(error)) {
      throw KernelNorm.notFiniteNear("the place " + NumberText.place(node, problem.dimension()));
    }
    return new KernelGap(error, total, Double.NaN, ErrorKind.PROBES);
  }

  /**
   * Returns what a visit adds to the integral of the modulated kernel's departure from a weight.
   */
  private double departure(double[] node, RingSamples.Visit visit, CellRule rule, double weight) {
    SpatialFunction departure =
        problem.budget().departure(problem.norm().integrals().values(), node, weight);
    double[] point = visit.point();
    if (visit.steps().isEmpty()) {
      return visit.volume()
          * departure.at(node[0] - point[0], node[1] - point[1], node[2] - point[2]);
    }
    return visit.steps().getAsInt() == 0
        ? Tiling.oneCell(Arrays.stream(levels.lattices().sides(0)).map(side -> side / 2).toArray())
            .integrateCentre(departure)
        : visit.volume() * rule.mean(visit.cell().seenFrom(node), departure);
  }
}
