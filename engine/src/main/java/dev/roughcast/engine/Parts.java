package dev.roughcast.engine;

import dev.roughcast.api.error.InputException;
import dev.roughcast.api.format.Store;
import dev.roughcast.engine.output.OutputFiles;
import dev.roughcast.engine.run.Moments;
import dev.roughcast.engine.run.TileLoop;
import java.io.Serializable;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/**
 * A run cut into parts that share nothing, for a scheduler to spread over processes. Each process
 * plans the same run record, and calls {@link Run#split} with the same stores. A part may be done
 * twice. Thread-safe.
 */
public final class Parts {
  /** What some parts have found. It is small, and can be sent to another process. */
  public static final class Tally implements Serializable {
    private static final long serialVersionUID = 1L;
    private final long from;
    private final long to;
    private final Moments moments;
    private final List<String> warnings;

    private Tally(long from, long to, Moments moments, List<String> warnings) {
      this.from = from;
      this.to = to;
      this.moments = moments;
      this.warnings = warnings;
    }
  }

  private final TileLoop loop;
  private final OutputFiles files;
  private final Set<String> warnings;
  private final Map<String, Object> runRecord;
  private final Execution execution;

  Parts(TileLoop loop, OutputFiles files, Set<String> warnings, Execution execution) {
    runRecord = Collections.unmodifiableMap(execution.record());
    this.loop = loop;
    this.files = files;
    this.warnings = warnings;
    this.execution = execution;
  }

  /** Returns the scenario that the other processes are to plan, with its seed and every choice. */
  public Map<String, Object> runRecord() {
    return runRecord;
  }

  /** Returns the number of parts. */
  public long count() {
    return loop.parts();
  }

  /**
   * Checks that some of the stores, which share a disk, will fit on it. Where that is in doubt, a
   * few tiles are simulated to see how well they compress. One process calls it, before any part.
   *
   * @param stores their names, as they were given to {@link Run#output(String, String, Store)}
   * @param free the bytes that they may take, with any that they hold already
   * @throws InputException if they need more
   */
  public void requireSpace(List<String> stores, long free) {
    execution.requireSpace(stores, free);
  }

  /** Simulates and writes parts {@code from} to {@code to - 1} on the calling thread. */
  public Tally run(long from, long to) {
    Objects.checkFromToIndex(from, to, count());
    return new Tally(from, to, loop.run(from, to), List.copyOf(warnings));
  }

  /**
   * Completes the stores. One process calls it, after every part is done.
   *
   * @param tallies in any order; one that repeats another's parts counts once
   * @throws IllegalArgumentException if they leave a part out, or overlap in part
   */
  public RunResult finish(List<Tally> tallies) {
    Moments moments = Moments.NONE;
    long done = 0;
    for (Tally tally :
        tallies.stream()
            .sorted(Comparator.<Tally>comparingLong(t -> t.from).thenComparingLong(t -> -t.to))
            .toList()) {
      if (tally.from == done) {
        moments = moments.plus(tally.moments);
        warnings.addAll(tally.warnings);
        done = tally.to;
      }
    }
    if (done < count()) {
      throw new IllegalArgumentException(
          "no tally starts at part " + done + " of " + count() + "; run the parts from there");
    }
    files.finish();
    return execution.result(moments);
  }
}
