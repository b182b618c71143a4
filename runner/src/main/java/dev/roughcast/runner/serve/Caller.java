package dev.roughcast.runner.serve;

import dev.roughcast.engine.Run;
import java.util.Map;

/**
 * Whoever waits for a reply. Its methods may be called from any thread, and throw {@link
 * java.util.concurrent.CancellationException} once it has stopped waiting.
 */
public interface Caller {
  /** Takes some samples, which are valid during the call. */
  void send(Map<String, Object> values);

  /** Hears how much of an activity, such as "planning", is done. A total of 0 is unknown. */
  void progress(String activity, long done, long total);

  /** Announces an activity, and returns the listener to its progress. */
  default Run.Progress begin(String activity) {
    progress(activity, 0, 0);
    return (done, total) -> progress(activity, done, total);
  }
}
