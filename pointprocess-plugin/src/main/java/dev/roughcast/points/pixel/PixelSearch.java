package dev.roughcast.points.pixel;

import dev.roughcast.api.error.InputException;
import dev.roughcast.api.model.FieldMoments;
import dev.roughcast.api.model.Window;
import dev.roughcast.api.plan.Tolerance;
import dev.roughcast.support.plan.ErrorFigure;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Plans a field on the fewest pixels that suit a pattern. More pixels lower their own error but can
 * raise the field's, whose scheme must cover its range with them. Not thread-safe.
 */
final class PixelSearch {
  /** The pixels aim at this, a Gaussian field's own tolerance, unless the pattern's is tighter. */
  private static final double GAUSSIAN_GOAL = 0.01;

  /** Other fields have a looser tolerance, and cost more for each pixel. */
  private static final double OTHER_GOAL = 0.02;

  /** Square pixels are kept unless others lower the error to this share of theirs. */
  private static final double WORTH_STRETCHING = 0.7;

  /** Pilot draws are not trusted to tell what pixels more than this many times finer would do. */
  private static final int PILOT_RANGE = 4;

  /** A finer raster must lower the error to this share; a smaller gain shows another cause. */
  private static final double WORTH_REFINING = 0.9;

  /**
   * Pixels that are advised without a trial must promise this share of the tolerance, for safety.
   */
  private static final double UNTRIED_SHARE = 0.9;

  private final Window window;
  private final PixelTrials trials;
  private final Tolerance tolerance;
  private final PixelBudget budget;
  private final double goal;

  /** The shape of the pixels that are being tried. */
  private PixelCounts counts;

  /** Prepares the search; the tolerance is the pattern's. */
  PixelSearch(Window window, PixelTrials trials, Tolerance tolerance) {
    this.window = window;
    this.trials = trials;
    this.tolerance = tolerance;
    counts = new PixelCounts(window);
    budget = trials.budget();
    boolean gaussian = trials.fieldMoments().filter(FieldMoments::gaussian).isPresent();
    goal = Math.min(gaussian ? GAUSSIAN_GOAL : OTHER_GOAL, tolerance.value() / 2);
  }

  /**
   * Returns finer pixels than the search spends unasked, if they would meet the tolerance. They are
   * not planned, so they are given only where their error has a formula and the field has next to
   * none.
   */
  Optional<PixelCounts.Resolution> dearer(PixelField closest) {
    if (!trials.hasFormula() || fieldError(closest) > tolerance.value() / 10) {
      return Optional.empty();
    }
    return IntStream.iterate(PixelCounts.FEWEST, PixelCounts::finer)
        .mapToObj(counts::resolution)
        .takeWhile(budget::allowsOnRequest)
        .filter(
            raster ->
                trials.pixelError(raster) + fieldError(closest) < UNTRIED_SHARE * tolerance.value())
        .findFirst();
  }

  /** Returns the better of some stated pixels and those that the search finds. */
  PixelField improved(PixelField stated) {
    return better(stated, PixelTrials.attempt(this::best).orElse(stated));
  }

  /** Returns the field on the pixels that suit the pattern best, among those worth their cost. */
  PixelField best() {
    counts = measurable(new PixelCounts(window));
    if (trials.hasFormula()) {
      stretch();
      return bestOfShape();
    }
    Optional<PixelField> lattice = lattice();
    if (lattice.isPresent()) {
      return lattice.get();
    }
    PixelField square = bestOfShape();
    return !within(square) && stretch()
        ? better(square, PixelTrials.attempt(this::bestOfShape).orElse(square))
        : square;
  }

  private PixelCounts measurable(PixelCounts shape) {
    return trials.hasFormula() ? shape : shape.atLeast(PilotLinkMoments.LEAST_PIXELS);
  }

  /** Turns to pixels of the field's own shape, where square ones leave too much of an error. */
  private boolean stretch() {
    PixelCounts square = counts;
    double before = pixelError(wanted());
    if (before <= tolerance.value() / 2) {
      return false;
    }
    counts = measurable(PixelShape.suiting(trials.linkMoments(), window));
    boolean helps = pixelError(wanted()) < WORTH_STRETCHING * before;
    counts = helps ? counts : square;
    return helps;
  }

  private PixelField bestOfShape() {
    int start = trials.hasFormula() ? wanted() : pilotCount();
    PixelField best;
    try {
      best = trials.trial(counts.resolution(start));
    } catch (InputException refusal) {
      best = otherThan(start).orElseThrow(() -> refusal);
    }
    if (!trials.hasFormula()) {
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
        .filter(
            pilot ->
                trials.fieldMoments().isEmpty()
                    && pilot.plan().accuracy().exact()
                    && trials.needsGrid())
        .flatMap(
            any ->
                PixelTrials.attempt(
                    () -> trials.trial(new PixelCounts(window).resolution(counts.usual()))))
        .filter(usual -> within(usual) || !tolerance.stated());
  }

  private int fewest() {
    int count = PixelCounts.FEWEST;
    while (count > 2 && budget.dwarfs(counts.resolution(count))) {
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

      if (!good(finer) && !(finer.error().value() < WORTH_REFINING * best.error().value())) {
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

  boolean within(PixelField trial) {
    return trial.error().value() <= tolerance.value();
  }

  private boolean good(PixelField trial) {
    return within(trial) && trial.fieldMeetsItsOwn();
  }

  private boolean affordable(int count, PixelField before) {
    return budget.allowsAfter(counts.resolution(count), before);
  }

  /** Returns the fewest pixels that reach the goal, or the most that are worth their cost. */
  private int wanted() {
    int count = fewest();
    while (pixelError(count) > goal
        && budget.allows(counts.resolution(PixelCounts.finer(count)), pixelError(count))) {
      count = PixelCounts.finer(count);
    }
    return count;
  }

  private double pixelError(int count) {
    return trials.pixelError(counts.resolution(count));
  }

  private Optional<PixelField> attempt(int count) {
    return PixelTrials.attempt(() -> trials.trial(counts.resolution(count)));
  }
}
