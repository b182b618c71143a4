package dev.roughcast.engine.decorate;

import dev.roughcast.api.domain.Domain;
import dev.roughcast.api.domain.NestedGrids;
import dev.roughcast.api.error.InputException;
import dev.roughcast.api.model.FieldMoments;
import dev.roughcast.api.model.Model;
import dev.roughcast.api.model.PointProcess;
import dev.roughcast.api.model.Window;
import dev.roughcast.api.plan.Plan;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;

/** A model whose plans go through {@link Tracking}, and whose refusals name its place. */
class TrackedModel implements Model {
  private final Model model;
  private final Function<Supplier<Plan>, Plan> logged;

  private TrackedModel(Model model, Function<Supplier<Plan>, Plan> logged) {
    this.model = model;
    this.logged = logged;
  }

  /** Wraps a model, given what runs each planning step. A point process stays one. */
  static Model of(Model model, Function<Supplier<Plan>, Plan> logged) {
    return model instanceof PointProcess process
        ? new TrackedProcess(process, logged)
        : new TrackedModel(model, logged);
  }

  @Override
  public Plan plan(Domain domain) {
    return logged.apply(() -> model.plan(checked(domain)));
  }

  @Override
  public Plan plan(Domain domain, double aim) {
    return logged.apply(() -> model.plan(checked(domain), aim));
  }

  private Domain checked(Domain domain) {
    if (domain instanceof Window && !(model instanceof PointProcess)) {
      throw new InputException(
          "this is a field, which needs a grid or sites; a window is for a point process, such as"
              + " cox");
    }
    return domain;
  }

  @Override
  public Optional<FieldMoments> moments() {
    return model.moments();
  }

  @Override
  public Optional<NestedGrids.Values> onNestedGrids() {
    return model.onNestedGrids();
  }

  @Override
  public Optional<String> whyNotAddressable() {
    return model.whyNotAddressable();
  }

  private static final class TrackedProcess extends TrackedModel implements PointProcess {
    private final PointProcess process;

    TrackedProcess(PointProcess process, Function<Supplier<Plan>, Plan> logged) {
      super(process, logged);
      this.process = process;
    }

    @Override
    public Plan planIn(Window window) {
      return super.logged.apply(() -> process.planIn(window));
    }
  }
}
