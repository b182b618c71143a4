package dev.roughcast.runner;

import static java.util.Objects.requireNonNull;

import dev.roughcast.api.error.InputException;
import dev.roughcast.engine.Roughcast;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.RunLast;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/** The entry point. It exits with 0 on success, 2 for bad input and 1 otherwise. */
@Command(
    name = "roughcast",
    description = "Simulates spatial random fields and point patterns, and fits them to data.",
    synopsisSubcommandLabel = "COMMAND",
    footer = {"", "Example:", "  roughcast run examples/rough-matern.yaml"})
public final class Main {
  private static final List<Class<?>> COMMANDS =
      List.of(
          RunCommand.class,
          ExplainCommand.class,
          EstimateCommand.Analyze.class,
          EstimateCommand.Fit.class,
          ListCommand.class,
          DescribeCommand.class,
          SchemaCommand.class,
          NewPluginCommand.class,
          CompletionCommand.class);
  private static final int FAILED = 1;
  private static final int BAD_INPUT = 2;

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      scope = ScopeType.INHERIT,
      description = "Shows this help.")
  boolean help;

  @Option(
      names = {"-V", "--version"},
      versionHelp = true,
      description = "Shows the release.")
  boolean version;

  @Mixin @Nullable PluginOption plugins;

  /** Runs a command and exits. */
  public static void main(String[] args) {
    Locale.setDefault(Locale.ROOT);
    System.setProperty("java.awt.headless", "true");
    System.exit(execute(Terminal.system(), args));
  }

  /** By system properties, because jHDF's jar has a settings file that would hide one of ours. */
  private static void configureLog() {
    Map.of(
            "logFile",
            "System.err",
            "defaultLogLevel",
            "warn",
            "log.io.jhdf",
            "off",
            "showThreadName",
            "false",
            "showLogName",
            "false",
            "warnLevelString",
            "warning:")
        .forEach(
            (key, value) ->
                System.getProperties().putIfAbsent("org.slf4j.simpleLogger." + key, value));
  }

  static int execute(Terminal terminal, String... args) {
    configureLog();
    CommandLine line =
        commands(terminal, args.length == 0 ? "" : args[0])
            .setExpandAtFiles(false)
            .setExecutionStrategy(parsed -> dispatch(parsed, terminal))
            .setOut(terminal.out())
            .setErr(terminal.err())
            .setParameterExceptionHandler((e, arguments) -> misuse(e, terminal))
            .setExecutionExceptionHandler((e, command, parsed) -> failure(e, terminal));
    line.getCommandSpec().versionProvider(() -> new String[] {"roughcast " + Roughcast.release()});
    try {
      int code = line.execute(args);
      if (terminal.out().checkError()) {
        terminal
            .err()
            .println(
                "error: cannot write to standard output; free some space, or send it elsewhere");
        return FAILED;
      }
      return code;
    } catch (OutOfMemoryError e) {
      terminal
          .err()
          .println(
              "error: out of memory; use fewer grid points, threads or layers, or give Java a"
                  + " larger heap (JAVA_OPTS=-Xmx...)");
      return BAD_INPUT;
    } finally {
      terminal.out().flush();
      terminal.err().flush();
    }
  }

  /**
   * Sets up only the command that is named, which starts sooner; or all, for help and completion.
   */
  static CommandLine commands(Terminal terminal, String first) {
    CommandLine line = new CommandLine(new Main(), new GuiceFactory(new RunnerModule(terminal)));
    List<Class<?>> named =
        COMMANDS.stream()
            .filter(
                type ->
                    type != CompletionCommand.class
                        && requireNonNull(type.getAnnotation(Command.class)).name().equals(first))
            .toList();
    for (Class<?> type : named.isEmpty() ? COMMANDS : named) {
      // An estimator's options are known only once the plugins are loaded.
      line.addSubcommand(
          new CommandLine(type, line.getFactory())
              .setUnmatchedOptionsArePositionalParams(
                  EstimateCommand.class.isAssignableFrom(type)));
    }
    return line;
  }

  private static int dispatch(ParseResult parsed, Terminal terminal) {
    ParseResult command = parsed.subcommand();
    String keys = "";
    if (command != null
        && command.isUsageHelpRequested()
        && command.commandSpec().userObject() instanceof EstimateCommand estimate) {
      try {
        keys = estimate.keys();
      } catch (InputException unknown) {
        return failure(unknown, terminal);
      }
    }
    int code = new RunLast().execute(parsed);
    terminal.out().print(keys);
    return code;
  }

  private static int misuse(ParameterException e, Terminal terminal) {
    CommandLine command = e.getCommandLine();
    terminal.err().println("error: " + e.getMessage());
    if (command.getParent() == null) {
      command.usage(terminal.err());
    } else {
      UnmatchedArgumentException.printSuggestions(e, terminal.err());
      terminal.err().println("See " + command.getCommandSpec().qualifiedName() + " --help.");
    }
    return BAD_INPUT;
  }

  private static int failure(Exception e, Terminal terminal) {
    if (e instanceof InputException
        || e instanceof UncheckedIOException
        || e instanceof CancellationException) {
      terminal.err().println("error: " + e.getMessage());
      return e instanceof InputException ? BAD_INPUT : FAILED;
    }
    terminal.err().println("error: a fault in Roughcast or in a plugin:");
    e.printStackTrace(terminal.err());
    return FAILED;
  }
}
