package dev.roughcast.runner.command;

import dev.roughcast.runner.invocation.PluginOption;
import dev.roughcast.runner.invocation.Terminal;
import dev.roughcast.support.json.Json;
import jakarta.inject.Inject;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code roughcast schema}. */
@Command(
    name = "schema",
    header = "Prints a file that lets an editor check your scenarios.",
    description =
        """
        The file is a JSON Schema. With it, an editor that uses the YAML language
        server suggests keys and marks mistakes as you type.

        Example:
          roughcast schema > roughcast.schema.json

        Then make this the first line of your scenario:
          # yaml-language-server: $schema=roughcast.schema.json\
        """)
public final class SchemaCommand implements Runnable {
  private final Terminal terminal;
  @Mixin final PluginOption plugins;

  @Inject
  SchemaCommand(Terminal terminal, PluginOption plugins) {
    this.terminal = terminal;
    this.plugins = plugins;
  }

  @Override
  public void run() {
    terminal.out().print(Json.of(plugins.roughcast().schema()));
  }
}
