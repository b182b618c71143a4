package dev.roughcast.spark;

import dev.roughcast.api.error.InputException;
import java.io.Closeable;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.time.Duration;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;

/**
 * One driver's sole right to an output on a file system that has no locks. The holder keeps an
 * empty file in a hidden folder beside the output, and gives it a new name every few seconds. A
 * file whose name stands still is a killed driver's. No clocks are compared, and no rename is
 * needed.
 */
final class Lease implements Closeable {
  /** A second run is refused within this time, and an object store sees one request a second. */
  private static final Duration BEAT = Duration.ofSeconds(2);

  /** Outlasts a long pause of the collector. A driver that is silent for longer is stopped. */
  private static final int SILENT_BEATS = 15;

  /** Lets some time pass, in which a living holder renews its lease. */
  interface Pause {
    void take() throws IOException;
  }

  private final HadoopStore folder;
  private final String name;
  private final ScheduledExecutorService beats =
      Executors.newSingleThreadScheduledExecutor(
          task -> {
            Thread thread = new Thread(task, "roughcast-lease");
            thread.setDaemon(true);
            return thread;
          });
  private final String holder = UUID.randomUUID().toString();
  private long beat;
  private boolean held = true;

  private Lease(HadoopStore folder, String name) {
    this.folder = folder;
    this.name = name;
  }

  /**
   * Takes an output, after half a minute if its last driver was killed.
   *
   * @throws InputException if another run has it
   */
  static Lease take(String name, HadoopStore output) throws IOException {
    Lease lease = take(name, output, Lease::sleep);
    var unused =
        lease.beats.scheduleWithFixedDelay(
            lease::renewQuietly, BEAT.toMillis(), BEAT.toMillis(), TimeUnit.MILLISECONDS);
    return lease;
  }

  /** Takes an output with a lease that the caller must renew. */
  static Lease take(String name, HadoopStore output, Pause pause) throws IOException {
    Lease lease = new Lease(output.hidden(".lease"), name);
    while (true) {
      lease.outwait(pause);
      lease.folder.draft(lease.file(0), new byte[0]);
      if (lease.folder.keys().equals(List.of(lease.file(0)))) {
        return lease;
      }
      // Of two that came at once, each may have seen the other. Their pauses differ.
      lease.folder.child(lease.file(0)).delete();
      pause.take();
    }
  }

  private void outwait(Pause pause) throws IOException {
    List<String> first = folder.keys();
    List<String> now = first;
    for (int silent = 0; silent < SILENT_BEATS && !now.isEmpty(); silent++) {
      pause.take();
      now = folder.keys();
      if (!first.containsAll(now)) {
        throw new InputException(
            "cannot write "
                + name
                + ": another run is writing it; wait for that run to end, or choose another name");
      }
    }
    for (String dead : now) {
      folder.child(dead).delete();
    }
  }

  private static void sleep() throws IOException {
    try {
      Thread.sleep(
          (long) ((double) BEAT.toMillis() * ThreadLocalRandom.current().nextDouble(0.75, 1.25)));
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("the run was interrupted");
    }
  }

  private String file(long count) {
    return holder + "." + count;
  }

  /**
   * Shows that the driver lives. The new file comes before the old one is looked for, so a run that
   * takes over either sees it or is seen.
   *
   * @throws IOException if another run has taken the output over
   */
  synchronized void renew() throws IOException {
    if (held) {
      folder.draft(file(beat + 1), new byte[0]);
      held = folder.has(file(beat));
      folder.child(file(held ? beat++ : beat + 1)).delete();
    }
    if (!held) {
      throw new IOException(
          "cannot write "
              + name
              + ": this run stood still, and another has taken it over; choose another name");
    }
  }

  private void renewQuietly() {
    try {
      renew();
    } catch (IOException passing) {
      // The next beat tries again, and the run renews the lease itself before it commits.
    }
  }

  @Override
  public synchronized void close() throws IOException {
    held = false;
    beats.shutdown();
    for (String key : folder.keys()) {
      if (key.startsWith(holder)) {
        folder.child(key).delete();
      }
    }
    folder.prune();
  }
}
