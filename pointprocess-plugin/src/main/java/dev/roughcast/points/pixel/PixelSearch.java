package dev.roughcast.points.pixel;

import dev.roughcast.api.Context;
import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.error.InputException;
import dev.roughcast.api.model.FieldMoments;
import dev.roughcast.api.model.Model;
import dev.roughcast.api.model.Window;
import dev.roughcast.api.plan.Accuracy;
import dev.roughcast.api.plan.ErrorKind;
import dev.roughcast.api.plan.Plan;
import dev.roughcast.api.plan.Tolerance;
import dev.roughcast.numerics.plan.Advice;
import dev.roughcast.numerics.plan.ErrorFigure;
import dev.roughcast.points.window.BoxWindow;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * Plans a field on the fewest pixels that suit a pattern. More pixels lower their own error but can
 * raise the field's, whose scheme must cover its range with them. Not thread-safe.
 */
public final class PixelSearch {
  /** Without a stated tolerance the pixels aim at this, as a Gaussian field does. */
  private static final double USUAL_GOAL = 0.01;

  /** Cells, the field's margin included, that are planned in a moment: spent on that goal. */
  private static final double CHEAP = 1 << 20;

  /** Cells that take seconds and some 200 MB: spent only to meet the tolerance. */
  private static final double DEAR = 1 << 22;

  /** A user who states a tolerance is taken to want it at this many times the cost. */
  private static final double STATED_FACTOR = 8;

  /** About what a field's plan and sampler hold for each cell. */
  private static final double BYTES_PER_CELL = 48;

  /** Pilot draws are not trusted to tell what pixels more than this many times finer would do. */
  private static final int PILOT_RANGE = 4;

  private final Window window;
  private final Model field;
  private final FieldUse use;
  private final Tolerance tolerance;
  private final Context context;
  private final PixelCounts counts;
  private final Optional<FieldMoments> moments;
  private final Optional<LinkedField> computed;
  private final Map<Integer, Double> pixelErrors = new HashMap<>();
  private final double goal;
  private final double dear;
  private double[] margin = new double[3];

  /** What a cell costs beyond the usual, by the last plan of a field with no known range. */
  private double weight = 1;

  /** The moments in hand: computed, or those of the last pilot. */
  private Optional<LinkedField> linked;

  /** The engine records the plan that a model made last, so the chosen one must be that. */
  private int lastPlanned;

  /** Prepares the search; the tolerance is the pattern's. */
  public PixelSearch(
      Window window, Model field, FieldUse use, Tolerance tolerance, Context context) {
    this.window = window;
    this.field = field;
    this.use = use;
    this.tolerance = tolerance;
    this.context = context;
    counts = new PixelCounts(window);
    moments = field.moments();
    computed =
        moments
            .filter(known -> LinkedGaussian.serves(known, use.link))
            .map(known -> new LinkedGaussian(known, use.link, window));
    linked = computed;
    moments.ifPresent(known -> margin = counts.margin(known.covariance()));
    double half = tolerance.value() / 2;
    goal = tolerance.stated() ? half : Math.min(USUAL_GOAL, half);
    dear = tolerance.stated() ? STATED_FACTOR * DEAR : DEAR;
  }

  /** A planned field, with the remedy if it misses the tolerance. */
  public record Choice(PixelField field, FieldUse use, Tolerance tolerance, String remedy) {
    /**
     * Returns a report with the error, as the figure that the tolerance bounds if it is the worst.
     */
    public Accuracy addTo(Accuracy accuracy) {
      Accuracy report = field.describe(accuracy, use);
      return accuracy.bound().filter(other -> other.error() > field.error().value()).isPresent()
          ? field.error().addTo(report, use.figure)
          : field.error().addTo(report, use.figure, tolerance, remedy);
    }
  }

  /** Plans the field on the stated pixels, or on those that suit it; {@code key} states them. */
  public Choice choose(Optional<Long> stated, String key) {
    PixelField chosen = stated.isPresent() ? trial(stated.get().intValue()) : best();
    String remedy = Advice.accept(chosen.error().value());
    if (stated.isPresent() && !within(chosen)) {
      remedy =
          attempt(this::best)
              .filter(this::within)
              .map(better -> Advice.set(key, better.count()))
              .orElse(remedy);
    }
    return new Choice(
        lastPlanned == chosen.count() ? chosen : trial(chosen.count()), use, tolerance, remedy);
  }

  private PixelField best() {
    int start = computed.isPresent() ? wanted() : 2 * PixelCounts.FEWEST;
    PixelField best;
    try {
      best = trial(start);
    } catch (InputException refusal) {
      best = otherThan(start).orElseThrow(() -> refusal);
    }
    if (computed.isEmpty()) {
      best = refined(best);
    }
    return finerIfBetter(coarserIfBetter(best));
  }

  /** A field may refuse many pixels for memory or its tolerance, or few for its cells' size. */
  private Optional<PixelField> otherThan(int refused) {
    Optional<PixelField> found = Optional.empty();
    for (int count = refused / 2; found.isEmpty() && count >= PixelCounts.FEWEST; count /= 2) {
      found = attempt(count);
    }
    return found.or(() -> refused == counts.usual() ? Optional.empty() : attempt(counts.usual()));
  }

  /** Follows pilot draws to finer pixels, until those that they ask for are the ones in hand. */
  private PixelField refined(PixelField coarse) {
    PixelField best = coarse;
    // An exact field with no moments may be one of a lattice, whose law the pixels are a part of.
    if (moments.isEmpty() && best.plan().accuracy().exact() && window.dimension() < 3) {
      best = attempt(counts.usual()).orElse(best);
    }
    for (int next = wanted(); next > best.count(); next = wanted()) {
      Optional<PixelField> finer = attempt(Math.min(next, PILOT_RANGE * best.count()));
      if (finer.isEmpty() || (good(best) && !good(finer.get()))) {
        break;
      }
      best = finer.get();
    }
    return best;
  }

  /** Gives up pixels while that helps the field more than it can hurt. */
  private PixelField coarserIfBetter(PixelField start) {
    PixelField best = start;
    PixelField last = start;
    while (!good(best) && last.count() > PixelCounts.FEWEST && fieldError(last) > 0) {
      double limit = Math.max(tolerance.value(), best.error().value());
      int half = Math.max(PixelCounts.FEWEST, last.count() / 2);
      int count =
          pixelError(half) < tolerance.value() / 2 ? half : PixelCounts.coarser(last.count());
      Optional<PixelField> coarser = pixelError(count) < limit ? attempt(count) : Optional.empty();
      if (coarser.isEmpty() || fieldError(coarser.get()) > fieldError(last)) {
        break;
      }
      last = coarser.get();
      best = better(best, last);
    }
    return best;
  }

  /**
   * Some schemes gain from finer pixels, and finer pixels leave the field more of the tolerance.
   */
  private PixelField finerIfBetter(PixelField start) {
    PixelField best = start;
    while (!good(best) && cells(PixelCounts.finer(best.count())) <= dear) {
      int twice = 2 * best.count();
      PixelField finer =
          attempt(cells(twice) <= dear ? twice : PixelCounts.finer(best.count())).orElse(best);
      // A gain of under a tenth shows that the error has another cause.
      if (!good(finer) && !(finer.error().value() < 0.9 * best.error().value())) {
        return within(finer) && !within(best) ? finer : best;
      }
      best = finer;
    }
    return best;
  }

  private PixelField better(PixelField one, PixelField other) {
    return good(other) || other.error().value() < one.error().value() ? other : one;
  }

  private static double fieldError(PixelField trial) {
    return trial.fieldError().map(ErrorFigure::value).orElse(0.0);
  }

  private boolean within(PixelField trial) {
    return trial.error().value() <= tolerance.value();
  }

  private boolean good(PixelField trial) {
    return within(trial) && trial.fieldMeetsItsOwn();
  }

  private double cells(int count) {
    return weight * counts.size(count, margin);
  }

  /** Returns the fewest pixels that reach the goal, or the most that are worth their cost. */
  private int wanted() {
    int count = PixelCounts.FEWEST;
    while (pixelError(count) > goal
        && cells(PixelCounts.finer(count))
            <= (pixelError(count) > tolerance.value() / 2 ? dear : CHEAP)) {
      count = PixelCounts.finer(count);
    }
    return count;
  }

  private double pixelError(int count) {
    return pixelErrors.computeIfAbsent(
        count,
        any ->
            ErrorFigure.PROBE_MARGIN
                * use.pixelError(linked.orElseThrow(), BoxWindow.around(window).pixels(count)));
  }

  private Optional<PixelField> attempt(int count) {
    return attempt(() -> trial(count));
  }

  /** A refusal of pixels that the scenario did not ask for only rules them out. */
  private static Optional<PixelField> attempt(Supplier<PixelField> trial) {
    try {
      return Optional.of(trial.get());
    } catch (InputException refusal) {
      return Optional.empty();
    }
  }

  private PixelField trial(int count) {
    Grid pixels = counts.grid(count, context);
    lastPlanned = 0;
    Plan plan = field.plan(pixels, aim(count));
    lastPlanned = count;
    if (computed.isEmpty()) {
      linked = Optional.of(new LinkedPilot(plan, pixels, use.link, window));
      pixelErrors.clear();
    }
    if (moments.isEmpty()) {
      double bytes = (double) (plan.memory().shared() + plan.memory().perSampler());
      margin = reach(plan);
      weight = Math.max(1, Math.min(4, bytes / BYTES_PER_CELL / counts.size(count, margin)));
    }
    LinkedField known = linked.orElseThrow();
    double shift = plan.mean().map(mean -> mean.simulated() - mean.model()).orElse(0.0);
    return new PixelField(
        count,
        pixels,
        plan,
        new ErrorFigure(pixelError(count), ErrorKind.PROBES),
        covarianceError(plan.accuracy())
            .map(
                own ->
                    plan.accuracy().exact()
                        ? ErrorFigure.NONE
                        : new ErrorFigure(
                            use.fieldError(known, own.value(), shift), ErrorKind.PROBES)),
        known.trend().map(Trend::average).orElse(known.mean()),
        computed.isEmpty());
  }

  private static double[] reach(Plan plan) {
    double[] reach = new double[3];
    if (plan.accuracy().figures().get(Accuracy.REACH) instanceof List<?> lengths) {
      for (int axis = 0; axis < lengths.size(); axis++) {
        reach[axis] = lengths.get(axis) instanceof Number length ? length.doubleValue() : 0;
      }
    }
    return reach;
  }

  /**
   * Returns the error that the field may have within what the pixels leave of the tolerance. It
   * depends on nothing that the search found, so that a run's record gives the same plan.
   */
  private double aim(int count) {
    if (computed.isEmpty()) {
      return tolerance.value() / 4;
    }
    double left = Math.max(tolerance.value() / 10, tolerance.value() - pixelError(count));
    double aim = 0.5;
    while (aim > 1e-9 && use.fieldError(computed.get(), aim, 0) > left) {
      aim *= 0.7;
    }
    // Other noises bound the kernel's error, which the covariance has twice over.
    return moments.orElseThrow().gaussian() ? aim : aim / 3;
  }

  /** A kernel that is off by the share e moves the covariance by at most 2 e + e^2. */
  private static Optional<ErrorFigure> covarianceError(Accuracy accuracy) {
    if (accuracy.exact()) {
      return Optional.of(ErrorFigure.NONE);
    }
    return ErrorFigure.of(accuracy, Accuracy.MAX_COVARIANCE_ERROR)
        .or(
            () ->
                ErrorFigure.of(accuracy)
                    .map(own -> new ErrorFigure(own.value() * (2 + own.value()), own.kind())));
  }
}
