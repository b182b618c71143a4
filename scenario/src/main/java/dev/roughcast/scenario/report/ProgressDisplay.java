package dev.roughcast.scenario.report;

import java.io.PrintWriter;
import java.util.Timer;
import java.util.TimerTask;
import java.util.function.LongSupplier;

/**
 * Shows how far a step has come. On a terminal it is one line that is redrawn, and wiped at the
 * end; in a log it is an occasional line. A clock drives it, so a step that counts nothing, or has
 * not finished its first sample, still shows that it is alive. Thread-safe.
 */
public final class ProgressDisplay implements AutoCloseable {
  private static final int CELLS = 30;
  private static final long TICK_MILLIS = 200;

  /** Scripts take anything on standard error for a complaint, so a short step says nothing. */
  private static final double FIRST_LINE_SECONDS = 15;

  /** The gaps between lines double up to this, so that a day's log has some 150 of them. */
  private static final double LONGEST_GAP_SECONDS = 600;

  private record Mark(double seconds, long done) {}

  private final PrintWriter out;
  private final boolean terminal;
  private final String activity;
  private final LongSupplier clock;
  private final long start;
  private final Timer timer = new Timer("roughcast-progress", true);
  private double nextLine = FIRST_LINE_SECONDS;
  private long done;
  private long total;
  private int length;
  private boolean closed;

  /**
   * The pace is taken from the older mark, which is renewed whenever the time doubles. That leaves
   * out the warming up, and the parts that a resumed run skips.
   */
  private Mark older = new Mark(0, 0);

  private Mark newer = older;

  /** Prepares a display that draws only at {@link #tick}; the clock gives nanoseconds. */
  ProgressDisplay(PrintWriter out, boolean terminal, String activity, LongSupplier clock) {
    this.out = out;
    this.terminal = terminal;
    this.activity = activity;
    this.clock = clock;
    start = clock.getAsLong();
  }

  /** Starts to show a step, whose activity is a word such as "planning". */
  public static ProgressDisplay start(PrintWriter out, boolean terminal, String activity) {
    ProgressDisplay display = new ProgressDisplay(out, terminal, activity, System::nanoTime);
    display.timer.schedule(
        new TimerTask() {
          @Override
          public void run() {
            display.tick();
          }
        },
        TICK_MILLIS,
        TICK_MILLIS);
    return display;
  }

  /** Takes the count of the step's parts that are done. */
  public synchronized void show(long done, long total) {
    if (done < this.done) {
      // A new stage has begun, whose pace is its own.
      older = new Mark((double) (clock.getAsLong() - start) / 1e9, done);
      newer = older;
    }
    this.done = done;
    this.total = total;
  }

  synchronized void tick() {
    if (closed) {
      return;
    }
    double seconds = (double) (clock.getAsLong() - start) / 1e9;
    if (seconds >= 2 * newer.seconds && done > newer.done) {
      older = newer;
      newer = new Mark(seconds, done);
    }
    if (terminal) {
      String line =
          total == 0
              ? activity + ", " + Durations.of(Math.floor(seconds))
              : bar() + " " + done + "/" + total + left(seconds);
      out.print("\r" + line + " ".repeat(Math.max(0, length - line.length())));
      length = line.length();
    } else if (seconds >= nextLine) {
      nextLine = seconds + Math.min(seconds, LONGEST_GAP_SECONDS);
      out.println(
          "progress: "
              + activity
              + " for "
              + Durations.of(Math.floor(seconds))
              + (total == 0 ? "" : ", " + done + " of " + total + " done" + left(seconds)));
    }
    out.flush();
  }

  private String bar() {
    int filled = (int) (CELLS * ((double) done / (double) total));
    return "[" + "#".repeat(filled) + "-".repeat(CELLS - filled) + "]";
  }

  private String left(double seconds) {
    if (done <= older.done || done == total) {
      return "";
    }
    double pace = (seconds - older.seconds) / (double) (done - older.done);
    return ", about " + Durations.of(Math.ceil(pace * (double) (total - done))) + " left";
  }

  @Override
  public synchronized void close() {
    closed = true;
    timer.cancel();
    if (length > 0) {
      out.print("\r" + " ".repeat(length) + "\r");
      out.flush();
    }
  }
}
