package dev.roughcast.runner.command;

import dev.roughcast.api.Provider;
import dev.roughcast.api.error.InputException;
import dev.roughcast.engine.Roughcast;
import dev.roughcast.runner.invocation.PluginOption;
import dev.roughcast.runner.invocation.Terminal;
import dev.roughcast.scenario.report.ProviderText;
import dev.roughcast.support.text.Spelling;
import jakarta.inject.Inject;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** {@code roughcast describe}. */
@Command(
    name = "describe",
    header = "Shows the formula and the parameters of a component.",
    description =
        """
        Use this to learn what you can write in a scenario. It gives each parameter's
        meaning, range and default. If several components share the name, as the
        gaussian model and the gaussian covariance do, it shows them all.

        Example:
          roughcast describe matern\
        """)
public final class DescribeCommand implements Runnable {
  private final Terminal terminal;

  @Parameters(
      paramLabel = "NAME",
      description = "The name of a component, as roughcast list shows it.")
  String name = "";

  @Mixin final PluginOption plugins;

  @Inject
  DescribeCommand(Terminal terminal, PluginOption plugins) {
    this.terminal = terminal;
    this.plugins = plugins;
  }

  @Override
  public void run() {
    Roughcast roughcast = plugins.roughcast();
    List<String> matches =
        roughcast.providers().stream()
            .filter(provider -> provider.name().equals(name))
            .map(provider -> ProviderText.describe(provider, roughcast.parameters(provider)))
            .toList();
    if (matches.isEmpty()) {
      List<String> names =
          roughcast.providers().stream().map(Provider::name).sorted().distinct().toList();
      throw new InputException(Spelling.unknown("component", name, names, "Installed"));
    }
    terminal.out().print(String.join("\n", matches));
  }
}
