import org.jspecify.annotations.NullMarked;

/** Contract tests that every plugin inherits. */
@NullMarked
module dev.roughcast.testkit {
  requires transitive dev.roughcast.engine;
  requires transitive org.junit.jupiter.api;
  requires dev.roughcast.numerics;
  requires commons.math3;
  requires static org.jspecify;

  exports dev.roughcast.testkit;
}
