package dev.roughcast.engine.decorate;

import dev.roughcast.api.plan.Plan;
import dev.roughcast.engine.read.CheckedValue;

/** Hears of every plan that a model makes, nested ones too. */
@FunctionalInterface
public interface PlanListener {
  /** Hears nothing. */
  PlanListener NONE = (source, path, pattern, plan) -> {};

  /**
   * Takes a plan that meets any stated tolerance. A model may be planned many times, as by a
   * search, and its last plan is the one that is used.
   *
   * @param source the model's part of the scenario
   * @param pattern whether the model is a point process
   */
  void planned(CheckedValue source, String path, boolean pattern, Plan plan);
}
