import org.jspecify.annotations.NullMarked;

/** Scenario files and printed reports, which every front end shares. None of it is public API. */
@NullMarked
module dev.roughcast.scenario {
  requires transitive dev.roughcast.engine;
  requires dev.roughcast.support;
  requires org.snakeyaml.engine.v2;
  requires static org.jspecify;

  exports dev.roughcast.scenario.file to
      dev.roughcast.runner;
  exports dev.roughcast.scenario.report to
      dev.roughcast.runner;
}
