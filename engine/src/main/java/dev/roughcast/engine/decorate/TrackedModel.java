package dev.roughcast.engine.decorate;

import dev.roughcast.api.domain.Axes;
import dev.roughcast.api.domain.Domain;
import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.domain.NestedGrids;
import dev.roughcast.api.domain.Sites;
import dev.roughcast.api.domain.TimeAxis;
import dev.roughcast.api.error.InputException;
import dev.roughcast.api.model.FieldMoments;
import dev.roughcast.api.model.Model;
import dev.roughcast.api.model.Observations;
import dev.roughcast.api.model.PointProcess;
import dev.roughcast.api.model.Window;
import dev.roughcast.api.plan.Plan;
import dev.roughcast.engine.read.LocatedException;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.Supplier;

/** A model whose plans go through {@link Tracking}, and whose refusals name its place. */
class TrackedModel implements Model {
  private final Model model;
  private final String path;
  private final Function<Supplier<Plan>, Plan> logged;

  private TrackedModel(Model model, String path, Function<Supplier<Plan>, Plan> logged) {
    this.model = model;
    this.path = path;
    this.logged = logged;
  }

  /** Wraps a model, given what runs each planning step. A point process stays one. */
  static Model of(Model model, String path, Function<Supplier<Plan>, Plan> logged) {
    return model instanceof PointProcess process
        ? new TrackedProcess(process, path, logged)
        : new TrackedModel(model, path, logged);
  }

  @Override
  public Plan plan(Domain domain) {
    return logged.apply(() -> model.plan(checked(domain)));
  }

  @Override
  public Plan plan(Domain domain, double aim) {
    return logged.apply(() -> model.plan(checked(domain), aim));
  }

  @Override
  public Optional<Plan> planCellMeans(Grid grid) {
    return LocatedException.placing(path, () -> model.planCellMeans(grid))
        .map(plan -> logged.apply(() -> plan));
  }

  @Override
  public Optional<Plan> planThroughTime(Domain space, TimeAxis time) {
    return LocatedException.placing(path, () -> model.planThroughTime(space, time))
        .map(plan -> logged.apply(() -> plan));
  }

  @Override
  public Optional<String> whyNotOn(Axes axes) {
    return model.whyNotOn(axes);
  }

  @Override
  public Optional<Observations> observations() {
    return LocatedException.placing(path, model::observations).map(TrackedObservations::new);
  }

  @Override
  public <T> Optional<T> capability(Class<T> type) {
    return LocatedException.placing(path, () -> model.capability(type));
  }

  /** The model with changed data stands in this one's place, in the run record too. */
  private final class TrackedObservations implements Observations {
    private final Observations data;

    TrackedObservations(Observations data) {
      this.data = data;
    }

    @Override
    public Sites places() {
      return data.places();
    }

    @Override
    public double[] values() {
      return data.values();
    }

    @Override
    public Model changed(DoubleUnaryOperator change) {
      return of(data.changed(change), path, logged);
    }

    @Override
    public int variable(int datum) {
      return data.variable(datum);
    }

    @Override
    public Model changed(List<DoubleUnaryOperator> changes) {
      return of(data.changed(changes), path, logged);
    }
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

  @Override
  public List<String> variables() {
    return model.variables();
  }

  @Override
  public boolean vector() {
    return model.vector();
  }

  @Override
  public List<String> classes() {
    return model.classes();
  }

  @Override
  public boolean categorical() {
    return model.categorical();
  }

  private static final class TrackedProcess extends TrackedModel implements PointProcess {
    private final PointProcess process;

    TrackedProcess(PointProcess process, String path, Function<Supplier<Plan>, Plan> logged) {
      super(process, path, logged);
      this.process = process;
    }

    @Override
    public Plan planIn(Window window) {
      return super.logged.apply(() -> process.planIn(window));
    }
  }
}
