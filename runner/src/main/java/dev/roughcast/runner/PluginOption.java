package dev.roughcast.runner;

import dev.roughcast.engine.Roughcast;
import jakarta.inject.Inject;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The option that every command takes, before or after its name. */
final class PluginOption {
  private final Installation installation;

  @Inject
  PluginOption(Installation installation) {
    this.installation = installation;
  }

  @Option(
      names = "--plugins",
      paramLabel = "DIR",
      description = "Loads the plugin jars in a folder.")
  void folders(@Nullable List<Path> folders) {
    if (folders != null) {
      installation.add(folders);
    }
  }

  Roughcast roughcast() {
    return installation.load();
  }
}
