package dev.roughcast.engine.run;

import dev.roughcast.api.error.InputException;
import dev.roughcast.api.plan.Layers;
import dev.roughcast.api.plan.Memory;
import dev.roughcast.api.plan.Plan;
import dev.roughcast.api.plan.Points;
import dev.roughcast.api.plan.Sample;
import dev.roughcast.api.plan.Sampler;
import dev.roughcast.engine.resolve.MemoryLimit;
import dev.roughcast.engine.resolve.SeededSampling;
import java.util.Arrays;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;

/**
 * Draws samples in pairs, one sampler per thread, and delivers them in order from the samplers' own
 * buffers, so that memory does not grow with their number. Threads that are left over, when there
 * are few pairs or memory holds few samplers, share the work within a sample.
 */
public final class RunLoop {
  /** Receives the samples in order, one call at a time. */
  @FunctionalInterface
  public interface Sink {
    /** Takes a sample, which is valid during the call. */
    void accept(long index, Sample sample);
  }

  private static final long LARGE = 1 << 27;

  private final Plan plan;
  private final long samples;
  private final Set<String> layers;
  private final Sink sink;
  private final AtomicLong nextPair = new AtomicLong();
  private final Object turn = new Object();
  private long delivered;
  private boolean failed;
  private Moments moments = Moments.NONE;

  /** Prepares a run whose sink will read these layers. */
  public RunLoop(Plan plan, long samples, Set<String> layers, Sink sink) {
    this.plan = plan;
    this.samples = samples;
    this.layers = layers;
    this.sink = sink;
  }

  /** Returns how many samplers a run uses at once. */
  public static int samplers(Memory memory, long samples, int threads) {
    double fit = (MemoryLimit.bytes() - (double) memory.shared()) / (double) memory.perSampler();
    long pairs = samples / 2 + samples % 2;
    return (int) Math.max(1, Math.min(fit, (double) Math.min(threads, pairs)));
  }

  /**
   * Runs, and returns the moments of the field over all places and samples, or of a pattern's
   * count.
   */
  public Moments run(long seed, int threads, Consumer<String> warnings) {
    int samplers = samplers(plan.memory(), samples, threads);
    if (plan.memory().perSampler() > LARGE) {
      System.gc(); // so that the workspaces take the place of planning's, and not fresh memory
    }
    try (WorkerPool across = new WorkerPool(samplers)) {
      across.run(
          samplers,
          (worker, task) -> {
            boolean finished = false;
            try (WorkerPool within = new WorkerPool(threads / samplers)) {
              drawPairs(plan.sampler(new SeededSampling(seed, within, warnings)));
              finished = true;
            } finally {
              if (!finished) {
                fail();
              }
            }
          });
    }
    return moments;
  }

  private void drawPairs(Sampler sampler) {
    boolean pattern = plan.layers().contains(Layers.POINTS);
    while (true) {
      long first = 2 * nextPair.getAndIncrement();
      for (long index = first; index < first + 2; index++) {
        if (index >= samples) {
          return;
        }
        Sample sample = sampler.draw(index);
        Moments own =
            pattern
                ? counted(sample.points(), index)
                : checked(sample.field(), Layers.FIELD, index);
        for (String layer : layers) {
          if (!layer.equals(plan.layers().get(0))) {
            checked(sample.layer(layer), layer, index);
          }
        }
        if (!deliver(index, sample, own)) {
          return;
        }
      }
    }
  }

  private static Moments counted(Points points, long index) {
    for (int mark = 0; mark < points.marks().length && points.count() > 0; mark++) {
      checked(Arrays.copyOf(points.marks()[mark], points.count()), Layers.POINTS, index);
    }
    return Moments.of(new double[] {points.count()});
  }

  private static Moments checked(double[] values, String layer, long index) {
    Moments own = Moments.of(values);
    if (!own.finite()) {
      throw InputException.at(
          "model",
          String.format(
              "gives a value that is not a finite number in layer %s of sample %s; lower its"
                  + " variances, above all those of a nested volatility, or check its formulas",
              layer, index));
    }
    return own;
  }

  private boolean deliver(long index, Sample sample, Moments own) {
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
      sink.accept(index, sample);
      moments = moments.plus(own);
      delivered++;
      turn.notifyAll();
      return true;
    }
  }

  private void fail() {
    synchronized (turn) {
      failed = true;
      turn.notifyAll();
    }
  }
}
