import org.jspecify.annotations.NullMarked;

/** The {@code roughcast} command. */
@NullMarked
module dev.roughcast.runner {
  requires dev.roughcast.engine;
  requires dev.roughcast.scenario;
  requires dev.roughcast.support;
  requires com.google.common;
  requires com.google.guice;
  requires info.picocli;
  requires jakarta.inject;
  requires jdk.httpserver;
  requires org.slf4j;
  requires static org.jspecify;

  opens dev.roughcast.runner to
      com.google.guice,
      info.picocli;
  opens dev.roughcast.runner.command to
      com.google.guice,
      info.picocli;
  opens dev.roughcast.runner.invocation to
      com.google.guice,
      info.picocli;
}
