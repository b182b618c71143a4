package dev.roughcast.runner;

import dev.roughcast.api.error.InputException;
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
    description = "Writes a Maven project with one provider, its test and a scenario.",
    footer = {"", "Example:", "  roughcast new-plugin my-noise --kind noise"})
final class NewPluginCommand implements Runnable {
  private final Terminal terminal;

  @Parameters(paramLabel = "NAME", description = "The provider's name, and the folder to write.")
  Path folder = Path.of("");

  @Option(
      names = "--kind",
      paramLabel = "KIND",
      description = "kernel, the default, noise, volatility or scheme.")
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
        .anyMatch(any -> any.kind().name().equals(kind) && any.name().equals(name))) {
      throw new InputException(
          "there is a " + kind + " " + UserText.quote(name) + " already; choose another name");
    }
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
    terminal
        .out()
        .println(
            "\nNext"
                + (repository.isPresent()
                    ? ""
                    : ", after mvn install -DskipTests in Roughcast's checkout")
                + ":\n  mvn -f "
                + folder
                + " package\n  roughcast run "
                + folder.resolve("scenario.yaml")
                + " --plugins "
                + folder.resolve("target"));
  }
}
