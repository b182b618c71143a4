package dev.roughcast.runner;

import dev.roughcast.scenario.file.ScenarioFile;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The scenario file of a command, and the changes to it. */
final class ScenarioOptions {
  @Parameters(paramLabel = "SCENARIO", description = "A YAML or JSON scenario, or a run record.")
  Path file = Path.of("");

  @Option(
      names = "--set",
      paramLabel = "KEY=VALUE",
      description = "Changes a key, as in model.kernel.smoothness=0.7. The value is YAML.")
  List<String> changes = new ArrayList<>();

  @Option(
      names = "--memory",
      paramLabel = "SIZE",
      description = "Bounds the run, as in 1g or 500m. A field that needs more is made in tiles.")
  @Nullable String memory;

  ScenarioFile read() {
    ScenarioFile scenario = ScenarioFile.read(file);
    changes.forEach(scenario::set);
    if (memory != null) {
      scenario.override("memory", memory, "--memory");
    }
    return scenario;
  }
}
