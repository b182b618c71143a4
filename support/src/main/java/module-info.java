import org.jspecify.annotations.NullMarked;

/** What our own modules share that is no mathematics. None of it is public API. */
@NullMarked
module dev.roughcast.support {
  requires transitive dev.roughcast.api;
  requires com.fasterxml.jackson.core;
  requires proj4j;
  requires proj4j.epsg;
  requires static org.jspecify;

  exports dev.roughcast.support.crs to
      dev.roughcast.engine,
      dev.roughcast.formats,
      dev.roughcast.inference,
      dev.roughcast.runner;
  exports dev.roughcast.support.json to
      dev.roughcast.engine,
      dev.roughcast.formats,
      dev.roughcast.runner,
      dev.roughcast.scenario;
  exports dev.roughcast.support.plan to
      dev.roughcast.engine,
      dev.roughcast.formats,
      dev.roughcast.noise,
      dev.roughcast.numerics,
      dev.roughcast.points,
      dev.roughcast.runner,
      dev.roughcast.scenario,
      dev.roughcast.schemes;
  exports dev.roughcast.support.table to
      dev.roughcast.engine,
      dev.roughcast.formats,
      dev.roughcast.inference,
      dev.roughcast.noise,
      dev.roughcast.numerics,
      dev.roughcast.points,
      dev.roughcast.runner,
      dev.roughcast.schemes;
  exports dev.roughcast.support.text to
      dev.roughcast.engine,
      dev.roughcast.formats,
      dev.roughcast.inference,
      dev.roughcast.kernels,
      dev.roughcast.noise,
      dev.roughcast.numerics,
      dev.roughcast.points,
      dev.roughcast.runner,
      dev.roughcast.scenario,
      dev.roughcast.schemes;
}
