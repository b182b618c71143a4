package dev.roughcast.schemes.movingaverage.rows;

import dev.roughcast.api.plan.Moment;
import dev.roughcast.schemes.movingaverage.error.Probes;
import dev.roughcast.schemes.movingaverage.error.Weighting;
import dev.roughcast.schemes.movingaverage.levels.KernelShares;
import dev.roughcast.schemes.movingaverage.levels.Levels;
import dev.roughcast.schemes.movingaverage.modulation.CellRule;
import dev.roughcast.schemes.movingaverage.modulation.NoiseCell;
import dev.roughcast.schemes.movingaverage.modulation.RuleChooser;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/**
 * The multilevel sum's weights, for the probes of a noise whose variance changes with the place.
 * Not thread-safe.
 */
public final class RowWeighting implements Weighting {
  /** The points that stand for each shell, in a probe and in a figure that is reported. */
  private static final int POINTS = 256;

  private static final int WHOLE_POINTS = 1 << 12;

  /** The panels per axis of the cells beside a node, in 1, 2 and 3 dimensions. */
  private static final int[] NEAR_PANELS = {64, 8, 2};

  /** A search returns to the same few nodes, so this many rows are kept. */
  private static final int KEPT_ROWS = 8;

  /** Distances that differ by this share differ by rounding. */
  private static final double TIE = 1e-9;

  private record Held(Moment variance, boolean rough) {}

  private static final Held NO_NOISE = new Held(Probes.UNIT, false);

  private final Levels levels;
  private final KernelShares kernel;
  private final MultilevelCovariance unit;
  private final RingSamples samples;
  private final Function<Levels.RingCell, Held> held;
  private final Map<List<Integer>, NodeRow> rows = new LinkedHashMap<>(2 * KEPT_ROWS, 0.75f, true);

  /** Prepares to integrate as far as an extent from a node. */
  public RowWeighting(
      RingFactors factors, KernelShares kernel, MultilevelCovariance unit, double[] extent) {
    levels = factors.levels();
    this.kernel = kernel;
    this.unit = unit;
    samples = new RingSamples(levels, extent);
    held =
        factors.remembering(
            (own, cell) ->
                new Held(new Moment(own.trueVariance(cell), own.variance(cell)), own.rough(cell)));
  }

  private NodeRow row(double[] place) {
    int[] node = levels.lattices().cellAt(0, place);
    NodeRow row =
        rows.computeIfAbsent(
            List.of(node[0], node[1], node[2]), any -> NodeRow.of(levels, kernel, node));
    if (rows.size() > KEPT_ROWS) {
      rows.remove(rows.keySet().iterator().next());
    }
    return row;
  }

  @Override
  public double unitCovariance(double[] a, double[] b) {
    int[] first = levels.lattices().cellAt(0, a);
    int[] second = levels.lattices().cellAt(0, b);
    return unit.typical(second[0] - first[0], second[1] - first[1], second[2] - first[2]);
  }

  @Override
  public double integrate(double[] a, double[] b, boolean whole, Integrand term) {
    int points = whole ? WHOLE_POINTS : POINTS;
    return Arrays.equals(a, b)
        ? 2 * nearer(a, a, a, points, term)
        : nearer(a, b, a, points, term) + nearer(b, a, a, points, term);
  }

  /**
   * Each node takes the cells that are nearer to it, where its shells are fine; a tie is shared.
   */
  private double nearer(double[] own, double[] other, double[] first, int points, Integrand term) {
    NodeRow ownRow = row(own);
    NodeRow otherRow = row(other);
    CellRule beside = CellRule.gauss(NEAR_PANELS[levels.lattices().dimension() - 1]);
    CellRule away = CellRule.gauss(1);
    RuleChooser rules = new RuleChooser();
    double sum = 0;
    for (RingSamples.Visit visit : samples.about(own, points)) {
      double lead = squaredSteps(other, visit.cell()) - squaredSteps(own, visit.cell());
      double tie = TIE * (1 + squaredSteps(own, visit.cell()));
      if (lead >= -tie) {
        double product = visit.ring().map(cell -> ownRow.product(otherRow, cell)).orElse(0.0);
        Held factors = product == 0 ? NO_NOISE : held.apply(visit.ring().orElseThrow());
        CellRule rule = rules.next(factors.rough, visit.steps().orElse(2) <= 1 ? beside : away);
        sum +=
            (lead > tie ? 1 : 0.5)
                * visit.volume()
                * term.of(visit.cell().seenFrom(first), rule, product, factors.variance);
      }
    }
    return sum;
  }

  private double squaredSteps(double[] node, NoiseCell cell) {
    double sum = 0;
    for (int axis = 0; axis < cell.dimension(); axis++) {
      double steps = (cell.centre()[axis] - node[axis]) / levels.lattices().sides(0)[axis];
      sum += steps * steps;
    }
    return sum;
  }
}
