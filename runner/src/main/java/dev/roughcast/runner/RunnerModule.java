package dev.roughcast.runner;

import com.google.inject.AbstractModule;
import dev.roughcast.runner.invocation.Installation;
import dev.roughcast.runner.invocation.Terminal;
import java.nio.file.Path;
import java.util.Optional;

/** What the commands depend on. */
final class RunnerModule extends AbstractModule {
  private final Terminal terminal;

  RunnerModule(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  protected void configure() {
    bind(Terminal.class).toInstance(terminal);
    Optional<Path> home = Optional.ofNullable(System.getProperty("roughcast.home")).map(Path::of);
    bind(Installation.class)
        .toInstance(new Installation(home.map(path -> path.resolve("plugins"))));
  }
}
