package dev.roughcast.runner.command;

import static java.util.Objects.requireNonNull;

import dev.roughcast.runner.invocation.PluginOption;
import dev.roughcast.runner.invocation.Terminal;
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
    header = "Lets the Tab key complete commands in Bash and Zsh.",
    description =
        """
        This prints a script for your shell. Load it as below, or put that line in your
        shell's start-up file to have it in every session.

        Example:
          source <(roughcast completion)\
        """)
public final class CompletionCommand implements Runnable {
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
