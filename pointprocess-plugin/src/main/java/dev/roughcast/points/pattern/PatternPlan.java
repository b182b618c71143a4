package dev.roughcast.points.pattern;

import dev.roughcast.api.Spec;
import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.plan.Accuracy;
import dev.roughcast.api.plan.Layers;
import dev.roughcast.api.plan.Memory;
import dev.roughcast.api.plan.Plan;
import dev.roughcast.api.plan.Sampler;
import dev.roughcast.api.plan.Sampling;
import dev.roughcast.points.pixel.KeyAdvice;
import dev.roughcast.support.plan.ReportedPlan;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/**
 * The plan of a point process with all its marks.
 *
 * @param advice what would lower the error that the tolerance bounds
 */
public record PatternPlan(
    Spec scheme,
    Accuracy accuracy,
    Memory memory,
    List<String> marks,
    Optional<Grid> pixels,
    Optional<KeyAdvice> advice,
    Function<Sampling, Sampler> samplers)
    implements Plan {
  /** Returns a plan's advice. Another plugin's plan has only a sentence, and so gives none. */
  public static Optional<KeyAdvice> adviceOf(Plan plan) {
    if (plan instanceof ReportedPlan reported) {
      return adviceOf(reported.plan());
    }
    return plan instanceof PatternPlan own ? own.advice : Optional.empty();
  }

  @Override
  public List<String> layers() {
    return pixels.isPresent() ? List.of(Layers.POINTS, Layers.INTENSITY) : List.of(Layers.POINTS);
  }

  @Override
  public Sampler sampler(Sampling sampling) {
    return samplers.apply(sampling);
  }
}
