package dev.roughcast.runner;

import dev.roughcast.runner.scenario.Scenario;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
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

  Scenario read() {
    Scenario scenario = Scenario.read(file);
    changes.forEach(scenario::set);
    return scenario;
  }
}
