package dev.roughcast.schemes.movingaverage.error;

import dev.roughcast.api.Context;
import dev.roughcast.api.domain.Domain;
import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.model.MovingAverage;
import dev.roughcast.api.model.VolatilityPlan;
import dev.roughcast.api.plan.Accuracy;
import dev.roughcast.api.plan.Moment;
import dev.roughcast.api.plan.Tolerance;
import dev.roughcast.api.scheme.Request;
import dev.roughcast.schemes.gaussian.GaussianReport;
import dev.roughcast.schemes.movingaverage.modulation.CellNoise;
import dev.roughcast.schemes.movingaverage.modulation.HeldFactors;
import dev.roughcast.schemes.movingaverage.modulation.Modulation;
import dev.roughcast.support.plan.Advice;
import dev.roughcast.support.plan.ErrorFigure;
import dev.roughcast.support.plan.Lazy;
import dev.roughcast.support.text.NumberText;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * Shares a moving average's tolerance among all that a plan approximates, and sums the errors into
 * the figure that the tolerance bounds. Every scheme that is asked shares one. Not thread-safe.
 */
public final class ErrorBudget {
  /** The figure that the tolerance bounds if the noise is not Gaussian. */
  public static final String RELATIVE = "relativeKernelError";

  /** No setting is advised that needs more cells than this, about 4 GB. */
  public static final double ADVISABLE_CELLS = 1 << 26;

  /** The share of the tolerance that is left for a nested field's error in E sigma^2. */
  private static final double NESTED_SHARE = 0.25;

  /**
   * An error of 5% in a fourth moment takes thousands of samples to see, as one of 1% in a
   * covariance does.
   */
  private static final double VOLATILITY_LIMIT = 0.05;

  /** A kernel's integrals that are further off than this are worth a warning. */
  private static final double QUADRATURE_LIMIT = 1e-3;

  /**
   * Eight steps lengthen a reach sixfold; a noise that outgrows the kernel even there has no
   * integral.
   */
  private static final int MOST_LENGTHENINGS = 8;

  /** A request that brings its budget along. */
  public interface Holder {
    /** Returns it. */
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

  /** Returns the budget of a request for a moving average. */
  public static ErrorBudget of(Request request, MovingAverage law, Context context) {
    return request instanceof Holder holder
        ? holder.budget()
        : new ErrorBudget(
            law,
            request.domain(),
            request.tolerance(),
            new KernelNorm(law.kernel(), law.noise(), request.domain().dimension()),
            context);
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

  /** Plans the volatility alone. */
  public VolatilityPlan volatility(Grid cells) {
    return CellNoise.volatility(law.volatility(), cells, nestedAim());
  }

  /**
   * Returns the most cells that a search for finer ones may lay under a domain. The limit does not
   * depend on the machine. A random volatility is a whole field on those cells, and has fewer.
   */
  public double mostCells(Domain domain) {
    double fixed = modulation.varies() ? 1 << 22 : 1 << 23;
    double small = modulation.random() ? 1 << 20 : fixed;
    return Math.max(4.0 * (double) domain.size(), tolerance.stated() ? ADVISABLE_CELLS : small);
  }

  /**
   * Adds the two variances, with the noise's and E sigma^2; without that, they are for sigma = 1.
   */
  public Accuracy variances(
      Accuracy accuracy, Probes.Covariances unit, Optional<Moment> meanSquare) {
    Moment square = meanSquare.orElse(Probes.UNIT);
    double drawn = law.noise().cumulant(2).orElseThrow();
    Accuracy full =
        accuracy
            .with(
                Accuracy.MODEL_VARIANCE,
                (drawn + law.noise().omittedVariance()) * square.model() * unit.variance().model())
            .with(
                Accuracy.SIMULATED_VARIANCE,
                drawn * square.simulated() * unit.variance().simulated());
    full =
        unit.index().isPresent()
            ? full.with(Accuracy.VARIANCE_INDEX, unit.index().getAsInt())
            : full;
    return meanSquare.isPresent()
        ? full
        : full.note(
            "The variances are for sigma = 1, since the volatility's part in them is infinite or"
                + " unknown.");
  }

  private boolean gaussian() {
    return law.noise().gaussian();
  }

  private double nestedAim() {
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
      longer = Arrays.stream(longer).map(length -> 1.25 * length).toArray();
    }
    return longer;
  }

  /** Returns how far to integrate from a place, so that what lies beyond a reach is seen. */
  public double[] beyond(double[] reach) {
    double[] support = norm.box(Math.min(law.kernel().support(), 1e90));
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
    // Sigma is off by half as much as its square.
    double left =
        tolerance.value() - (modulation.random() ? nestedAim() / (gaussian() ? 1 : 2) : 0);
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

  /** The noise is judged on the box that holds most of the kernel. */
  private double noiseError() {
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
    double drift = plan.meanSquareError() / (gaussian() ? 1 : 2);
    return drift > GaussianReport.ROUNDING ? error.plus(ErrorFigure.bound(drift)) : error;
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
   * Adds the figure that the tolerance bounds, and those of its parts.
   *
   * @param total with any nested field's error
   * @param remedy a setting that would lower the scheme's own errors, if one is affordable
   */
  public Accuracy report(
      Accuracy accuracy,
      ErrorFigure total,
      ErrorFigure volatility,
      VolatilityPlan plan,
      Supplier<Optional<String>> remedy) {
    Accuracy full =
        total.addTo(
            accuracy,
            gaussian() ? Accuracy.MAX_COVARIANCE_ERROR : RELATIVE,
            tolerance,
            total.value() <= tolerance.value() ? "" : advice(total.value(), plan, remedy));
    if (modulation.random()) {
      full = volatilityReport(full, volatility, remedy);
    }
    if (noiseError() > 0) {
      full = ErrorFigure.bound(noiseError()).addTo(full, Accuracy.NOISE_ERROR);
    }
    return plan.report(law.noise().report(quadratureReport(full)));
  }

  private String advice(double error, VolatilityPlan plan, Supplier<Optional<String>> remedy) {
    if (withNested(ErrorFigure.NONE, plan).value()
        > Math.max(nestedAim(), error - tolerance.value())) {
      return "the volatility's field is not close enough to its model, so remove any scheme or"
          + " tolerance that it states, or "
          + Advice.accept(error);
    }
    // An addressable field's cells follow the tolerance alone, so a higher one would only coarsen
    // them.
    boolean acceptable = !context.addressable() || !(uneven() || modulation.random());
    return remedy
        .get()
        .map(setting -> acceptable ? setting + ", or " + Advice.accept(error) : setting)
        .orElseGet(() -> Advice.accept(error));
  }

  private Accuracy volatilityReport(
      Accuracy accuracy, ErrorFigure error, Supplier<Optional<String>> remedy) {
    if (!measuresVolatility()) {
      return accuracy
          .with("volatilityError", Double.NaN)
          .note(
              "The volatility is held constant on each cell. Its square has no known covariance, so"
                  + " there is no volatilityError.");
    }
    Accuracy full = error.addTo(accuracy, "volatilityError");
    return caveat(error).isEmpty()
        ? full
        : full.warn(
            "volatilityError is "
                + NumberText.number(error.value(), 3)
                + ", so the cells are too coarse for the volatility and the field's tails are off; "
                + remedy.get().map(setting -> setting + ", or ").orElse("")
                + Advice.accept(error.value()));
  }

  private Accuracy quadratureReport(Accuracy accuracy) {
    double error = norm.local() ? 0 : norm.integrals().error(norm.order());
    Accuracy full = error > 0 ? accuracy.with("quadratureError", error) : accuracy;
    return error > QUADRATURE_LIMIT
        ? full.warn(
            "the integral of the kernel did not converge, so the model's own figures may be off by "
                + NumberText.number(100 * error, 2)
                + "%; smooth the formula's jumps and narrow peaks")
        : full;
  }
}
