package dev.roughcast.runner.explore;

import dev.roughcast.runner.serve.wire.MessageReader;
import dev.roughcast.runner.serve.wire.MessageWriter;
import java.io.EOFException;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Timer;
import java.util.TimerTask;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The service, in a process of its own, so that a request can be held to limits of memory and time
 * whatever it runs. A new request cancels the one before. Thread-safe.
 */
public final class EngineProcess implements AutoCloseable {
  /** Enough for any preview, and for a download of some tens of millions of values. */
  private static final String HEAP = "-Xmx2g";

  private static final Duration TIME_LIMIT = Duration.ofSeconds(60);

  private final List<String> command;
  private final Duration timeLimit;
  private final AtomicLong latest = new AtomicLong();
  private final Timer clock = new Timer("roughcast-time-limit", true);
  private volatile @Nullable Child child;

  private record Child(Process process, MessageReader in, MessageWriter out) {}

  /** Prepares to run this program again, with these arguments. */
  public EngineProcess(Class<?> main, List<String> arguments) {
    this(main, arguments, TIME_LIMIT);
  }

  EngineProcess(Class<?> main, List<String> arguments, Duration timeLimit) {
    this.timeLimit = timeLimit;
    List<String> program =
        main.getModule().isNamed()
            ? List.of(
                "--module-path",
                System.getProperty("jdk.module.path"),
                "--module",
                main.getModule().getName() + "/" + main.getName())
            : List.of("-cp", System.getProperty("java.class.path"), main.getName());
    command =
        Stream.of(
                List.of(
                    Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                    HEAP,
                    "-Xmn64m",
                    "-XX:+UseSerialGC",
                    "-XX:-UsePerfData",
                    "-XX:+DisplayVMOutputToStderr"),
                program,
                arguments)
            .flatMap(List::stream)
            .toList();
  }

  /** Returns the replies to a request: any values, and then its result or its error. */
  List<Map<String, Object>> ask(Map<String, Object> request) {
    long id = latest.incrementAndGet();
    cancel(id - 1);
    synchronized (this) {
      // The process ends itself if cancelled work will not stop, and the next request starts
      // another.
      for (int attempt = 0; attempt < 2 && latest.get() == id; attempt++) {
        AtomicBoolean late = new AtomicBoolean();
        try {
          return exchange(id, request, late);
        } catch (IOException ended) {
          kill();
          if (late.get()) {
            return failure(
                "time",
                "this takes more than "
                    + timeLimit.toSeconds()
                    + " s, which is the page's limit; use fewer points or samples, or copy the"
                    + " scenario and run it");
          }
        }
      }
      return latest.get() == id
          ? failure("fault", "the engine stopped; the terminal may say why")
          : failure("cancelled", "a newer request took its place");
    }
  }

  /** Starts the process while the page loads. */
  public synchronized void warmUp() throws IOException {
    started();
  }

  private void cancel(long id) {
    Child running = child;
    try {
      if (running != null) {
        running.out.write(Map.of("cancel", id));
      }
    } catch (IOException ended) {
      running.process.destroyForcibly();
    }
  }

  private List<Map<String, Object>> exchange(
      long id, Map<String, Object> request, AtomicBoolean late) throws IOException {
    Child running = started();
    TimerTask limit =
        new TimerTask() {
          @Override
          public void run() {
            late.set(true);
            running.process.destroyForcibly();
          }
        };
    clock.schedule(limit, timeLimit.toMillis());
    try {
      Map<String, Object> numbered = new LinkedHashMap<>(request);
      numbered.put("id", id);
      running.out.write(numbered);
      List<Map<String, Object>> replies = new ArrayList<>();
      while (true) {
        Map<String, Object> reply =
            running.in.read().orElseThrow(EOFException::new).members().all();
        reply.remove("arrays");
        if (!reply.containsKey("progress")) {
          replies.add(reply);
        } else if (latest.get() != id) {
          cancel(id); // the newer request came before this one had been sent
        }
        if (reply.containsKey("result") || reply.containsKey("error")) {
          return replies;
        }
      }
    } finally {
      limit.cancel();
    }
  }

  private Child started() throws IOException {
    Child running = child;
    if (running != null && running.process.isAlive()) {
      return running;
    }
    Process process =
        new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.INHERIT).start();
    running =
        new Child(
            process,
            new MessageReader(process.getInputStream()),
            new MessageWriter(process.getOutputStream()));
    running.in.skipToMessages();
    if (running.in.read().isEmpty()) {
      throw new EOFException("the engine ended before its greeting");
    }
    child = running;
    return running;
  }

  static List<Map<String, Object>> failure(String reason, String message) {
    return List.of(Map.of("error", Map.of("reason", reason, "argument", "", "message", message)));
  }

  /** Ends the process and any request. A further request would start another. */
  @Override
  public void close() {
    latest.incrementAndGet();
    kill();
  }

  private void kill() {
    Child running = child;
    child = null;
    if (running != null) {
      running.process.destroyForcibly();
    }
  }
}
