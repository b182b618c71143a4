package dev.roughcast.points.pixel;

import dev.roughcast.api.Context;
import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.domain.Sites;
import dev.roughcast.api.error.InputException;
import dev.roughcast.api.model.FieldMoments;
import dev.roughcast.api.model.Model;
import dev.roughcast.api.model.Window;
import dev.roughcast.api.plan.Accuracy;
import dev.roughcast.api.plan.ErrorKind;
import dev.roughcast.api.plan.Plan;
import dev.roughcast.api.plan.Tolerance;
import dev.roughcast.points.envelope.Cell;
import dev.roughcast.support.plan.Advice;
import dev.roughcast.support.plan.ErrorFigure;
import dev.roughcast.support.text.NumberText;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * Plans a field on the fewest pixels that suit a pattern. More pixels lower their own error but can
 * raise the field's, whose scheme must cover its range with them. Not thread-safe.
 */
public final class PixelSearch {
  /** The pixels aim at this, a Gaussian field's own tolerance, unless the pattern's is tighter. */
  private static final double GAUSSIAN_GOAL = 0.01;

  /** Other fields have a looser tolerance, and cost more for each pixel. */
  private static final double OTHER_GOAL = 0.02;

  /** Square pixels are kept unless others lower the error to this share of theirs. */
  private static final double WORTH_STRETCHING = 0.7;

  /** Pilot draws are not trusted to tell what pixels more than this many times finer would do. */
  private static final int PILOT_RANGE = 4;

  private final Window window;
  private final Model field;
  private final FieldUse use;
  private final Tolerance tolerance;
  private final Context context;
  private final PixelBudget budget;
  private final Optional<FieldMoments> moments;
  private final Optional<LinkedField> computed;
  private final Map<PixelCounts.Raster, Double> pixelErrors = new HashMap<>();
  private final double goal;

  /** The shape of the pixels that are being tried. */
  private PixelCounts counts;

  /** The moments in hand: computed, or those of the last pilot. */
  private Optional<LinkedField> linked;

  /** The engine records the plan that a model made last, so the chosen one must be that. */
  private Optional<PixelField> lastPlanned = Optional.empty();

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
    budget = new PixelBudget(window, moments, tolerance);
    boolean gaussian = moments.filter(FieldMoments::gaussian).isPresent();
    goal = Math.min(gaussian ? GAUSSIAN_GOAL : OTHER_GOAL, tolerance.value() / 2);
  }

  /** A planned field, with the remedy if it misses the tolerance. */
  public record Choice(PixelField field, FieldUse use, Tolerance tolerance, String remedy) {
    /**
     * Returns a report with the error, as the figure that the tolerance bounds if it is the worst.
     */
    public Accuracy addTo(Accuracy accuracy) {
      Accuracy report = field.describe(accuracy, use);
      Optional<Accuracy.Bound> worse =
          accuracy.bound().filter(other -> other.error() > field.error().value());
      if (worse.isEmpty()) {
        return field.error().addTo(report, use.figure, tolerance, remedy);
      }
      return worse.get().figure().equals(use.figure)
          ? report
          : field.error().addTo(report, use.figure);
    }
  }

  /** Plans the field on the stated pixels, or on those that suit it; {@code key} states them. */
  public Choice choose(Optional<PixelCounts.Raster> stated, String key) {
    PixelField chosen = stated.map(this::trial).orElseGet(this::best);
    if (tolerance.stated() && chosen.fieldError().isEmpty()) {
      throw InputException.at(
          "tolerance",
          "cannot be checked, because the field is not exact and does not state its error; remove"
              + " it, and state one for the models within the field");
    }
    double error = chosen.error().value();
    if (stated.isEmpty() && !(error < ErrorFigure.USELESS)) {
      throw new InputException(
          String.format(
              "the best pixels that are affordable have a %s of %s, so nothing is drawn from them;"
                  + " %s",
              use.figure,
              NumberText.number(error, 3),
              dearer(chosen, key)
                  .orElse(
                      Advice.set(key, chosen.raster().written())
                          + " to draw from them all the same")));
    }
    String remedy = "";
    if (!within(chosen)) {
      PixelField closest =
          stated.isEmpty() ? chosen : better(chosen, attempt(this::best).orElse(chosen));
      remedy =
          within(closest)
              ? Advice.set(key, closest.raster().written())
              : dearer(closest, key).orElse(Advice.accept(error));
    }
    return new Choice(trial(chosen.raster()), use, tolerance, remedy);
  }

  /**
   * Returns the advice to state finer pixels than the search spends unasked. They are not planned,
   * so it is given only where their error has a formula and the field has next to none.
   */
  private Optional<String> dearer(PixelField closest, String key) {
    if (computed.isEmpty() || fieldError(closest) > tolerance.value() / 10) {
      return Optional.empty();
    }
    return IntStream.iterate(PixelCounts.FEWEST, PixelCounts::finer)
        .mapToObj(counts::raster)
        .takeWhile(budget::allowsOnRequest)
        .filter(raster -> pixelError(raster) + fieldError(closest) < 0.9 * tolerance.value())
        .findFirst()
        .map(raster -> Advice.set(key, raster.written()));
  }

  private PixelField best() {
    counts = measurable(new PixelCounts(window));
    if (computed.isPresent()) {
      stretch();
      return bestOfShape();
    }
    Optional<PixelField> lattice = lattice();
    if (lattice.isPresent()) {
      return lattice.get();
    }
    PixelField square = bestOfShape();
    return !within(square) && stretch()
        ? better(square, attempt(this::bestOfShape).orElse(square))
        : square;
  }

  private PixelCounts measurable(PixelCounts shape) {
    return computed.isPresent() ? shape : shape.atLeast(LinkedPilot.LEAST_PIXELS);
  }

  /** Turns to pixels of the field's own shape, where square ones leave too much of an error. */
  private boolean stretch() {
    PixelCounts square = counts;
    double before = pixelError(wanted());
    if (before <= tolerance.value() / 2) {
      return false;
    }
    counts = measurable(PixelShape.suiting(linked.orElseThrow(), window));
    boolean helps = pixelError(wanted()) < WORTH_STRETCHING * before;
    counts = helps ? counts : square;
    return helps;
  }

  private PixelField bestOfShape() {
    int start = computed.isPresent() ? wanted() : pilotCount();
    PixelField best;
    try {
      best = trial(counts.raster(start));
    } catch (InputException refusal) {
      best = otherThan(start).orElseThrow(() -> refusal);
    }
    if (computed.isEmpty()) {
      best = refined(best);
    }
    return finerIfBetter(coarserIfBetter(best));
  }

  /** The first pilot is of a few hundred pixels, which any scheme plans at once. */
  private int pilotCount() {
    return window.dimension() < 3 ? 2 * fewest() : fewest();
  }

  /**
   * An exact field that exists on grids alone may be one of a lattice, whose law its pixels are a
   * part of. It keeps the usual pixels unless a stated tolerance needs others.
   */
  private Optional<PixelField> lattice() {
    return attempt(pilotCount())
        .filter(pilot -> moments.isEmpty() && pilot.plan().accuracy().exact() && needsGrid())
        .flatMap(any -> attempt(() -> trial(new PixelCounts(window).raster(counts.usual()))))
        .filter(usual -> within(usual) || !tolerance.stated());
  }

  private boolean needsGrid() {
    lastPlanned = Optional.empty();
    double[][] centre = new double[window.dimension()][];
    Arrays.setAll(centre, axis -> new double[] {(window.min(axis) + window.max(axis)) / 2});
    try {
      field.plan(Sites.of(centre));
      return false;
    } catch (InputException refusal) {
      return true;
    }
  }

  private int fewest() {
    int count = PixelCounts.FEWEST;
    while (count > 2 && budget.dwarfs(counts.raster(count))) {
      count = PixelCounts.coarser(count);
    }
    return count;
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

    for (int next = wanted(); next > best.count(); next = wanted()) {
      if (good(best) && !PixelBudget.cheap(best.plan())) {
        break;
      }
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
    while (!good(best) && affordable(PixelCounts.finer(best.count()), best)) {
      int twice = 2 * best.count();
      PixelField finer =
          attempt(affordable(twice, best) ? twice : PixelCounts.finer(best.count())).orElse(best);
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

  private boolean affordable(int count, PixelField before) {
    return budget.allowsAfter(counts.raster(count), before);
  }

  /** Returns the fewest pixels that reach the goal, or the most that are worth their cost. */
  private int wanted() {
    int count = fewest();
    while (pixelError(count) > goal
        && budget.allows(counts.raster(PixelCounts.finer(count)), pixelError(count))) {
      count = PixelCounts.finer(count);
    }
    return count;
  }

  private double pixelError(int count) {
    return pixelError(counts.raster(count));
  }

  private double pixelError(PixelCounts.Raster raster) {
    return pixelErrors.computeIfAbsent(
        raster,
        any ->
            ErrorFigure.probed(
                    use.pixelError(linked.orElseThrow(), raster.shape().grid(raster.count())))
                .value());
  }

  private Optional<PixelField> attempt(int count) {
    return attempt(() -> trial(counts.raster(count)));
  }

  /** A refusal of pixels that the scenario did not ask for only rules them out. */
  private static Optional<PixelField> attempt(Supplier<PixelField> trial) {
    try {
      return Optional.of(trial.get());
    } catch (InputException refusal) {
      return Optional.empty();
    }
  }

  private PixelField trial(PixelCounts.Raster raster) {
    if (lastPlanned.filter(last -> last.raster().equals(raster)).isEmpty()) {
      lastPlanned = Optional.empty(); // in case the field refuses
      lastPlanned = Optional.of(planned(raster));
    }
    return lastPlanned.orElseThrow();
  }

  private PixelField planned(PixelCounts.Raster raster) {
    Grid pixels = raster.grid(context);
    Plan plan = field.plan(pixels, aim(raster));
    if (computed.isEmpty()) {
      linked = Optional.of(new LinkedPilot(plan, pixels, use.link, window));
      pixelErrors.clear();
    }
    budget.learn(plan, raster);
    LinkedField known = linked.orElseThrow();
    double shift = plan.mean().map(mean -> mean.simulated() - mean.model()).orElse(0.0);
    return new PixelField(
        raster,
        pixels,
        plan,
        new ErrorFigure(pixelError(raster), ErrorKind.PROBES),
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

  /**
   * Returns the error that the field may have within what the pixels leave of the tolerance. It
   * depends on nothing that the search found, so that a run's record gives the same plan.
   */
  private double aim(PixelCounts.Raster raster) {
    if (computed.isEmpty()) {
      return tolerance.value() / 4;
    }
    double left = Math.max(tolerance.value() / 10, tolerance.value() - pixelError(raster));
    FieldMoments known = moments.orElseThrow();
    // A Gaussian field's mean is added exactly; any other's is a sum that its scheme cuts short.
    double level = known.gaussian() ? 0 : known.mean().value(Cell.around(window).centre());
    double aim = 0.5;
    while (aim > 1e-9 && use.fieldError(computed.get(), aim, aim * level) > left) {
      aim *= 0.7;
    }
    return aim;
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
