package dev.roughcast.points.pattern;

import dev.roughcast.api.Spec;
import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.model.Window;
import dev.roughcast.api.plan.Accuracy;
import dev.roughcast.api.plan.Memory;
import dev.roughcast.api.plan.Sample;
import dev.roughcast.api.plan.Sampling;
import dev.roughcast.api.plan.Tolerance;
import dev.roughcast.points.intensity.RatePlan;
import dev.roughcast.points.pixel.KeyAdvice;
import dev.roughcast.points.pixel.PixelChoice;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/**
 * A process in a window, before the marks that any process can take.
 *
 * @param scheme the method, with the value of each key that the plan chose for itself
 * @param count about how many points to make room for
 * @param memory beside the points themselves
 * @param marks the process's own
 * @param pixels the grid of the layer {@code intensity}, if it has one
 * @param advice what would lower the error that the tolerance bounds
 */
public record UnmarkedPlan(
    Spec scheme,
    Accuracy accuracy,
    double count,
    Memory memory,
    List<String> marks,
    Optional<Grid> pixels,
    Function<Sampling, PatternSampler> samplers,
    Optional<KeyAdvice> advice) {
  /** Makes a plan with no advice. */
  public UnmarkedPlan(
      Spec scheme,
      Accuracy accuracy,
      double count,
      Memory memory,
      List<String> marks,
      Optional<Grid> pixels,
      Function<Sampling, PatternSampler> samplers) {
    this(scheme, accuracy, count, memory, marks, pixels, samplers, Optional.empty());
  }

  /** Makes a plan with no marks and no pixels. */
  public UnmarkedPlan(
      String method, Accuracy accuracy, double count, Function<Sampling, PatternSampler> samplers) {
    this(Spec.of(method), accuracy, count, new Memory(0, 0), List.of(), Optional.empty(), samplers);
  }

  /** Returns this plan with another report. */
  public UnmarkedPlan reporting(Accuracy other) {
    return new UnmarkedPlan(scheme, other, count, memory, marks, pixels, samplers, advice);
  }

  /** Returns this plan with only the points that lie in a smaller window. */
  public UnmarkedPlan clipped(Window window) {
    return new UnmarkedPlan(
        scheme,
        accuracy,
        count,
        memory,
        marks,
        pixels,
        samplers.andThen(
            whole ->
                (index, points) -> {
                  Sample rest = whole.fill(index, points);
                  points.clip(window);
                  return rest;
                }),
        advice);
  }

  /** Returns this plan with the errors, the memory and the pixels of a rate that it draws from. */
  public UnmarkedPlan following(RatePlan rate, Tolerance tolerance) {
    return following(
        rate,
        rate.pixels()
            .map(choice -> MarkedProcess.pinned(scheme.type(), choice.field().raster()))
            .orElse(scheme),
        tolerance);
  }

  /** Returns the same with a scheme of the caller's. */
  public UnmarkedPlan following(RatePlan rate, Spec recorded, Tolerance tolerance) {
    return new UnmarkedPlan(
        recorded,
        rate.addTo(accuracy, tolerance),
        count,
        memory.plus(rate.memory()),
        marks,
        pixels,
        samplers,
        rate.pixels()
            .filter(choice -> choice.isWorst(accuracy))
            .map(PixelChoice::advice)
            .orElse(advice));
  }
}
