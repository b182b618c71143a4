package dev.roughcast.api.model;

import dev.roughcast.api.Context;
import dev.roughcast.api.Kind;
import dev.roughcast.api.domain.Axes;
import dev.roughcast.api.domain.Domain;
import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.domain.NestedGrids;
import dev.roughcast.api.domain.TimeAxis;
import dev.roughcast.api.error.InputException;
import dev.roughcast.api.plan.Layers;
import dev.roughcast.api.plan.Plan;
import dev.roughcast.api.plan.Sample;
import dev.roughcast.api.plan.Sampling;
import java.util.List;
import java.util.Optional;

/** A law to simulate. A model may be a part of another, as the field of a volatility is. */
@FunctionalInterface
public interface Model {
  /** The kind of models. */
  Kind<Model> KIND = new Kind<>("model", Model.class);

  /**
   * Does all the work that samples share.
   *
   * @throws InputException if the model cannot be simulated on the domain
   */
  Plan plan(Domain domain);

  /**
   * Returns why the model cannot be {@linkplain Context#addressable addressable}, and the nearest
   * one that can; or nothing, if its plans then keep that promise and its samplers follow {@link
   * Sampling#shift}.
   */
  default Optional<String> whyNotAddressable() {
    return Optional.of(
        "each of its values depends on the whole domain; the nearest model that can is a"
            + " moving-average, whose kernel sets how rough it is and how far it is correlated");
  }

  /**
   * Plans the model as a part of another, which needs it closer to its law than it would be alone.
   * A tolerance that the scenario states for this model comes first, and to miss the aim is no
   * fault.
   *
   * @param aim the relative error wanted in the field's mean and covariance
   */
  default Plan plan(Domain domain, double aim) {
    return plan(domain);
  }

  /**
   * Plans the mean of the field over the cell around each node, for a scenario whose grid has
   * {@code support: cell}.
   *
   * @return nothing if the model cannot give such means, which is the default
   */
  default Optional<Plan> planCellMeans(Grid grid) {
    return Optional.empty();
  }

  /**
   * Returns why the model cannot be simulated on a sphere or through time, and what can; or
   * nothing, if it follows {@link Context#axes}. It is asked only of axes that are not plain.
   */
  default Optional<String> whyNotOn(Axes axes) {
    return Optional.of(
        axes.sphere().isPresent()
            ? "it is defined in a flat space only; use a gaussian field, or remove sphere and state"
                + " a projected crs"
            : "it has no time; use a gaussian field or a moving-average, or remove time");
  }

  /**
   * Plans the field at some places and times, for a model that can use that structure. A sample's
   * layer holds one time after another, and it may give each by {@link Sample#step} without holding
   * them all.
   *
   * @return nothing, by default, to be planned on places whose last coordinate is the time
   */
  default Optional<Plan> planThroughTime(Domain space, TimeAxis time) {
    return Optional.empty();
  }

  /**
   * Reads the data that this model is conditioned on, if it is. Maps mark them, and a model such as
   * {@code normal-score} changes their scale.
   *
   * @throws InputException if they cannot be read
   */
  default Optional<Observations> observations() {
    return Optional.empty();
  }

  /**
   * Returns something further that the model knows, for a component that shares a type with it.
   * This is how plugins that are made together go beyond this interface, although the engine wraps
   * each model.
   *
   * @throws InputException if the model has it, but cannot make it from its input
   */
  default <T> Optional<T> capability(Class<T> type) {
    return Optional.empty();
  }

  /** Returns the field's mean and covariance, if they exist and the covariance is stationary. */
  default Optional<FieldMoments> moments() {
    return Optional.empty();
  }

  /**
   * Returns what the model's values are on {@link NestedGrids}, if {@link #plan} takes that domain
   * at little more cost than its finest grid. A volatility asks this of its field.
   */
  default Optional<NestedGrids.Values> onNestedGrids() {
    return Optional.empty();
  }

  /**
   * Returns the names of the variables, if the model gives several together. Its plans then have
   * each of their plain layers for each variable too, under {@link Layers#of}, and a plain layer
   * holds the first variable.
   */
  default List<String> variables() {
    return List.of();
  }

  /** Returns whether the {@link #variables} are the components of a vector, along x, y and z. */
  default boolean vector() {
    return false;
  }

  /**
   * Returns the names of the classes, if the model's plans have the layer {@link Layers#CLASS},
   * which holds a position in this list. For a point process they are the types of its points, and
   * the mark {@code type} holds the position.
   */
  default List<String> classes() {
    return List.of();
  }

  /**
   * Returns whether the field is the layer {@link Layers#CLASS} itself, and no quantity that goes
   * with the classes. Outputs then name its values.
   */
  default boolean categorical() {
    return false;
  }
}
