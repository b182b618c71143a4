package dev.roughcast.runner.print;

import java.io.PrintWriter;
import java.util.Locale;
import java.util.function.LongSupplier;

/** One line that is redrawn as samples finish, and wiped at the end. Not thread-safe. */
public final class ProgressBar implements AutoCloseable {
  private static final int CELLS = 30;
  private static final long REDRAW_NANOS = 100_000_000;

  private final PrintWriter out;

  private final LongSupplier clock;
  private final long start;
  private long drawnAt;
  private int length;

  /** Prepares a bar; the clock gives nanoseconds. */
  public ProgressBar(PrintWriter out, LongSupplier clock) {
    this.out = out;
    this.clock = clock;
    start = clock.getAsLong();
  }

  /** Shows that this many are done, unless the bar was drawn a moment ago. */
  public void show(long done, long total) {
    long now = clock.getAsLong();
    if (length > 0 && now - drawnAt < REDRAW_NANOS) {
      return;
    }
    drawnAt = now;
    double share = (double) done / (double) total;
    int filled = (int) (CELLS * share);
    String line = "[" + "#".repeat(filled) + "-".repeat(CELLS - filled) + "] " + done + "/" + total;
    if (done > 0) {
      long left =
          (long) Math.ceil((double) (now - start) / 1e9 * (double) (total - done) / (double) done);
      line += String.format(Locale.ROOT, "  %d:%02d left", left / 60, left % 60);
    }
    out.print("\r" + line + " ".repeat(Math.max(0, length - line.length())));
    out.flush();
    length = line.length();
  }

  @Override
  public void close() {
    if (length > 0) {
      out.print("\r" + " ".repeat(length) + "\r");
      out.flush();
    }
  }
}
