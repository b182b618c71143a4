package dev.roughcast.engine.run;

import dev.roughcast.api.plan.Workers;
import java.util.concurrent.CancellationException;
import java.util.function.BiConsumer;

/**
 * The threads of planning, which tell a listener how far each stage has come. They last for one
 * stage, since a plan has no end at which to close them.
 *
 * @param progress takes the count of a stage's tasks that are done, and their total; 0 and 0
 *     between stages
 */
public record PlanningWorkers(int count, BiConsumer<Long, Long> progress) implements Workers {
  @Override
  public void run(int tasks, Task task) {
    long[] done = {0};
    try (WorkerPool pool = new WorkerPool(count)) {
      pool.run(
          tasks,
          (worker, index) -> {
            if (Thread.currentThread().isInterrupted()) {
              throw new CancellationException("planning was interrupted");
            }
            task.run(worker, index);
            synchronized (done) {
              progress.accept(++done[0], (long) tasks);
            }
          });
    }
    progress.accept(0L, 0L);
  }
}
