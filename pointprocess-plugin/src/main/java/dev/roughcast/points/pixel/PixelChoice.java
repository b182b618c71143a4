package dev.roughcast.points.pixel;

import dev.roughcast.api.Context;
import dev.roughcast.api.error.InputException;
import dev.roughcast.api.model.Model;
import dev.roughcast.api.model.Window;
import dev.roughcast.api.plan.Accuracy;
import dev.roughcast.api.plan.Tolerance;
import dev.roughcast.support.plan.ErrorFigure;
import dev.roughcast.support.text.NumberText;
import java.util.Optional;

/**
 * A field planned for a pattern, on the pixels that the scenario states or on those that suit it.
 *
 * @param advice the pixels that would meet the tolerance, if these miss it and some are known
 */
public record PixelChoice(
    PixelField field, FieldUse use, Tolerance tolerance, Optional<KeyAdvice> advice) {
  /** The key of a scenario that states pixels, with those that it states, if any. */
  public record PixelKey(String name, Optional<PixelCounts.Resolution> stated) {
    KeyAdvice set(PixelCounts.Resolution pixels) {
      return new KeyAdvice(name, pixels.written());
    }
  }

  /** Plans the field; the tolerance is the pattern's. */
  public static PixelChoice of(
      Window window,
      Model field,
      FieldUse use,
      PixelKey key,
      Tolerance tolerance,
      Context context) {
    PixelTrials trials = new PixelTrials(window, field, use, tolerance, context);
    PixelSearch search = new PixelSearch(window, trials, tolerance);
    PixelField chosen = key.stated.map(trials::trial).orElseGet(search::best);
    if (tolerance.stated() && chosen.fieldError().isEmpty()) {
      throw InputException.at(
          "tolerance",
          "cannot be checked, because the field is not exact and does not state its error; remove"
              + " it, and state one for the models within the field");
    }
    double error = chosen.error().value();
    if (key.stated.isEmpty() && !(error < ErrorFigure.USELESS)) {
      throw new InputException(
          String.format(
              "the best pixels that are affordable have a %s of %s, so nothing is drawn from them;"
                  + " %s",
              use.figure,
              NumberText.number(error, 3),
              search
                  .dearer(chosen)
                  .map(finer -> key.set(finer).sentence())
                  .orElse(
                      key.set(chosen.raster()).sentence() + " to draw from them all the same")));
    }
    Optional<PixelCounts.Resolution> better = Optional.empty();
    if (!search.within(chosen)) {
      PixelField closest = key.stated.isEmpty() ? chosen : search.improved(chosen);
      better = search.within(closest) ? Optional.of(closest.raster()) : search.dearer(closest);
    }
    return new PixelChoice(trials.trial(chosen.raster()), use, tolerance, better.map(key::set));
  }

  /** Returns whether this error is the worst, beside the one that a report already bounds. */
  public boolean isWorst(Accuracy accuracy) {
    return accuracy.bound().filter(other -> other.error() > field.error().value()).isEmpty();
  }

  /**
   * Returns a report with the error, as the figure that the tolerance bounds if it is the worst.
   */
  public Accuracy addTo(Accuracy accuracy) {
    Accuracy report = field.describe(accuracy, use);
    ErrorFigure error = field.error();
    if (isWorst(accuracy)) {
      String remedy =
          error.value() <= tolerance.value() ? "" : KeyAdvice.remedy(advice, error.value());
      return error.addTo(report, use.figure, tolerance, remedy);
    }
    return accuracy.bound().orElseThrow().figure().equals(use.figure)
        ? report
        : error.addTo(report, use.figure);
  }
}
