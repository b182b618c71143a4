package dev.roughcast.runner.invocation;

import dev.roughcast.engine.Roughcast;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.slf4j.LoggerFactory;

/** The plugin folders of this invocation. They are read when a command asks, after its options. */
public final class Installation {
  private final Set<Path> folders = new LinkedHashSet<>();

  /** Starts with the standard folder, which need not exist. */
  public Installation(Optional<Path> standard) {
    standard.filter(Files::isDirectory).ifPresent(folders::add);
  }

  void add(List<Path> more) {
    folders.addAll(more);
  }

  Roughcast load() {
    Roughcast roughcast = Roughcast.load(folders.toArray(Path[]::new));
    roughcast
        .warnings()
        .forEach(warning -> LoggerFactory.getLogger(Installation.class).warn(warning));
    return roughcast;
  }

  List<Path> folders() {
    return List.copyOf(folders);
  }
}
