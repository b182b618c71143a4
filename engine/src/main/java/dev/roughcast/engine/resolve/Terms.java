package dev.roughcast.engine.resolve;

import dev.roughcast.engine.discovery.Catalogue;
import java.util.Set;
import java.util.concurrent.ConcurrentSkipListSet;

/**
 * What holds for every component of a scenario.
 *
 * @param faults receives a sentence for each plugin that was passed over because it failed
 */
record Terms(
    Catalogue catalogue,
    InputFiles inputs,
    MemoryLimit limit,
    boolean addressable,
    Set<String> faults) {
  Terms(Catalogue catalogue, InputFiles inputs) {
    this(catalogue, inputs, MemoryLimit.ofHeap(), false, new ConcurrentSkipListSet<>());
  }
}
