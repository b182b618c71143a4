package dev.roughcast.engine.resolve;

import dev.roughcast.api.Provider;
import dev.roughcast.api.domain.Grid;
import dev.roughcast.engine.discovery.Catalogue;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListSet;

/**
 * What holds for every component of a scenario.
 *
 * @param wholeGrid the grid, if the scenario is addressable
 * @param faults receives a sentence for each plugin that was passed over because it failed
 * @param used receives the provider of each component that the values depend on
 */
record Terms(
    Catalogue catalogue,
    InputFiles inputs,
    MemoryLimit limit,
    Optional<Grid> wholeGrid,
    Set<String> faults,
    Set<Provider<?>> used) {
  Terms(Catalogue catalogue, InputFiles inputs) {
    this(catalogue, inputs, MemoryLimit.ofHeap(), Optional.empty());
  }

  Terms(Catalogue catalogue, InputFiles inputs, MemoryLimit limit, Optional<Grid> wholeGrid) {
    this(
        catalogue,
        inputs,
        limit,
        wholeGrid,
        new ConcurrentSkipListSet<>(),
        ConcurrentHashMap.newKeySet());
  }

  boolean addressable() {
    return wholeGrid.isPresent();
  }
}
