package dev.roughcast.runner;

import dev.roughcast.engine.Roughcast;
import dev.roughcast.engine.Simulation;
import dev.roughcast.scenario.file.ScenarioFile;
import dev.roughcast.scenario.report.Reports;
import dev.roughcast.support.json.Json;
import jakarta.inject.Inject;
import java.util.Map;
import org.slf4j.LoggerFactory;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code roughcast explain}. */
@Command(
    name = "explain",
    description = "Shows the plan, its memory and its accuracy. Simulates nothing.",
    footer = {
      "",
      "Example:",
      "  roughcast explain scenario.yaml --set model.scheme=riemann --json"
    })
final class ExplainCommand implements Runnable {
  private final Terminal terminal;

  @Mixin final ScenarioOptions source = new ScenarioOptions();

  @Option(names = "--json", description = "Prints JSON, at full precision.")
  boolean json;

  @Mixin final PluginOption plugins;

  @Inject
  ExplainCommand(Terminal terminal, PluginOption plugins) {
    this.terminal = terminal;
    this.plugins = plugins;
  }

  @Override
  public void run() {
    ScenarioFile scenario = source.read();
    Roughcast roughcast = plugins.roughcast();
    Simulation simulation =
        terminal.showing(
            "planning",
            uncounted ->
                scenario.locating(() -> roughcast.plan(scenario.tree(), scenario.folder())));
    simulation
        .warnings()
        .forEach(warning -> LoggerFactory.getLogger(ExplainCommand.class).warn(warning));
    Map<String, Object> report = simulation.explain(Runtime.getRuntime().availableProcessors());
    terminal.out().print(json ? Json.of(report) : Reports.explanation(simulation, report));
  }
}
