package dev.roughcast.runner;

import dev.roughcast.support.json.Json;
import jakarta.inject.Inject;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code roughcast schema}. */
@Command(
    name = "schema",
    description =
        "Prints the JSON Schema of scenarios, so that an editor can complete and check them.",
    footer = {
      "",
      "Example:",
      "  roughcast schema > roughcast.schema.json",
      "and as a scenario's first line:",
      "  # yaml-language-server: $schema=roughcast.schema.json"
    })
final class SchemaCommand implements Runnable {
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
