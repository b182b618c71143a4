package dev.roughcast.runner.command;

import static java.util.Objects.requireNonNull;

import dev.roughcast.api.error.InputException;
import dev.roughcast.engine.Roughcast;
import dev.roughcast.runner.explore.EngineProcess;
import dev.roughcast.runner.explore.Library;
import dev.roughcast.runner.explore.PageServer;
import dev.roughcast.runner.invocation.PluginOption;
import dev.roughcast.runner.invocation.Terminal;
import dev.roughcast.runner.serve.keys.ClientWording;
import dev.roughcast.runner.serve.keys.Declarations;
import jakarta.inject.Inject;
import java.io.IOException;
import java.net.BindException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code roughcast explore}. */
@Command(
    name = "explore",
    header = "Opens a page on which you choose a model by eye.",
    description =
        """
        Every parameter has a control, and the picture is redrawn as you move it. You can
        then copy the scenario as YAML, Python or R, or download the sample.
        Example:
          roughcast explore examples/rough-matern.yaml
        The page is served to this computer alone, at the address that is printed. It
        changes none of your files. Press Ctrl-C to stop.\
        """)
public final class ExploreCommand implements Callable<Integer> {
  private static final int HIGHEST_PORT = 65_535;

  private final Terminal terminal;

  @Parameters(
      paramLabel = "SCENARIO",
      arity = "0..1",
      description =
          "The scenario to start on. Without one, the page starts on a gallery of the examples.")
  @Nullable Path scenario;

  @Option(
      names = "--port",
      paramLabel = "P",
      description = "The port to listen on. The default is any that is free.")
  int port;

  @Option(names = "--no-browser", description = "Only prints the address.")
  boolean noBrowser;

  @Mixin final PluginOption plugins;

  @Inject
  ExploreCommand(Terminal terminal, PluginOption plugins) {
    this.terminal = terminal;
    this.plugins = plugins;
  }

  @Spec @Nullable CommandSpec command;

  @Override
  public Integer call() throws IOException, InterruptedException {
    if (port < 0 || port > HIGHEST_PORT) {
      throw InputException.at("--port", "must be from 0 to " + HIGHEST_PORT + "; got " + port);
    }
    Roughcast roughcast = plugins.roughcast();
    Optional<Path> examples =
        Optional.ofNullable(System.getProperty("roughcast.home"))
            .map(home -> Path.of(home, "examples"))
            .filter(Files::isDirectory);
    Library library = new Library(roughcast, Optional.ofNullable(scenario), examples);
    List<String> arguments = new ArrayList<>(List.of("serve", ServeCommand.FOR_EXPLORER));
    plugins.folders().forEach(folder -> arguments.addAll(List.of("--plugins", folder.toString())));
    EngineProcess engine =
        new EngineProcess(requireNonNull(command).root().userObject().getClass(), arguments);
    try (PageServer server =
        new PageServer(
            port, library, new Declarations(roughcast, new ClientWording()).all(), engine)) {
      Runtime.getRuntime().addShutdownHook(new Thread(server::close, "roughcast-cleanup"));
      terminal.out().println(server.address());
      terminal
          .err()
          .println("Open that address in a browser on this computer. Press Ctrl-C to stop.");
      if (!noBrowser) {
        browse(server.address());
      }
      engine.warmUp();
      Thread.currentThread().join();
    } catch (BindException taken) {
      throw InputException.at(
          "--port",
          port + " cannot be used: " + taken.getMessage() + "; leave it out to take a free one");
    }
    return 0;
  }

  /** Java's own way needs a display, which Roughcast never opens. */
  private void browse(URI address) {
    String system = System.getProperty("os.name");
    List<String> opener =
        system.startsWith("Windows")
            ? List.of("rundll32", "url.dll,FileProtocolHandler", address.toString())
            : List.of(system.startsWith("Mac") ? "open" : "xdg-open", address.toString());
    try {
      new ProcessBuilder(opener)
          .redirectErrorStream(true)
          .redirectOutput(ProcessBuilder.Redirect.DISCARD)
          .start();
    } catch (IOException none) {
      terminal.err().println("warning: no browser could be started, so open the address yourself");
    }
  }
}
