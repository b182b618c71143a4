package dev.roughcast.runner;

import static java.util.Objects.requireNonNull;

import dev.roughcast.api.error.InputException;
import dev.roughcast.engine.Roughcast;
import dev.roughcast.runner.command.CompletionCommand;
import dev.roughcast.runner.command.DescribeCommand;
import dev.roughcast.runner.command.EstimateCommand;
import dev.roughcast.runner.command.ExplainCommand;
import dev.roughcast.runner.command.ExploreCommand;
import dev.roughcast.runner.command.ListCommand;
import dev.roughcast.runner.command.NewPluginCommand;
import dev.roughcast.runner.command.RunCommand;
import dev.roughcast.runner.command.SchemaCommand;
import dev.roughcast.runner.command.ServeCommand;
import dev.roughcast.runner.invocation.PluginOption;
import dev.roughcast.runner.invocation.Terminal;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.stream.Stream;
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
    header = "Roughcast simulates random fields and point patterns, and fits them to data.",
    synopsisSubcommandLabel = "COMMAND",
    commandListHeading = "%nCommands:%n",
    description =
        """
        Start by writing a scenario: a short YAML file that says what to simulate and
        where. For example, save these lines as field.yaml:

          model:
            type: gaussian
            covariance: {type: spherical, scale: 30, variance: 2, nugget: 0.1}
          grid: {min: [0, 0], max: [100, 100], points: [201, 201]}

        Then simulate it, and open the picture field.png:

          roughcast run field.yaml

        If you have measurements, start from them instead. This fits a variogram model
        to the column lead of a table with columns x and y, and simulates the result:

          roughcast fit covariance examples/wells.csv --x east --y north \\
            --value lead --take-log --condition -o lead.yaml
          roughcast run lead.yaml

        The folder examples has more scenarios. For help with one command, run:
        roughcast COMMAND --help\
        """)
public final class Main {
  private static final List<Class<?>> COMMANDS =
      List.of(
          RunCommand.class,
          ExplainCommand.class,
          ExploreCommand.class,
          EstimateCommand.Analyze.class,
          EstimateCommand.Fit.class,
          ListCommand.class,
          DescribeCommand.class,
          SchemaCommand.class,
          ServeCommand.class,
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
      description = "Shows the version of Roughcast.")
  boolean version;

  @Mixin @Nullable PluginOption plugins;

  /** Runs a command and exits. */
  public static void main(String[] args) {
    Locale.setDefault(Locale.ROOT);
    System.setProperty("java.awt.headless", "true");
    System.exit(execute(Terminal.system(), args));
  }

  /**
   * Sets up the log by system properties, because jHDF's jar has a settings file that would hide
   * one of ours.
   */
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
    Stream.concat(Stream.of(line), line.getSubcommands().values().stream())
        .forEach(Main::layOutHelp);
    return line;
  }

  private static void layOutHelp(CommandLine command) {
    command
        .getCommandSpec()
        .usageMessage()
        .synopsisHeading("%nUsage: ")
        .descriptionHeading("%n")
        .parameterListHeading("%nArguments:%n")
        .optionListHeading("%nOptions:%n");
  }

  private static int dispatch(ParseResult parsed, Terminal terminal) {
    ParseResult command = parsed.subcommand();
    String estimatorHelp = "";
    if (command != null
        && command.isUsageHelpRequested()
        && command.commandSpec().userObject() instanceof EstimateCommand estimate) {
      try {
        estimatorHelp = estimate.estimatorHelp();
      } catch (InputException unknown) {
        return failure(unknown, terminal);
      }
    }
    int code = new RunLast().execute(parsed);
    terminal.out().print(estimatorHelp);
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
