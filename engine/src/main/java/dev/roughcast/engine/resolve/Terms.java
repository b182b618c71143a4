package dev.roughcast.engine.resolve;

import dev.roughcast.engine.discovery.Catalogue;

/** What holds for every component of a scenario. */
record Terms(Catalogue catalogue, InputFiles inputs, MemoryLimit limit, boolean addressable) {
  Terms(Catalogue catalogue, InputFiles inputs) {
    this(catalogue, inputs, MemoryLimit.ofHeap(), false);
  }
}
