package dev.roughcast.engine.decorate;

import dev.roughcast.api.Formula;
import dev.roughcast.api.domain.Domain;
import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.kernel.Covariance;
import dev.roughcast.api.model.VolatilityField;
import dev.roughcast.api.model.VolatilityPlan;
import dev.roughcast.api.plan.Plan;
import dev.roughcast.engine.read.LocatedException;
import java.util.Optional;
import java.util.OptionalDouble;

/** A volatility whose refusals name its place in the scenario. */
record LocatedVolatility(VolatilityField field, String path) implements VolatilityField {
  @Override
  public VolatilityPlan plan(Grid cells) {
    return LocatedException.placing(path, () -> field.plan(cells));
  }

  @Override
  public VolatilityPlan plan(Grid cells, double aim) {
    return LocatedException.placing(path, () -> field.plan(cells, aim));
  }

  @Override
  public Optional<Plan> planAt(Domain places) {
    return LocatedException.placing(path, () -> field.planAt(places));
  }

  @Override
  public Optional<Formula> fixed() {
    return field.fixed();
  }

  @Override
  public Optional<Formula> meanSquare() {
    return field.meanSquare();
  }

  @Override
  public Optional<Covariance> squareCovariance() {
    return field.squareCovariance();
  }

  @Override
  public OptionalDouble constant() {
    return field.constant();
  }

  @Override
  public Optional<String> whyNotAddressable() {
    return field.whyNotAddressable();
  }

  @Override
  public Optional<NestedPlanner> nested() {
    return field
        .nested()
        .map(
            planner ->
                (cells, aim) -> LocatedException.placing(path, () -> planner.plan(cells, aim)));
  }
}
