package dev.roughcast.support.plan;

import dev.roughcast.api.Spec;
import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.plan.Accuracy;
import dev.roughcast.api.plan.GaussianMarginal;
import dev.roughcast.api.plan.Memory;
import dev.roughcast.api.plan.Moment;
import dev.roughcast.api.plan.Plan;
import dev.roughcast.api.plan.Sampler;
import dev.roughcast.api.plan.Sampling;
import dev.roughcast.api.plan.SteppedAverage;
import dev.roughcast.api.plan.Tolerance;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** Another plan's samples, with a report of its own. */
public record ReportedPlan(Plan plan, Accuracy accuracy) implements Plan {
  /**
   * Plans a model that is a part of another, at the lower of its own tolerance and the other's aim.
   * The report is held to its own, since the outer model answers for the aim.
   */
  public static Plan aiming(Tolerance own, double aim, Function<Tolerance, Plan> planner) {
    if (own.stated() || !(aim < own.value())) {
      return planner.apply(own);
    }
    Plan plan = planner.apply(new Tolerance(aim, false));
    return new ReportedPlan(
        plan,
        plan.accuracy()
            .bound()
            .map(
                bound ->
                    plan.accuracy().bounded(bound.figure(), bound.error(), own, bound.remedy()))
            .orElse(plan.accuracy()));
  }

  @Override
  public Spec scheme() {
    return plan.scheme();
  }

  @Override
  public Memory memory() {
    return plan.memory();
  }

  @Override
  public Sampler sampler(Sampling sampling) {
    return plan.sampler(sampling);
  }

  @Override
  public List<String> layers() {
    return plan.layers();
  }

  @Override
  public Optional<GaussianMarginal> gaussianMarginal() {
    return plan.gaussianMarginal();
  }

  @Override
  public Optional<Moment> mean() {
    return plan.mean();
  }

  @Override
  public boolean nonNegative() {
    return plan.nonNegative();
  }

  @Override
  public Optional<SteppedAverage> steppedAverage() {
    return plan.steppedAverage();
  }

  @Override
  public List<String> marks() {
    return plan.marks();
  }

  @Override
  public Optional<Grid> pixels() {
    return plan.pixels();
  }
}
