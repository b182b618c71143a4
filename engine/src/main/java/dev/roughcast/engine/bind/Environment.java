package dev.roughcast.engine.bind;

import dev.roughcast.api.Provider;
import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.model.Model;
import dev.roughcast.api.plan.Workers;
import dev.roughcast.engine.decorate.PluginFaults;
import dev.roughcast.engine.read.MemoryLimit;
import java.util.Collection;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;

/**
 * What all the components of one scenario share.
 *
 * @param wholeGrid the grid, if the scenario is addressable
 * @param used receives the provider of each component that the values depend on
 * @param workers the threads that planning may use
 * @param models receives each model that is made
 */
public record Environment(
    InputFiles inputs,
    MemoryLimit limit,
    Optional<Grid> wholeGrid,
    PluginFaults faults,
    Set<Provider<?>> used,
    Collection<Model> models,
    Workers workers) {
  /** Starts an environment in which no component has been made. */
  public Environment(
      InputFiles inputs, MemoryLimit limit, Optional<Grid> wholeGrid, Workers workers) {
    this(
        inputs,
        limit,
        wholeGrid,
        new PluginFaults(),
        ConcurrentHashMap.newKeySet(),
        new ConcurrentLinkedQueue<>(),
        workers);
  }
}
