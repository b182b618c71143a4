package dev.roughcast.schemes.movingaverage.error;

import dev.roughcast.api.Context;
import dev.roughcast.api.domain.Domain;
import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.domain.NestedGrids;
import dev.roughcast.api.model.MovingAverage;
import dev.roughcast.api.model.VolatilityField;
import dev.roughcast.api.model.VolatilityPlan;
import dev.roughcast.api.plan.Moment;
import dev.roughcast.api.plan.Tolerance;
import dev.roughcast.api.scheme.Request;
import dev.roughcast.numerics.quadrature.SpatialFunction;
import dev.roughcast.schemes.gaussian.GaussianReport;
import dev.roughcast.schemes.movingaverage.modulation.CellNoise;
import dev.roughcast.schemes.movingaverage.modulation.HeldFactors;
import dev.roughcast.schemes.movingaverage.modulation.Modulation;
import dev.roughcast.support.plan.ErrorFigure;
import dev.roughcast.support.plan.Lazy;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Shares a moving average's tolerance among all that a plan approximates, and sums the errors into
 * the figure that the tolerance bounds. Every scheme that is asked shares one. Not thread-safe.
 */
public final class ErrorBudget {

  /** No setting is advised that needs more cells than this, about 4 GB. */
  public static final double ADVISABLE_CELLS = 1 << 26;

  /** The share of the tolerance that is left for a nested field's error in E sigma^2. */
  private static final double NESTED_SHARE = 0.25;

  /**
   * An error of 5% in a fourth moment takes thousands of samples to see, as one of 1% in a
   * covariance does.
   */
  private static final double VOLATILITY_LIMIT = 0.05;

  /**
   * Eight steps lengthen a reach sixfold; a noise that outgrows the kernel even there has no
   * integral.
   */
  private static final int MOST_LENGTHENINGS = 8;

  private static final double LENGTHENING = 1.25;

  /**
   * The cells that a search may lay unless a tolerance is stated, about 400 MB for a convolution. A
   * cell is slower under a formula or a raster, and slower still under a random volatility.
   */
  private static final double USUAL_CELLS = 1 << 23;

  private static final double MODULATED_CELLS = 1 << 22;
  private static final double RANDOM_VOLATILITY_CELLS = 1 << 20;

  /** However large a domain is, it may have this many cells for each place. */
  private static final double CELLS_PER_PLACE = 4;

  /** Stands for an infinite support, and keeps the volume of its box finite. */
  private static final double UNBOUNDED = 1e90;

  /**
   * A request that brings its budget along, so that all the schemes that {@code auto} asks share
   * one set of integrals and probes.
   */
  public interface Carrier {
    /** Returns the budget. */
    ErrorBudget budget();
  }

  private final MovingAverage law;
  private final Tolerance tolerance;
  private final KernelNorm norm;
  private final Context context;
  private final Modulation modulation;
  private final Probes probes;
  private final Lazy<Optional<VolatilityError>> volatility = new Lazy<>();
  private final Lazy<Double> noise = new Lazy<>();

  /** Prepares the budget of a law on a domain. */
  public ErrorBudget(
      MovingAverage law, Domain domain, Tolerance tolerance, KernelNorm norm, Context context) {
    this.law = law;
    this.tolerance = tolerance;
    this.norm = norm;
    this.context = context;
    modulation = new Modulation(law);
    probes =
        new Probes(context.wholeGrid().<Domain>map(grid -> grid).orElse(domain), norm, modulation);
  }

  /**
   * Returns the budget of a request for a moving average. The API's {@link Request} cannot name
   * this class, so here alone a request is asked whether it carries one. A request from another
   * plugin's model gets a new budget.
   */
  public static ErrorBudget of(Request request, MovingAverage law, Context context) {
    if (request instanceof Carrier carrier) {
      return carrier.budget();
    }
    KernelNorm norm = new KernelNorm(law.kernel(), law.noise(), request.domain().dimension());
    return new ErrorBudget(law, request.domain(), request.tolerance(), norm, context);
  }

  MovingAverage law() {
    return law;
  }

  Tolerance tolerance() {
    return tolerance;
  }

  boolean addressable() {
    return context.addressable();
  }

  /** Returns the kernel's norm. */
  public KernelNorm norm() {
    return norm;
  }

  /** Returns the noise's fixed factors. */
  public Modulation modulation() {
    return modulation;
  }

  /** Returns what measures weights place by place. */
  public Probes probes() {
    return probes;
  }

  /** Returns whether the error of one stencil differs from place to place. */
  public boolean uneven() {
    return modulation.varies() || (context.addressable() && law.noise().skewness().isPresent());
  }

  /** Returns how the cells about a grid's nodes hold the fixed factors. */
  public HeldFactors held(Grid cells) {
    return HeldFactors.on(modulation, context.addressable(), cells);
  }

  /** Plans the noise and the volatility on the cells about a grid's nodes. */
  public CellNoise noise(Grid cells) {
    return CellNoise.on(law.volatility(), held(cells), cells, nestedAim());
  }

  /**
   * Plans a volatility on nested grids. With Gaussian noise its field may have all of the tolerance
   * that the weights' error leaves.
   */
  public VolatilityPlan volatility(
      VolatilityField.NestedPlanner planner, NestedGrids cells, double weightsError) {
    return CellNoise.volatility(
        planner, cells, Math.max(nestedAim(), gaussian() ? tolerance.value() - weightsError : 0));
  }

  /** Plans the volatility alone. */
  public VolatilityPlan volatility(Grid cells) {
    return CellNoise.volatility(law.volatility(), cells, nestedAim());
  }

  /**
   * Returns the most cells that a search for finer ones may lay under a domain. The limit does not
   * depend on the machine. A random volatility is a whole field on those cells, and has fewer.
   */
  public double mostCells(Domain domain) {
    double fixed = modulation.varies() ? MODULATED_CELLS : USUAL_CELLS;
    double usual = modulation.random() ? RANDOM_VOLATILITY_CELLS : fixed;
    return Math.max(
        CELLS_PER_PLACE * (double) domain.size(), tolerance.stated() ? ADVISABLE_CELLS : usual);
  }

  boolean gaussian() {
    return law.noise().gaussian();
  }

  /** Returns the relative error in E sigma^2 that a volatility's own field may have. */
  double nestedAim() {
    return NESTED_SHARE * tolerance.value();
  }

  /**
   * Lengthens a reach while the noise beyond it is so much stronger than in the domain that the
   * kernel's tail would take over a third of the target. An addressable field's reach may not
   * depend on that.
   */
  public double[] lengthened(double[] reach) {
    double allowed = gaussian() ? target() / 3 : Math.pow(target() / 2, norm.order());
    double[] longer = reach;
    for (int step = 0;
        step < MOST_LENGTHENINGS && modulation.varies() && !norm.local() && !context.addressable();
        step++) {
      double growth = probes.growth(longer);
      if (growth <= 1 || growth * norm.outside(longer) <= allowed * norm.total()) {
        break;
      }
      longer = Arrays.stream(longer).map(length -> LENGTHENING * length).toArray();
    }
    return longer;
  }

  /** Returns how far to integrate from a place, so that what lies beyond a reach is seen. */
  public double[] beyond(double[] reach) {
    double[] support = norm.box(Math.min(law.kernel().support(), UNBOUNDED));
    return IntStream.range(0, 3)
        .mapToDouble(
            axis -> norm.local() ? support[axis] : Math.min(support[axis], 2 * reach[axis]))
        .toArray();
  }

  /**
   * Returns what the weights may take of the tolerance, with a random volatility's cells if the
   * noise is not Gaussian.
   */
  public double target() {
    double left = tolerance.value() - (modulation.random() ? nestedError(nestedAim()) : 0);
    // A noise that misses the tolerance by itself still leaves half, so that the search has a goal.
    return Math.sqrt(Math.max(left * left / 4, left * left - noiseError() * noiseError()));
  }

  /**
   * Returns the limit on {@link #volatilityError}: its own with Gaussian noise, and otherwise a
   * part of the tolerance.
   */
  public double volatilityLimit() {
    return gaussian() ? Math.max(VOLATILITY_LIMIT, tolerance.value()) : target() / 2;
  }

  /**
   * Returns the cost of holding a random volatility on cells; none if it is not random, or its
   * covariance is unknown.
   */
  public ErrorFigure volatilityError(VolatilityError.Snap snap) {
    return measured().map(own -> own.of(snap)).orElse(ErrorFigure.NONE);
  }

  /** Returns whether a random volatility's error can be computed. */
  public boolean measuresVolatility() {
    return measured().isPresent();
  }

  private Optional<VolatilityError> measured() {
    return volatility.get(
        () ->
            law.volatility()
                .squareCovariance()
                .filter(any -> modulation.random())
                .map(squares -> new VolatilityError(squares, norm, probes)));
  }

  /**
   * Returns the error of the noise's own draws, judged on the box that holds most of the kernel.
   */
  double noiseError() {
    return noise.get(
        () ->
            law.noise().relativeError(1) == 0
                ? 0
                : law.noise()
                    .relativeError(
                        Arrays.stream(norm.width(), 0, norm.integrals().dimension())
                            .reduce(1, (volume, half) -> volume * 2 * half)));
  }

  /**
   * Returns how many times too large the errors of the weights and of the volatility's cells are.
   */
  public double excess(double weights, ErrorFigure volatility) {
    return gaussian()
        ? Math.max(weights / target(), volatility.value() / volatilityLimit())
        : Math.hypot(weights, volatility.value()) / target();
  }

  /**
   * Returns the figure that the tolerance bounds, before a nested field is planned. Independent
   * errors add in squares.
   */
  public ErrorFigure total(ErrorFigure weights, ErrorFigure volatility) {
    if (gaussian()) {
      return weights;
    }
    ErrorFigure noise = ErrorFigure.bound(noiseError());
    return new ErrorFigure(
        Math.hypot(Math.hypot(weights.value(), volatility.value()), noise.value()),
        weights.plus(volatility).plus(noise).kind());
  }

  /** Returns a figure with a nested field's error added. */
  public ErrorFigure withNested(ErrorFigure error, VolatilityPlan plan) {
    double drift = nestedError(plan.meanSquareError());
    return drift > GaussianReport.ROUNDING ? error.plus(ErrorFigure.bound(drift)) : error;
  }

  /** A covariance is off by as much as E sigma^2, and a kernel times sigma by half as much. */
  private double nestedError(double meanSquareError) {
    return meanSquareError / (gaussian() ? 1 : 2);
  }

  /** Returns the flaw that a Gaussian noise's figure does not show, if there is one. */
  public Optional<String> caveat(ErrorFigure volatility) {
    return gaussian() && volatility.value() > volatilityLimit()
        ? Optional.of("The cells are too coarse for the volatility.")
        : Optional.empty();
  }

  /**
   * Returns E sigma^2 where it is one known number, and 1 where the probes have it in their
   * variances.
   */
  public Optional<Moment> meanSquare(VolatilityPlan plan) {
    return modulation.sigmaVaries()
        ? Optional.of(Probes.UNIT)
        : plan.meanSquare().filter(known -> Double.isFinite(known.model()));
  }

  /**
   * Returns the field's variance, from that for a unit noise and E sigma^2; without that, it is for
   * sigma = 1.
   */
  public Moment variance(Probes.Covariances unit, Optional<Moment> meanSquare) {
    Moment square = meanSquare.orElse(Probes.UNIT);
    double drawn = law.noise().cumulant(2).orElseThrow();
    return new Moment(
        (drawn + law.noise().omittedVariance()) * square.model() * unit.variance().model(),
        drawn * square.simulated() * unit.variance().simulated());
  }

  /**
   * Returns the factor by which the noise's fixed factors at a place multiply an integral of |g|^s.
   */
  public double strengthAt(double[] place) {
    return norm.raised(modulation.strength(norm.order(), place[0], place[1], place[2]));
  }

  /**
   * Returns |g sigma - level|^s times the control density, as a function of the lag from a place.
   */
  public SpatialFunction departure(SpatialFunction g, double[] place, double level) {
    return (x, y, z) ->
        norm.raised(
                g.at(x, y, z) * modulation.sigma(place[0] - x, place[1] - y, place[2] - z) - level)
            * modulation.density(place[0] - x, place[1] - y, place[2] - z);
  }
}
