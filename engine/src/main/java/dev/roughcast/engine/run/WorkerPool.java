package dev.roughcast.engine.run;

import dev.roughcast.api.plan.Workers;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/** The calling thread and some helpers, which take tasks from a common counter. */
public final class WorkerPool implements Workers, AutoCloseable {
  private final int count;
  private final ExecutorService helpers;

  /** Prepares this many workers; the helpers' threads start when they are first needed. */
  public WorkerPool(int count) {
    this.count = count;
    helpers =
        Executors.newCachedThreadPool(
            work -> {
              Thread thread = new Thread(work, "roughcast-worker");
              thread.setDaemon(true);
              return thread;
            });
  }

  @Override
  public int count() {
    return count;
  }

  @Override
  public void run(int tasks, Task task) {
    AtomicInteger next = new AtomicInteger();
    AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();
    IntConsumer work =
        worker -> {
          try {
            for (int i = next.getAndIncrement(); i < tasks; i = next.getAndIncrement()) {
              task.run(worker, i);
            }
          } catch (RuntimeException | Error e) {
            failure.compareAndSet(null, e);
            next.set(tasks);
          }
        };
    List<CompletableFuture<?>> started = new ArrayList<>();
    for (int worker = 1; worker < Math.min(count, tasks); worker++) {
      int helper = worker;
      started.add(CompletableFuture.runAsync(() -> work.accept(helper), helpers));
    }
    work.accept(0);
    started.forEach(CompletableFuture::join);
    if (failure.get() instanceof RuntimeException e) {
      throw e;
    }
    if (failure.get() instanceof Error e) {
      throw e;
    }
  }

  @Override
  public void close() {
    helpers.shutdown();
  }
}
