package dev.roughcast.runner.serve;

import com.google.common.util.concurrent.ThreadFactoryBuilder;
import dev.roughcast.runner.serve.wire.MessageReader;
import dev.roughcast.runner.serve.wire.MessageWriter;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Queue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * Serves one client over a pair of streams. The calling thread reads, so that it can hear a
 * cancellation; one thread works, and another reports its progress.
 */
public final class Session {
  /** Progress is sent this often, which also lets a client that blocks on reading notice Ctrl-C. */
  private static final long HEARTBEAT_MILLIS = 200;

  /**
   * Not every loop looks for a cancellation. One that goes on for this long is ended with the
   * process.
   */
  private static final long GRACE_NANOS = TimeUnit.SECONDS.toNanos(1);

  /**
   * After this long without work, a heap that a large job has grown is given back to the system.
   */
  private static final long IDLE_NANOS = TimeUnit.SECONDS.toNanos(5);

  private final Service service;
  private final MessageReader in;
  private final MessageWriter out;
  private final Runnable end;
  private final Queue<Call> calls = new ConcurrentLinkedQueue<>();
  private volatile long lastWork = System.nanoTime();
  private long collectedAfter = lastWork;

  /**
   * Prepares a session.
   *
   * @param end ends the process, when the client has gone or cancelled work will not stop
   */
  public Session(Service service, InputStream in, OutputStream out, Runnable end) {
    this.service = service;
    this.in = new MessageReader(in);
    this.out = new MessageWriter(out);
    this.end = end;
  }

  /**
   * Serves until the input ends and every request has its reply.
   *
   * @throws dev.roughcast.api.error.InputException if the input is no stream of messages
   */
  public void run() throws IOException, InterruptedException {
    ThreadFactory daemons =
        new ThreadFactoryBuilder().setDaemon(true).setNameFormat("roughcast-session-%d").build();
    ExecutorService worker = Executors.newSingleThreadExecutor(daemons);
    ScheduledExecutorService clock = Executors.newSingleThreadScheduledExecutor(daemons);
    try {
      out.begin();
      write(service.greeting());
      Future<?> beats =
          clock.scheduleWithFixedDelay(
              this::beat, HEARTBEAT_MILLIS, HEARTBEAT_MILLIS, TimeUnit.MILLISECONDS);
      while (accept(worker)) {}
      worker.shutdown();
      worker.awaitTermination(Long.MAX_VALUE, TimeUnit.DAYS);
      beats.cancel(false);
    } finally {
      worker.shutdownNow();
      clock.shutdownNow();
    }
  }

  /** Takes the next message, and returns whether there was one. */
  private boolean accept(ExecutorService worker) {
    Optional<MessageReader.Message> next;
    try {
      next = in.read();
    } catch (IOException clientHasGone) {
      return false;
    }
    next.ifPresent(
        message -> {
          Optional<Object> cancelled = message.members().find("cancel");
          if (cancelled.isPresent()) {
            calls.stream().filter(call -> call.id.equals(cancelled.get())).forEach(Call::cancel);
          } else {
            Call call = new Call(message);
            calls.add(call);
            worker.execute(call::answer);
          }
        });
    return next.isPresent();
  }

  private void beat() {
    Call current = calls.peek();
    long last = lastWork;
    if (current != null) {
      current.beat();
    } else if (collectedAfter != last && System.nanoTime() - last > IDLE_NANOS) {
      collectedAfter = last;
      System.gc();
    }
  }

  private void write(Map<String, ?> message) {
    try {
      out.write(message);
    } catch (IOException clientHasGone) {
      end.run();
      throw new CancellationException("the client has gone");
    }
  }

  /** One request, from its arrival to its reply. */
  private final class Call implements Caller {
    private final MessageReader.Message message;
    private final Object id;
    private volatile Map<String, Object> progress =
        Map.of("activity", "starting", "done", 0, "total", 0);
    private volatile OptionalLong cancelledAt = OptionalLong.empty();

    /** Held while the reply or the progress is written, so that no progress follows the reply. */
    private final Object writing = new Object();

    private boolean answered;
    private @Nullable Thread thread;

    Call(MessageReader.Message message) {
      this.message = message;
      id = message.members().find("id").orElse(0L);
    }

    void answer() {
      try {
        reply("result", work());
      } catch (RuntimeException | Error thrown) {
        // An interruption may surface as anything, such as a closed file.
        reply("error", service.failure(cancelledAt.isPresent() ? cancellation() : thrown));
      } finally {
        lastWork = System.nanoTime();
        calls.remove(this);
      }
    }

    private Map<String, Object> work() {
      try {
        workOn(Thread.currentThread());
        requireWanted();
        if (message.refusal().isPresent()) {
          throw message.refusal().get();
        }
        return service.serve(message.members(), this);
      } finally {
        workOn(null);
        Thread.interrupted();
      }
    }

    /**
     * A message is put together before any of it is written, so an error can follow a result that
     * memory could not hold.
     */
    private void reply(String outcome, Map<String, Object> content) {
      synchronized (writing) {
        write(Map.of("id", id, outcome, content));
        answered = true;
      }
    }

    private synchronized void workOn(@Nullable Thread worker) {
      thread = worker;
    }

    synchronized void cancel() {
      cancelledAt = OptionalLong.of(cancelledAt.orElse(System.nanoTime()));
      if (thread != null) {
        thread.interrupt();
      }
    }

    private synchronized boolean overdue() {
      return thread != null
          && cancelledAt.isPresent()
          && System.nanoTime() - cancelledAt.getAsLong() > GRACE_NANOS;
    }

    void beat() {
      if (overdue()) {
        end.run();
      }
      synchronized (writing) {
        if (!answered) {
          write(Map.of("id", id, "progress", progress));
        }
      }
    }

    private static CancellationException cancellation() {
      return new CancellationException("the request was cancelled");
    }

    private void requireWanted() {
      if (cancelledAt.isPresent()) {
        throw cancellation();
      }
    }

    @Override
    public void send(Map<String, Object> values) {
      requireWanted();
      write(Map.of("id", id, "values", values));
    }

    @Override
    public void progress(String activity, long done, long total) {
      requireWanted();
      progress = Map.of("activity", activity, "done", done, "total", total);
    }
  }
}
