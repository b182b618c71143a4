import org.jspecify.annotations.NullMarked;

/** The mathematics that our own modules share. None of it is public API. */
@NullMarked
module dev.roughcast.numerics {
  requires transitive dev.roughcast.api;
  requires dev.roughcast.support;
  requires static org.jspecify;
  requires commons.math3;
  requires org.apache.commons.rng.api;
  requires org.apache.commons.rng.sampling;

  exports dev.roughcast.numerics.covariate to
      dev.roughcast.engine,
      dev.roughcast.inference,
      dev.roughcast.points,
      dev.roughcast.schemes;
  exports dev.roughcast.numerics.formula to
      dev.roughcast.engine,
      dev.roughcast.inference,
      dev.roughcast.noise,
      dev.roughcast.points,
      dev.roughcast.schemes;
  exports dev.roughcast.numerics.fourier to
      dev.roughcast.inference,
      dev.roughcast.schemes;
  exports dev.roughcast.numerics.geometry to
      dev.roughcast.engine,
      dev.roughcast.formats,
      dev.roughcast.inference,
      dev.roughcast.kernels,
      dev.roughcast.noise,
      dev.roughcast.points,
      dev.roughcast.schemes,
      dev.roughcast.testkit;
  exports dev.roughcast.numerics.histogram to
      dev.roughcast.inference,
      dev.roughcast.schemes;
  exports dev.roughcast.numerics.kernel to
      dev.roughcast.engine,
      dev.roughcast.inference,
      dev.roughcast.kernels,
      dev.roughcast.noise,
      dev.roughcast.points,
      dev.roughcast.schemes,
      dev.roughcast.testkit;
  exports dev.roughcast.numerics.kriging to
      dev.roughcast.inference,
      dev.roughcast.schemes;
  exports dev.roughcast.numerics.linear to
      dev.roughcast.inference,
      dev.roughcast.kernels,
      dev.roughcast.schemes,
      dev.roughcast.testkit;
  exports dev.roughcast.numerics.modulated to
      dev.roughcast.inference,
      dev.roughcast.schemes;
  exports dev.roughcast.numerics.optimise to
      dev.roughcast.inference;
  exports dev.roughcast.numerics.quadrature to
      dev.roughcast.engine,
      dev.roughcast.formats,
      dev.roughcast.inference,
      dev.roughcast.kernels,
      dev.roughcast.noise,
      dev.roughcast.points,
      dev.roughcast.schemes;
  exports dev.roughcast.numerics.random to
      dev.roughcast.engine,
      dev.roughcast.inference,
      dev.roughcast.noise,
      dev.roughcast.points,
      dev.roughcast.schemes,
      dev.roughcast.testkit;
  exports dev.roughcast.numerics.special to
      dev.roughcast.kernels,
      dev.roughcast.noise,
      dev.roughcast.schemes;
  exports dev.roughcast.numerics.truncation to
      dev.roughcast.inference,
      dev.roughcast.schemes;
  exports dev.roughcast.numerics.validation to
      dev.roughcast.engine,
      dev.roughcast.inference,
      dev.roughcast.schemes;
  exports dev.roughcast.numerics.vecchia to
      dev.roughcast.inference,
      dev.roughcast.schemes;
}
