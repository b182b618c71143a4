package dev.roughcast.runner.serve;

import dev.roughcast.api.plan.Memory;
import dev.roughcast.engine.Simulation;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A plan that waits for further requests, with the workspace of the last one. Not thread-safe. */
final class KeptPlan implements AutoCloseable {
  private final ScenarioDigest digest;
  private final Simulation simulation;
  private final boolean single;
  private List<Object> drawn = List.of();
  private @Nullable Lookahead draws;

  KeptPlan(ScenarioDigest digest, Simulation simulation, boolean single) {
    this.digest = digest;
    this.simulation = simulation;
    this.single = single;
  }

  String name() {
    return digest.text();
  }

  Simulation simulation() {
    return simulation;
  }

  /** Returns whether the scenario asks for float32. */
  boolean single() {
    return single;
  }

  /** The engine copies the data that it reads, so they count twice. */
  long bytes() {
    Memory memory = simulation.plan().memory();
    return memory.shared()
        + (draws == null ? 0 : memory.perSampler() + draws.bytes())
        + 2 * digest.dataBytes();
  }

  /** Returns the source of single samples, which is the last one if nothing has changed. */
  Lookahead draws(long seed, Set<String> layers, int threads) {
    List<Object> wanted = List.of(seed, layers, threads);
    if (draws == null || !wanted.equals(drawn)) {
      close();
      draws = new Lookahead(simulation, seed, layers, threads);
      drawn = wanted;
    }
    return draws;
  }

  /** Frees the workspace. The plan can still be used. */
  @Override
  public void close() {
    if (draws != null) {
      draws.close();
    }
    draws = null;
  }
}
