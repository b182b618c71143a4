package dev.roughcast.runner.serve;

import static java.util.Objects.requireNonNull;

import com.google.common.base.Throwables;
import com.google.common.util.concurrent.Futures;
import com.google.common.util.concurrent.ThreadFactoryBuilder;
import dev.roughcast.api.plan.Sample;
import dev.roughcast.engine.Draws;
import dev.roughcast.engine.Simulation;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.jspecify.annotations.Nullable;

/**
 * Single samples of one seed. While they are asked for in order, the next is drawn as the client
 * reads and uses the last. Not thread-safe.
 */
final class Lookahead implements AutoCloseable {
  /**
   * Below this many values a sample is sent in less time than another thread takes to start on the
   * next.
   */
  private static final int LEAST_VALUES = 1 << 16;

  private final Draws draws;
  private final Set<String> layers;
  private final boolean worthwhile;
  private final Map<String, double[]> copies = new HashMap<>();
  private final ExecutorService thread =
      Executors.newSingleThreadExecutor(
          new ThreadFactoryBuilder().setDaemon(true).setNameFormat("roughcast-lookahead").build());
  private long next = -1;
  private @Nullable Future<Sample> ahead;
  private List<String> warnings = List.of();

  Lookahead(Simulation simulation, long seed, Set<String> layers, int threads) {
    draws = simulation.draws(seed, layers, threads);
    this.layers = layers;
    worthwhile = threads > 1 && simulation.domain().size() >= LEAST_VALUES;
  }

  /** Returns a sample, which is valid until the next call. */
  Sample draw(long index) {
    Future<Sample> begun = ahead;
    boolean inOrder = index == next;
    ahead = null;
    next = index + 1;
    Sample sample;
    if (worthwhile) {
      sample = finished(begun != null && inOrder ? begun : thread.submit(() -> draws.draw(index)));
    } else {
      sample = draws.draw(index);
    }
    warnings = draws.warnings();
    if (!worthwhile || !inOrder) {
      return sample;
    }
    for (String layer : layers) {
      double[] values = sample.layer(layer);
      System.arraycopy(
          values,
          0,
          copies.computeIfAbsent(layer, name -> new double[values.length]),
          0,
          values.length);
    }
    ahead = thread.submit(() -> draws.draw(index + 1));
    return layer -> requireNonNull(copies.get(layer));
  }

  private static Sample finished(Future<Sample> draw) {
    try {
      return draw.get();
    } catch (InterruptedException e) {
      // The draw goes on, and the session decides how long to wait for it.
      Futures.getUnchecked(draw);
      Thread.currentThread().interrupt();
      throw new CancellationException("the draw was interrupted");
    } catch (ExecutionException e) {
      Throwables.throwIfUnchecked(requireNonNull(e.getCause()));
      throw new IllegalStateException(e);
    }
  }

  /** Returns the warnings that the samples so far have revealed. */
  List<String> warnings() {
    return warnings;
  }

  /** Returns the memory of the copies. */
  long bytes() {
    return copies.values().stream().mapToLong(copy -> (long) Double.BYTES * copy.length).sum();
  }

  @Override
  public void close() {
    thread.execute(draws::close); // after any draw that has begun
    thread.shutdown();
  }
}
