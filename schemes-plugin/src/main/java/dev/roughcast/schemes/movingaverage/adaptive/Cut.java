package dev.roughcast.schemes.movingaverage.adaptive;

import dev.roughcast.api.domain.Metric;
import dev.roughcast.numerics.quadrature.Ceiling;
import dev.roughcast.numerics.quadrature.SpatialFunction;
import dev.roughcast.schemes.movingaverage.error.KernelNorm;
import dev.roughcast.schemes.movingaverage.modulation.CellMean;
import dev.roughcast.schemes.movingaverage.modulation.NoiseCell;
import dev.roughcast.schemes.movingaverage.problem.MovingAverageProblem;
import dev.roughcast.support.text.NumberText;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The cells of the tree that one place uses, and their weights. A cell is halved while it is wide
 * for its distance from the place, or while the modulated kernel varies too much on it. Its corners
 * and its centre give a rule of degree 3, which also sees any straight jump. The weight is the
 * kernel's mean. Cells are named by their lags from the place in the frame's coordinates. Not
 * thread-safe.
 */
final class Cut {

  /** A cell this much smaller than its distance is not halved, which ends the search for a pole. */
  private static final double FINEST = 0x1p-20;

  /**
   * Interval arithmetic is generous, so a limit shows a peak only if it is this many times what was
   * seen.
   */
  private static final double GENEROSITY = 3;

  /**
   * The share of a cell's mean square that is put down to rounding, so that a constant loses
   * nothing.
   */
  private static final double ROUNDING = 1e-14;

  /** Receives the cells of a cut. */
  @FunctionalInterface
  interface Visitor {
    void cell(double u, double v, double w, int level, double weight);
  }

  /**
   * What a cut adds up to.
   *
   * @param mass the integral of the modulated kernel's s-th power
   * @param loss about the same for its departure from the weights
   * @param sum the integral of the weights
   */
  record Totals(int cells, double mass, double loss, double sum) {}

  private final CutRule rule;
  private final TreeFrame frame;
  private final KernelNorm norm;

  private final double[] place;
  private final double[] root;
  private final double size;
  private final SpatialFunction kernel;
  private final @Nullable SingularCore core;
  private final @Nullable Ceiling ceiling;
  private final boolean gaussian;
  private final @Nullable ModulationCache modulationCache;
  private final double support;
  private final double[] volumes;
  private double mass;
  private double loss;

  /**
   * Prepares the cut of a place whose modulated kernel has about this norm; an infinite one gives
   * the coarsest cut.
   */
  Cut(CutRule rule, double[] place, double size) {
    MovingAverageProblem problem = rule.problem();
    this.rule = rule;
    this.place = place;
    this.size = Math.max(size, Double.MIN_NORMAL / rule.cellError());
    frame = rule.frame();
    norm = problem.norm();

    root = frame.lagOfRoot(place);
    gaussian = problem.gaussian();
    modulationCache = problem.budget().modulation().varies() ? rule.modulationCache() : null;
    support = problem.law().kernel().support();
    SpatialFunction f = norm.at(place);
    kernel =
        norm.integrals()
            .values()
            .table()
            .<SpatialFunction>map(profile -> (u, v, w) -> profile.atSquared(u * u + v * v + w * w))
            .orElse(f);
    core = norm.singular() ? SingularCore.of(problem, frame, root, rule.coreLevel()) : null;
    ceiling = norm.ceilingAt(place).orElse(null);
    volumes = new double[rule.levels()];
  }

  double[] place() {
    return place;
  }

  double[] root() {
    return root;
  }

  /** Returns whether a cell is one of the core's. */
  boolean inCore(double u, double v, double w, int level) {
    return core != null && level >= core.level() && near(u, v, w, frame.half(level));
  }

  /** Returns whether a cell lies wholly beyond the reach. */
  boolean beyond(double u, double v, double w, int level) {
    double h = frame.half(level);
    for (int axis = 0; axis < frame.dimension(); axis++) {
      if (Math.abs(frame.along(axis, u, v, w)) - h * frame.extent(axis) > rule.reach()[axis]) {
        return true;
      }
    }
    return Metric.EUCLIDEAN.squaredLength(
            Math.max(0, Math.abs(u) - h),
            Math.max(0, Math.abs(v) - h),
            Math.max(0, Math.abs(w) - h))
        > support * support;
  }

  /** Two cells per axis are near, so the place is at least half a cell from all others. */
  private static boolean near(double u, double v, double w, double h) {
    return Math.min(u, Math.min(v, w)) >= -2 * h && Math.max(u, Math.max(v, w)) < 2 * h;
  }

  /**
   * Returns a cell's weight, or NaN if it must be halved. This runs for every cell of every place,
   * and is one method so that its sums stay in local variables.
   */
  double weight(double u, double v, double w, int level) {
    double h = frame.half(level);
    mass = 0;
    loss = 0;
    if (near(u, v, w, h) && (core != null || level < rule.widthLevel())) {
      return core != null && level >= core.level() ? coreWeight(core) : Double.NaN;
    }
    if (beyond(u, v, w, level)) {
      return 0;
    }
    int corners = 1 << frame.dimension();
    double[] factors =
        modulationCache == null
            ? null
            : modulationCache.at(u - root[0], v - root[1], w - root[2], level, CellMean.INSET);
    double mean = 0;

    double scaledMean = 0;
    double scaledSquare = 0;
    double most = 0;
    for (int point = 0; point <= corners; point++) {
      double offset = point == corners ? 0 : CellMean.INSET * h;
      double a = u + frame.step(point, 0) * offset;
      double b = v + frame.step(point, 1) * offset;
      double c = w + frame.step(point, 2) * offset;
      double share = point == corners ? 2.0 / 3 : 1.0 / 3 / corners;
      double value = kernel.at(a, b, c);
      double scaled = factors == null ? value : value * factors[point];
      mean += share * value;

      scaledMean += share * scaled;
      scaledSquare += share * scaled * scaled;
      most = Math.max(most, Math.abs(value));
    }
    if (!Double.isFinite(mean)) {
      throw KernelNorm.notFiniteNear("the place " + NumberText.place(place, frame.dimension()));
    }
    mass = volume(level) * norm.raised(Math.sqrt(scaledSquare));
    loss =
        volume(level)
            * norm.raised(
                Math.sqrt(Math.max(0, scaledSquare * (1 - ROUNDING) - scaledMean * scaledMean)));
    boolean coarse =
        loss > rule.cellError() * size
            || rule.blursVolatility(level, mass / size)
            || hidesPeak(u, v, w, level, most, Math.abs(mean) <= most / 2);
    if (coarse
        && level < volumes.length - 1
        && h > FINEST * (Math.abs(u) + Math.abs(v) + Math.abs(w))) {
      return Double.NaN;
    }
    return mean;
  }

  private double coreWeight(SingularCore own) {
    mass = Math.scalb(own.mass(), -frame.dimension()) * rule.problem().budget().strengthAt(place);
    loss = gaussian ? 0 : mass;
    return own.weight();
  }

  private double volume(int level) {
    if (volumes[level] == 0) {
      volumes[level] = frame.volume(level);
    }
    return volumes[level];
  }

  private boolean hidesPeak(double u, double v, double w, int level, double seen, boolean steep) {
    double h = CellMean.INSET * frame.half(level);
    // A kernel that falls steeply, or ends on a curve, can reach into a cell between its corners.
    if (steep
        && exceeds(Math.abs(kernel.at(nearest(u, h), nearest(v, h), nearest(w, h))), seen, level)) {
      return true;
    }
    if (ceiling == null || level > rule.waryLevel()) {
      return false;
    }
    NoiseCell lags = frame.lags(u, v, w, level);
    return exceeds(
        ceiling.on(
            Arrays.copyOf(lags.extreme(-1), frame.dimension()),
            Arrays.copyOf(lags.extreme(1), frame.dimension())),
        seen,
        level);
  }

  private static double nearest(double centre, double half) {
    return centre - Math.max(-half, Math.min(half, centre));
  }

  private boolean exceeds(double limit, double seen, int level) {
    return Double.isFinite(limit)
        && limit > GENEROSITY * seen
        && volume(level) * norm.raised(limit) > rule.cellError() * size;
  }

  /** Visits every cell, those with the weight 0 too. */
  void forEach(Visitor visitor) {
    descend(root[0], root[1], root[2], 0, visitor);
  }

  private void descend(double u, double v, double w, int level, Visitor visitor) {
    double weight = weight(u, v, w, level);
    if (!Double.isNaN(weight)) {
      visitor.cell(u, v, w, level, weight);
      return;
    }
    double h = frame.half(level + 1);
    for (int child = 0; child < 1 << frame.dimension(); child++) {
      descend(
          u + frame.step(child, 0) * h,
          v + frame.step(child, 1) * h,
          w + frame.step(child, 2) * h,
          level + 1,
          visitor);
    }
  }

  /** Returns the mass of the cell that was last weighed. */
  double lastMass() {
    return mass;
  }

  Totals totals() {
    double[] sums = new double[4];
    forEach(
        (u, v, w, level, weight) -> {
          sums[0] += weight == 0 ? 0 : 1;
          sums[1] += mass;
          sums[2] += loss;
          sums[3] += weight * volume(level);
        });
    return new Totals((int) sums[0], sums[1], sums[2], sums[3]);
  }

  /** Returns the centre of the cell that holds the noise at a lag in the model's coordinates. */
  double[] centreAt(double[] lag) {
    double[] aim = frame.map(lag);
    double[] at = root.clone();
    int level = 0;
    while (Double.isNaN(weight(at[0], at[1], at[2], level))) {
      level++;
      for (int axis = 0; axis < frame.dimension(); axis++) {
        at[axis] += Math.copySign(frame.half(level), aim[axis] - at[axis]);
      }
    }
    return frame.lags(at[0], at[1], at[2], level).seenFrom(place).centre();
  }
}
