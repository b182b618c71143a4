package dev.roughcast.runner.invocation;

import dev.roughcast.engine.Run;
import dev.roughcast.scenario.report.ProgressDisplay;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.ByteBuffer;
import java.nio.channels.Pipe;
import java.nio.charset.StandardCharsets;
import java.util.Objects;
import java.util.function.Function;

/**
 * Where a command writes.
 *
 * @param out for results
 * @param err for errors and progress
 * @param interactive whether a person is watching {@code err}
 */
public record Terminal(PrintWriter out, PrintWriter err, boolean interactive) {
  /**
   * Returns the process's own streams. The launcher says whether standard error is a terminal,
   * which Java cannot find out.
   */
  public static Terminal system() {
    return new Terminal(
        new PrintWriter(new Results(), true, StandardCharsets.UTF_8),
        new PrintWriter(System.err, true, StandardCharsets.UTF_8),
        Boolean.getBoolean("roughcast.terminal"));
  }

  /** Takes a step that may be long, and shows its progress meanwhile. */
  public <T> T showing(String activity, Function<Run.Progress, T> step) {
    try (ProgressDisplay display = ProgressDisplay.start(err, interactive, activity)) {
      return step.apply(display::show);
    }
  }

  /** Standard output, on which a failed write is an error unless the reader has merely left. */
  private static final class Results extends FilterOutputStream {
    Results() {
      super(new FileOutputStream(FileDescriptor.out));
    }

    @Override
    public void write(byte[] bytes, int from, int length) throws IOException {
      try {
        out.write(bytes, from, length);
      } catch (IOException e) {
        if (!isBrokenPipe(e)) {
          throw e;
        }
      }
    }

    /**
     * Java gives no error number, only the system's message, which is in the user's language. So we
     * break a pipe of our own, and see whether it fails in the same way.
     */
    private static boolean isBrokenPipe(IOException failure) {
      try {
        Pipe pipe = Pipe.open();
        try (Pipe.SinkChannel sink = pipe.sink()) {
          pipe.source().close();
          sink.write(ByteBuffer.allocate(1));
        }
        return false;
      } catch (IOException broken) {
        return Objects.equals(broken.getMessage(), failure.getMessage());
      }
    }
  }
}
