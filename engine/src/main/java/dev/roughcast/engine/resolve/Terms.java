package dev.roughcast.engine.resolve;

import dev.roughcast.api.Provider;
import dev.roughcast.engine.discovery.Catalogue;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListSet;

/**
 * What holds for every component of a scenario.
 *
 * @param faults receives a sentence for each plugin that was passed over because it failed
 * @param used receives the provider of each component that the values depend on
 */
record Terms(
    Catalogue catalogue,
    InputFiles inputs,
    MemoryLimit limit,
    boolean addressable,
    Set<String> faults,
    Set<Provider<?>> used) {
  Terms(Catalogue catalogue, InputFiles inputs) {
    this(catalogue, inputs, MemoryLimit.ofHeap(), false);
  }

  Terms(Catalogue catalogue, InputFiles inputs, MemoryLimit limit, boolean addressable) {
    this(
        catalogue,
        inputs,
        limit,
        addressable,
        new ConcurrentSkipListSet<>(),
        ConcurrentHashMap.newKeySet());
  }
}
