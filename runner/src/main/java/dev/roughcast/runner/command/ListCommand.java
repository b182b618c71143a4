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
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code roughcast list}. */
@Command(
    name = "list",
    header = "Lists the models, covariances and other components.",
    description =
        """
        A scenario is built from components, each of which you choose by name, as in
        {type: spherical}. This lists those that are installed, grouped by kind.

        Examples:
          roughcast list
          roughcast list covariance\
        """)
public final class ListCommand implements Runnable {
  private final Terminal terminal;

  @Parameters(
      arity = "0..1",
      paramLabel = "KIND",
      description = "Lists only this kind, such as model, covariance or format.")
  @Nullable String kind;

  @Option(
      names = "--markdown",
      description = "Prints a Markdown page with the full description of each component.")
  boolean markdown;

  @Mixin final PluginOption plugins;

  @Inject
  ListCommand(Terminal terminal, PluginOption plugins) {
    this.terminal = terminal;
    this.plugins = plugins;
  }

  @Override
  public void run() {
    Roughcast roughcast = plugins.roughcast();
    List<Provider<?>> all = roughcast.providers();
    List<Provider<?>> shown = all.stream().filter(p -> wanted(p.kind().name())).toList();
    if (shown.isEmpty() && kind != null) {
      List<String> kinds = all.stream().map(p -> p.kind().name()).distinct().toList();
      throw new InputException(Spelling.unknown("kind", kind, kinds, "Kinds"));
    }
    terminal
        .out()
        .print(
            markdown
                ? ProviderText.markdown(shown, roughcast::parameters)
                : ProviderText.list(shown));
  }

  private boolean wanted(String name) {
    return kind == null || kind.equals(name) || kind.equals(name + "s");
  }
}
