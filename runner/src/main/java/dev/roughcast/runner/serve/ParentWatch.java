package dev.roughcast.runner.serve;

import com.google.common.util.concurrent.Uninterruptibles;
import java.time.Duration;
import java.util.Optional;

/**
 * Notices the death of the process that started this one. The end of the input does not always
 * tell, since the parent's own children may hold the pipe open.
 */
public final class ParentWatch {
  /** An orphan wastes at most this long, and looking costs microseconds. */
  private static final long INTERVAL_MILLIS = 250;

  private ParentWatch() {}

  /** Runs an action once the parent has gone. */
  public static void start(Runnable action) {
    Optional<ProcessHandle> parent = ProcessHandle.current().parent();
    Thread watch =
        new Thread(
            () -> {
              // A parent that nobody has waited for still counts as alive, but its children get
              // another.
              while (parent.get().isAlive() && parent.equals(ProcessHandle.current().parent())) {
                Uninterruptibles.sleepUninterruptibly(Duration.ofMillis(INTERVAL_MILLIS));
              }
              action.run();
            },
            "roughcast-parent-watch");
    watch.setDaemon(true);
    if (parent.isPresent()) {
      watch.start();
    }
  }
}
