package dev.roughcast.runner;

import static java.util.Objects.requireNonNull;

import jakarta.inject.Inject;
import org.jspecify.annotations.Nullable;
import picocli.AutoComplete;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** {@code roughcast completion}. */
@Command(
    name = "completion",
    description = "Prints a script that completes commands and options in Bash and Zsh.",
    footer = {"", "Example:", "  source <(roughcast completion)"})
final class CompletionCommand implements Runnable {
  private final Terminal terminal;
  @Spec @Nullable CommandSpec spec;
  @Mixin final PluginOption plugins;

  @Inject
  CompletionCommand(Terminal terminal, PluginOption plugins) {
    this.terminal = terminal;
    this.plugins = plugins;
  }

  @Override
  public void run() {
    terminal.out().print(AutoComplete.bash("roughcast", requireNonNull(spec).root().commandLine()));
  }
}
