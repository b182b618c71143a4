package dev.roughcast.runner.command;

import dev.roughcast.api.error.InputException;
import dev.roughcast.runner.invocation.PluginOption;
import dev.roughcast.runner.invocation.Terminal;
import dev.roughcast.runner.scaffold.PluginProject;
import dev.roughcast.support.text.FileProblems;
import dev.roughcast.support.text.UserText;
import jakarta.inject.Inject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code roughcast new-plugin}. */
@Command(
    name = "new-plugin",
    header = "Starts a Java project for a component of your own.",
    description =
        """
        A plugin adds a component, such as a covariance, that scenarios can then name.
        This writes a Maven project with a working component for you to edit, its
        tests, and a scenario that uses it.

        Example:
          roughcast new-plugin my-covariance --kind covariance

        A covariance, kernel or volatility that is plain arithmetic needs no plugin;
        see roughcast describe formula. The manual's page docs/plugins.md tells more.\
        """)
public final class NewPluginCommand implements Runnable {
  private final Terminal terminal;

  @Parameters(
      paramLabel = "NAME",
      description =
          "The name of the component, in lower case with hyphens. The project is written to a new"
              + " folder of this name.")
  Path folder = Path.of("");

  @Option(
      names = "--kind",
      paramLabel = "KIND",
      description =
          "What the component is: covariance, cross-covariance, point-process, kernel, noise,"
              + " volatility or scheme. The default is kernel.")
  String kind = "kernel";

  @Mixin final PluginOption plugins;

  @Inject
  NewPluginCommand(Terminal terminal, PluginOption plugins) {
    this.terminal = terminal;
    this.plugins = plugins;
  }

  @Override
  public void run() {
    String name = String.valueOf(folder.getFileName());
    Optional<Path> repository =
        Optional.ofNullable(System.getProperty("roughcast.home"))
            .map(home -> Path.of(home, "repository"))
            .filter(Files::isDirectory);
    PluginProject project = new PluginProject(name, kind, repository);
    if (plugins.roughcast().providers().stream()
        .anyMatch(any -> any.kind().equals(project.providerKind()) && any.name().equals(name))) {
      throw new InputException(
          "there is a "
              + project.providerKind().name()
              + " "
              + UserText.quote(name)
              + " already; choose another name");
    }
    write(project);
    printNextSteps(repository.isPresent());
  }

  private void write(PluginProject project) {
    String[] present = folder.toFile().list();
    if (Files.exists(folder) && (present == null || present.length > 0)) {
      throw new InputException(folder + " is there already; remove it, or choose another name");
    }
    try {
      for (Map.Entry<String, String> file : project.files().entrySet()) {
        Path target = folder.resolve(file.getKey());
        Files.createDirectories(target.resolveSibling(""));
        Files.writeString(target, file.getValue());
        terminal.out().println("wrote " + target);
      }
    } catch (IOException e) {
      throw new InputException(
          "cannot write " + folder + ": " + FileProblems.reason(e) + "; choose another place");
    }
  }

  private void printNextSteps(boolean released) {
    String first = released ? "" : ", after mvn install -DskipTests in Roughcast's checkout";
    terminal.out().println("\nNext" + first + ":");
    terminal.out().println("  mvn -f " + folder + " package");
    terminal
        .out()
        .println(
            "  roughcast run "
                + folder.resolve("scenario.yaml")
                + " --plugins "
                + folder.resolve("target"));
  }
}
