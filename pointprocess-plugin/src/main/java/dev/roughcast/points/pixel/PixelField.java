package dev.roughcast.points.pixel;

import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.plan.Accuracy;
import dev.roughcast.api.plan.Plan;
import dev.roughcast.support.plan.ErrorFigure;
import java.util.Optional;

/**
 * A field planned on pixels, and what the pattern loses by it.
 *
 * @param raster how a scenario states the pixels
 * @param pixelError from holding the field constant on each pixel
 * @param fieldError from the field's own plan; empty if that does not say how far off it is
 * @param mean that of the linked field, roughly
 * @param measured whether the field's moments come from pilot draws
 */
public record PixelField(
    PixelCounts.Resolution raster,
    Grid pixels,
    Plan plan,
    ErrorFigure pixelError,
    Optional<ErrorFigure> fieldError,
    double mean,
    boolean measured) {
  int count() {
    return raster.count();
  }

  /** Returns both errors together. */
  public ErrorFigure error() {
    return pixelError.plus(fieldError.orElse(ErrorFigure.NONE));
  }

  /** Returns whether the field's plan is within the field's own tolerance. */
  boolean fieldMeetsItsOwn() {
    return plan.accuracy().bound().stream()
        .allMatch(bound -> bound.error() <= bound.tolerance().value());
  }

  /** Returns a report with the two parts of the error, and what a reader must know of them. */
  Accuracy describe(Accuracy accuracy, FieldUse use) {
    Accuracy report = pixelError.addTo(accuracy.inexact(), use.prefix + "ErrorFromPixels");
    report =
        fieldError.isPresent()
            ? fieldError.get().addTo(report, use.prefix + "ErrorFromField")
            : report.warn(
                use.figure
                    + " covers the pixels alone, because the field is not exact and does not state"
                    + " its error; read the errors of the models within it under nested");
    return measured
        ? report.note(
            use.figure
                + " rests on a few trial draws of the field, since the moments that it needs have"
                + " no formula. It can be too low for a field with heavy tails.")
        : report;
  }
}
