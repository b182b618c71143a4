package dev.roughcast.engine.run;

import dev.roughcast.api.plan.Sample;
import dev.roughcast.api.plan.Sampler;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.LongPredicate;
import org.jspecify.annotations.Nullable;

/**
 * Draws whole samples in pairs, and delivers them in order from the samplers' own buffers, so that
 * memory does not grow with their number.
 */
public final class RunLoop {
  /** Receives the samples in order, one call at a time. */
  public interface Sink {
    /** Takes a sample, which is valid during the call. */
    void accept(long index, Sample sample);

    /**
     * Takes what files hold as one sample, before that: the sample itself, or each of its steps.
     */
    void write(long position, Sample values);
  }

  private final RunPlan run;
  private final LongPredicate wanted;
  private final Sink sink;
  private final AtomicLong nextPair = new AtomicLong();
  private final Object turn = new Object();
  private long delivered;
  private boolean failed;
  private Moments moments = Moments.NONE;

  /** Prepares a run of the samples that are wanted. */
  public RunLoop(RunPlan run, LongPredicate wanted, Sink sink) {
    this.run = run;
    this.wanted = wanted;
    this.sink = sink;
    nextPair.set(run.first() / 2);
    delivered = run.first();
  }

  /**
   * Runs, and returns the moments of the field over all places and samples, or of a pattern's
   * count.
   */
  public Moments run(int threads) {
    Samplers.run(
        run.scenario(),
        threads,
        (run.first() % 2 + run.samples() - 1) / 2 + 1,
        this::fail,
        workers -> drawPairs(run.sampler(workers, new double[3])));
    return moments;
  }

  private void drawPairs(Sampler sampler) {
    while (true) {
      long first = 2 * nextPair.getAndIncrement();
      for (long index = Math.max(first, run.first()); index < first + 2; index++) {
        if (index - run.first() >= run.samples()) {
          return;
        }
        Sample sample = wanted.test(index) ? sampler.draw(index) : null;
        if (!deliver(
            index,
            sample,
            sample == null || run.scenario().steps() > 1
                ? Moments.NONE
                : run.check(index, sample, (int) run.scenario().domain().size()))) {
          return;
        }
      }
    }
  }

  private boolean deliver(long index, @Nullable Sample sample, Moments own) {
    synchronized (turn) {
      try {
        while (delivered != index && !failed) {
          turn.wait();
        }
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
      }
      if (Thread.currentThread().isInterrupted()) {
        throw new CancellationException("the run was interrupted");
      }
      if (failed) {
        return false;
      }
      if (sample != null) {
        write(index, sample);
        sink.accept(index, sample);
      }
      moments = moments.plus(own);
      delivered++;
      turn.notifyAll();
      return true;
    }
  }

  /**
   * A sample may make its steps only as they are asked for, so each is checked as it is written.
   */
  private void write(long index, Sample sample) {
    int steps = run.scenario().steps();
    if (steps == 1) {
      sink.write(index, sample);
      return;
    }
    int places = (int) run.scenario().domain().size();
    for (int step = 0; step < steps; step++) {
      if (Thread.currentThread().isInterrupted()) {
        throw new CancellationException("the run was interrupted");
      }
      Sample values = sample.step(step, places);
      moments = moments.plus(run.check(index, values, places));
      sink.write(index * steps + step, values);
    }
  }

  private void fail() {
    synchronized (turn) {
      failed = true;
      turn.notifyAll();
    }
  }
}
