package dev.roughcast.engine.run;

import dev.roughcast.api.plan.Workers;
import dev.roughcast.engine.plan.PlannedScenario;
import java.util.function.Consumer;

/**
 * Gives each sampler a thread. Threads that are left over, when there is little work or memory
 * holds few samplers, share the work within a sample.
 */
final class Samplers {
  /**
   * Below this many bytes for each sampler, a collection would cost more time than it saves room.
   */
  private static final long LARGE = 1 << 27;

  private Samplers() {}

  /** Runs the work once per sampler; {@code stop} tells the others when one has failed. */
  static void run(
      PlannedScenario scenario, int threads, long pieces, Runnable stop, Consumer<Workers> work) {
    int samplers =
        scenario.settings().limit().samplers(scenario.memory(), Math.min(threads, pieces));
    if (scenario.memory().perSampler() > LARGE) {
      System.gc(); // so that the workspaces take the place of planning's, and not fresh memory
    }
    try (WorkerPool across = new WorkerPool(samplers)) {
      across.run(
          samplers,
          (worker, task) -> {
            boolean finished = false;
            try (WorkerPool within = new WorkerPool(threads / samplers)) {
              work.accept(within);
              finished = true;
            } finally {
              if (!finished) {
                stop.run();
              }
            }
          });
    }
  }
}
