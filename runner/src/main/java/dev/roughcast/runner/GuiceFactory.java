package dev.roughcast.runner;

import com.google.inject.Guice;
import com.google.inject.Injector;
import picocli.CommandLine;

/** Lets picocli take our classes from Guice; it makes its own lists and converters. */
final class GuiceFactory implements CommandLine.IFactory {
  private final Injector injector;

  GuiceFactory(RunnerModule module) {
    injector = Guice.createInjector(module);
  }

  @Override
  public <K> K create(Class<K> type) throws Exception {
    return type.getPackageName().startsWith(getClass().getPackageName())
        ? injector.getInstance(type)
        : CommandLine.defaultFactory().create(type);
  }
}
