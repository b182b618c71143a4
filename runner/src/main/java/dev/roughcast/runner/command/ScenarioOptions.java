package dev.roughcast.runner.command;

import dev.roughcast.scenario.file.ScenarioFile;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The scenario file of a command, and the changes to it. */
final class ScenarioOptions {
  @Parameters(
      paramLabel = "SCENARIO",
      description =
          "The scenario file, in YAML or JSON, or the record of an earlier run. Write - to read it"
              + " from standard input.")
  Path file = Path.of("");

  @Option(
      names = "--set",
      paramLabel = "KEY=VALUE",
      description =
          "Changes one setting without editing the file, as in model.covariance.scale=50. Write the"
              + " value as you would in the scenario; null removes the key.")
  List<String> changes = new ArrayList<>();

  @Option(
      names = "--memory",
      paramLabel = "SIZE",
      description =
          "Limits the memory of the run, as in 1g or 500m. A field that needs more is made piece by"
              + " piece, in tiles, if its model allows that.")
  @Nullable String memory;

  /** Returns the scenario's file, unless it comes from standard input. */
  Optional<Path> file() {
    return Optional.of(file).filter(path -> !path.toString().equals("-"));
  }

  ScenarioFile read() {
    ScenarioFile scenario =
        file().map(ScenarioFile::read).orElseGet(ScenarioFile::readStandardInput);
    changes.forEach(scenario::set);
    if (memory != null) {
      scenario.override("memory", memory, "--memory");
    }
    return scenario;
  }
}
