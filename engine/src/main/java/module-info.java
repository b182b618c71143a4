import org.jspecify.annotations.NullMarked;

/** Discovery, validation, planning and the run loop. Start at {@code Roughcast}. */
@NullMarked
module dev.roughcast.engine {
  requires transitive dev.roughcast.api;
  requires dev.roughcast.numerics;
  requires dev.roughcast.support;
  requires static org.jspecify;

  exports dev.roughcast.engine;

  uses dev.roughcast.api.Provider;
}
