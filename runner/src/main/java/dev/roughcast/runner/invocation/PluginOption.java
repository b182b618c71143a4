package dev.roughcast.runner.invocation;

import dev.roughcast.engine.Roughcast;
import jakarta.inject.Inject;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The option that every command takes, before or after its name. */
public final class PluginOption {
  private final Installation installation;

  @Inject
  PluginOption(Installation installation) {
    this.installation = installation;
  }

  @Option(
      names = "--plugins",
      paramLabel = "DIR",
      description = "Adds the components of the plugins (.jar files) in this folder.")
  void folders(@Nullable List<Path> folders) {
    if (folders != null) {
      installation.add(folders);
    }
  }

  /** Loads the built-in components and those of every plugin folder. */
  public Roughcast roughcast() {
    return installation.load();
  }

  /** Returns every folder whose plugins are loaded. */
  public List<Path> folders() {
    return installation.folders();
  }
}
