package dev.roughcast.runner.command;

import dev.roughcast.engine.Roughcast;
import dev.roughcast.engine.Simulation;
import dev.roughcast.runner.invocation.PluginOption;
import dev.roughcast.runner.invocation.Terminal;
import dev.roughcast.scenario.file.ScenarioFile;
import dev.roughcast.scenario.report.PlanExplanation;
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
    header = "Says how accurate a run would be, without making it.",
    description =
        """
        Use this to check a scenario before a long run. It first says how closely the
        samples would follow the model, and whether that meets the tolerance (the
        largest error that the model allows). It then shows the memory that is needed,
        the scheme (the numerical method) that was chosen, and each measure of error.

        Examples:
          roughcast explain field.yaml
          roughcast explain field.yaml --set model.tolerance=0.001 --json

        The manual's page docs/accuracy.md defines every figure.\
        """)
public final class ExplainCommand implements Runnable {
  private final Terminal terminal;

  @Mixin final ScenarioOptions source = new ScenarioOptions();

  @Option(
      names = "--json",
      description = "Prints the results as JSON, with every digit, for a script to read.")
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
    terminal.out().print(json ? Json.of(report) : PlanExplanation.of(simulation, report));
  }
}
