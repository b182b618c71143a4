package dev.roughcast.schemes.movingaverage.adaptive;

import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.plan.ErrorKind;
import dev.roughcast.api.plan.Moment;
import dev.roughcast.numerics.quadrature.Ceiling;
import dev.roughcast.numerics.quadrature.SpatialFunction;
import dev.roughcast.schemes.movingaverage.error.KernelGap;
import dev.roughcast.schemes.movingaverage.error.KernelNorm;
import dev.roughcast.schemes.movingaverage.error.Probes;
import dev.roughcast.schemes.movingaverage.error.Weighting;
import dev.roughcast.schemes.movingaverage.modulation.CellMean;
import dev.roughcast.schemes.movingaverage.modulation.CellRule;
import dev.roughcast.schemes.movingaverage.modulation.Modulation;
import dev.roughcast.schemes.movingaverage.modulation.NoiseCell;
import dev.roughcast.schemes.movingaverage.modulation.RuleChooser;
import dev.roughcast.schemes.movingaverage.problem.MovingAverageProblem;
import dev.roughcast.schemes.movingaverage.problem.VolatilityPixels;
import dev.roughcast.support.plan.ErrorFigure;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.DoubleStream;

/**
 * Measures the cuts of a rule for the probes, by rules that are finer than their own. Not
 * thread-safe.
 */
final class CutErrors implements Weighting {
  /** The panels per axis on each cell, in 1, 2 and 3 dimensions. */
  private static final int[] PANELS = {8, 2, 1};

  /** All cells lose about as much, so this many can stand for the rest in the kernel's gap. */
  private static final double SAMPLE = 1500;

  /** The looks that find the mean of a fixed factor on a cell with a jump. */
  private static final int LOOKS = 60;

  /** A probe of a pair goes through the cells of both cuts, and counts as this many single ones. */
  private static final double PAIR_COST = 3;

  private final CutRule rule;
  private final MovingAverageProblem problem;
  private final TreeFrame frame;
  private final Modulation modulation;
  private final Grid pixels;
  private final CellMean variance;
  private final double cellsPerPlace;

  CutErrors(CutRule rule, Grid pixels, double cellsPerPlace) {
    this.rule = rule;
    this.pixels = pixels;
    this.cellsPerPlace = cellsPerPlace;
    problem = rule.problem();
    frame = rule.frame();
    modulation = problem.budget().modulation();
    variance = modulation.variances(false);
  }

  /** Receives a cell of both cuts, by its lags from each place. */
  private interface SharedCell {
    double of(double[] lags, int level, double product);
  }

  private double sum(Cut a, Cut b, SharedCell term) {
    return sum(
        a,
        b,
        DoubleStream.concat(Arrays.stream(a.root()), Arrays.stream(b.root())).toArray(),
        0,
        Double.NaN,
        Double.NaN,
        term);
  }

  /** Descends until both places have a weight, or one has none. */
  private double sum(
      Cut a, Cut b, double[] lags, int level, double first, double second, SharedCell term) {
    double own = Double.isNaN(first) ? a.weight(lags[0], lags[1], lags[2], level) : first;
    double other = second;
    if (Arrays.equals(a.root(), b.root())) {
      other = own;
    } else if (Double.isNaN(second)) {
      other = b.weight(lags[3], lags[4], lags[5], level);
    }
    if (own == 0 || other == 0 || !Double.isNaN(own * other)) {
      return term.of(lags, level, own == 0 || other == 0 ? 0 : own * other);
    }
    double h = frame.half(level + 1);
    double[] next = new double[6];
    double sum = 0;
    for (int child = 0; child < 1 << frame.dimension(); child++) {
      for (int n = 0; n < 6; n++) {
        next[n] = lags[n] + frame.step(child, n % 3) * h;
      }
      sum += sum(a, b, next, level + 1, own, other, term);
    }
    return sum;
  }

  @Override
  public double unitCovariance(double[] a, double[] b) {
    return sum(rule.at(a), rule.at(b), (lags, level, product) -> product * frame.volume(level));
  }

  @Override
  public double integrate(double[] a, double[] b, boolean whole, Integrand term) {
    Cut first = rule.at(a);
    Cut second = rule.at(b);
    CellRule smooth = CellRule.gauss(PANELS[frame.dimension() - 1]);
    RuleChooser rules = new RuleChooser();
    return sum(
        first,
        second,
        (at, level, product) -> {
          if (first.inCore(at[0], at[1], at[2], level)
              || second.inCore(at[3], at[4], at[5], level)) {
            return 0;
          }
          NoiseCell lags = frame.lags(at[0], at[1], at[2], level);
          NoiseCell cell = lags.seenFrom(a);
          if (product == 0 || !modulation.varies()) {
            return frame.volume(level) * term.of(lags, smooth, product, Probes.UNIT);
          }
          CellMean.Look look = variance.look(cell);
          // The tree's leaves have the true mean, so it matters only that the two sides of the
          // moment agree.
          double mean =
              look.smooth() || !(whole || modulation.random())
                  ? look.mean()
                  : variance.over(cell, LOOKS);
          return frame.volume(level)
              * term.of(
                  lags,
                  rules.next(!look.smooth(), smooth),
                  product,
                  new Moment(mean, mean * pixelRatio(cell, 2)));
        });
  }

  /** A random volatility has the mean square of its pixel's centre, not of the cell. */
  private double pixelRatio(NoiseCell cell, int power) {
    if (!modulation.random() || !modulation.sigmaVaries()) {
      return 1;
    }
    double[] centre = VolatilityPixels.centre(pixels, cell.centre());
    double own = cell.at(modulation::sigma, 0, 0, 0);
    return own == 0 ? 1 : Math.pow(modulation.sigma(centre[0], centre[1], centre[2]) / own, power);
  }

  /**
   * Returns the covariance's error. Where one place has a single cell in which another's kernel
   * lies, their covariance can be off by the root of what that cell loses, by Cauchy-Schwarz. Such
   * pairs are too few for the probes to find, so the figure is no lower unless all pairs were
   * tried.
   */
  Probes.Covariances covariances() {
    Probes.Covariances probed =
        problem.budget().probes().covariances(this, rule.reach(), PAIR_COST * cellsPerPlace);
    return probed.error().kind() == ErrorKind.EXACT
        ? probed
        : probed.atLeast(Math.sqrt(rule.cellError()));
  }

  /** Returns the kernel's gap at the worst place. */
  KernelGap gap() {
    return KernelGap.worst(problem.budget().probes(), cellsPerPlace, this::gap);
  }

  private KernelGap gap(double[] place) {
    KernelNorm norm = problem.norm();
    SpatialFunction f = norm.at(place);
    Cut cut = rule.at(place);
    CellMean sigmas = new CellMean(modulation::sigma, Ceiling.UNKNOWN);
    double chance = Math.min(1, SAMPLE / cellsPerPlace);
    Random random = new Random(0);
    CellRule smooth = CellRule.gauss(Math.max(2, PANELS[frame.dimension() - 1]));
    RuleChooser rules = new RuleChooser();
    double tail = norm.outside(rule.reach()) * problem.budget().strengthAt(place);
    // The integrals of the gap and of the kernel.
    double[] sums = {tail, 0};
    cut.forEach(
        (u, v, w, level, weight) -> {
          sums[1] += cut.lastMass();
          if (cut.inCore(u, v, w, level)) {
            sums[0] += cut.lastMass();
          } else if (!cut.beyond(u, v, w, level) && random.nextDouble() < chance) {
            NoiseCell lags = frame.lags(u, v, w, level);
            NoiseCell cell = lags.seenFrom(place);
            double held =
                modulation.sigmaVaries()
                    ? weight * sigmas.over(cell, LOOKS) * pixelRatio(cell, 1)
                    : weight;
            CellRule cellRule =
                rules.next(modulation.varies() && !variance.look(cell).smooth(), smooth);
            sums[0] +=
                frame.volume(level)
                    / chance
                    * cellRule.mean(lags, problem.budget().departure(f, place, held));
          }
        });
    return new KernelGap(
        sums[0],
        norm.local() || modulation.varies() ? sums[1] : norm.total(),
        Double.NaN,
        ErrorKind.PROBES);
  }

  /** Returns the cost of holding a random volatility on the cells and on its pixels. */
  ErrorFigure volatility() {
    Map<List<Double>, Cut> cuts = new HashMap<>();
    return problem
        .budget()
        .volatilityError(
            (place, lag) ->
                VolatilityPixels.centre(
                    pixels,
                    cuts.computeIfAbsent(
                            List.of(place[0], place[1], place[2]), any -> rule.at(place))
                        .centreAt(lag)));
  }
}
