package dev.roughcast.runner.command;

import dev.roughcast.api.error.InputException;
import dev.roughcast.runner.invocation.PluginOption;
import dev.roughcast.runner.serve.ParentWatch;
import dev.roughcast.runner.serve.Service;
import dev.roughcast.runner.serve.Session;
import jakarta.inject.Inject;
import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code roughcast serve}. */
@Command(
    name = "serve",
    header = "Answers the requests of another program, such as Python or R.",
    description =
        """
        The Python and R packages start this command for you. It reads requests from
        standard input and writes replies to standard output, and opens no port. It ends
        when its input ends, or when the program that started it does.

        To use it from another language, see the manual's page docs/protocol.md.\
        """)
public final class ServeCommand implements Callable<Integer> {
  /** Planning counts on three quarters of the heap, and the collector needs half of the rest. */
  private static final int HEAP_OVER_PLANS = 8;

  /** Whatever the heap, a process that waits in the background should not hold more than this. */
  private static final long MOST_BY_DEFAULT = 1L << 30;

  private static final int MEGABYTE = 1 << 20;

  @Option(
      names = "--plan-memory",
      paramLabel = "MB",
      description =
          "Keeps plans for reuse up to this many megabytes. The default is an eighth of Java's"
              + " heap, and at most 1024. The last plan is kept whatever its size.")
  @Nullable Integer megabytes;

  /** The explorer starts its engine with this option, which is for nobody else. */
  static final String FOR_EXPLORER = "--for-explorer";

  @Option(names = FOR_EXPLORER, hidden = true)
  boolean forExplorer;

  @Mixin final PluginOption plugins;

  @Inject
  ServeCommand(PluginOption plugins) {
    this.plugins = plugins;
  }

  @Override
  public Integer call() throws IOException, InterruptedException {
    if (megabytes != null && megabytes < 0) {
      throw InputException.at("--plan-memory", "must be at least 0; got " + megabytes);
    }
    System.setOut(System.err); // what a plugin prints must not pass for a reply
    Runnable end = () -> System.exit(1); // which also removes unfinished files
    ParentWatch.start(end);
    long limit =
        megabytes == null
            ? Math.min(MOST_BY_DEFAULT, Runtime.getRuntime().maxMemory() / HEAP_OVER_PLANS)
            : (long) megabytes * MEGABYTE;
    new Session(
            forExplorer
                ? Service.forExplorer(plugins.roughcast(), limit)
                : new Service(plugins.roughcast(), limit),
            new FileInputStream(FileDescriptor.in),
            new FileOutputStream(FileDescriptor.out),
            end)
        .run();
    return 0;
  }
}
