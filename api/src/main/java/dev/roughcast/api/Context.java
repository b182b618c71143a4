package dev.roughcast.api;

import dev.roughcast.api.data.Covariate;
import dev.roughcast.api.domain.Axes;
import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.error.InputException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;

/** What a component may ask of the run that it is part of. Implemented by the engine only. */
public interface Context {
  /** Returns the dimension of the domain: 1, 2 or 3. */
  int dimension();

  /**
   * Returns what the coordinates mean. With a time, it is the last of the {@link #dimension}
   * coordinates.
   */
  default Axes axes() {
    return Axes.flat(dimension());
  }

  /** Returns the same surroundings for other coordinates, such as those of some data. */
  default Context in(Axes axes) {
    return in(axes.dimension());
  }

  /** Returns, by name, every installed component of a kind that needs no argument. */
  <T> SortedMap<String, T> installed(Kind<T> kind);

  /**
   * Checks an allocation before it is made.
   *
   * @param bytes what is about to be allocated
   * @param purpose a noun phrase for the message, such as "a transform of 4096 x 4096 cells"
   * @throws InputException if the run may not use that much
   */
  void requireMemory(double bytes, String purpose);

  /**
   * Makes a component of any plugin, as if the scenario had it under a key of the one that asks.
   *
   * @throws InputException if none is installed by that name, or it refuses the values
   */
  <T> T create(String key, Kind<T> kind, Spec spec);

  /**
   * Returns the same surroundings for a flat space of some dimension, with no time, such as that of
   * some data.
   */
  Context in(int dimension);

  /**
   * Returns all that an installed provider takes, with the parameters that are common to its kind.
   *
   * @throws InputException if there is none of that name
   */
  List<Parameter<?>> parameters(Kind<?> kind, String name);

  /**
   * Returns whether the scenario is addressable: the value at a place must then depend on the
   * model, the spacing, the seed and the sample alone, and never on the window. The domain is then
   * a grid.
   */
  boolean addressable();

  /**
   * Returns the scenario's whole grid if it is addressable, since a model is then planned on one
   * tile but answers for its error on all.
   */
  default Optional<Grid> wholeGrid() {
    return Optional.empty();
  }

  /** Returns the names of the scenario's covariates: its rasters, and the columns of its sites. */
  default Set<String> covariates() {
    return Set.of();
  }

  /**
   * Returns a covariate, if the scenario has one of this name. Ask while making or planning a
   * component: the run then leaves out the places that the covariate does not cover.
   */
  default Optional<Covariate> covariate(String name) {
    return Optional.empty();
  }

  /**
   * Returns the same surroundings with these covariates in place of any others. An estimator uses
   * it to make a model whose formulas name the rasters that it was given.
   */
  default Context withCovariates(Map<String, Covariate> covariates) {
    return this;
  }

  /**
   * Returns something that the run lends to components while they plan, such as the threads that
   * {@code Workers.of} asks for.
   */
  default <T> Optional<T> service(Class<T> type) {
    return Optional.empty();
  }
}
