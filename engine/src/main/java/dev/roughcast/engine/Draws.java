package dev.roughcast.engine;

import dev.roughcast.api.error.InputException;
import dev.roughcast.api.plan.Sample;
import dev.roughcast.api.plan.Sampler;
import dev.roughcast.engine.plan.PlannedScenario;
import dev.roughcast.engine.run.RunPlan;
import dev.roughcast.engine.run.WorkerPool;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentSkipListSet;

/**
 * The samples of one seed, drawn one at a time in any order. They are those of a run, and are
 * checked as a run checks them. Drawing them in order is quickest. Not thread-safe.
 */
public final class Draws implements AutoCloseable {
  private final Set<String> warnings = new ConcurrentSkipListSet<>();
  private final WorkerPool workers;
  private final RunPlan run;
  private final Sampler sampler;

  Draws(PlannedScenario scenario, long seed, Set<String> layers, int threads) {
    workers = new WorkerPool(threads);
    run = new RunPlan(scenario, 0, Long.MAX_VALUE, seed, layers, Set.of(), false, warnings::add);
    sampler = run.sampler(workers, new double[3]);
  }

  /**
   * Returns a sample, which is valid until the next draw.
   *
   * @throws InputException if the model gives a value that is not a finite number
   */
  public Sample draw(long index) {
    if (index < 0) {
      throw new InputException("samples are counted from 0; got " + index);
    }
    Sample sample = sampler.draw(index);
    run.check(index, sample, run.scenario().wholeSize());
    return sample;
  }

  /** Returns the warnings that the samples so far have revealed. */
  public List<String> warnings() {
    return List.copyOf(warnings);
  }

  @Override
  public void close() {
    workers.close();
  }
}
