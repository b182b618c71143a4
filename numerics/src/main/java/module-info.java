import org.jspecify.annotations.NullMarked;

/** Numerical and text routines that our own modules share. None of it is public API. */
@NullMarked
module dev.roughcast.numerics {
  requires transitive dev.roughcast.api;
  requires static org.jspecify;
  requires commons.math3;
  requires org.apache.commons.rng.api;
  requires org.apache.commons.rng.sampling;

  exports dev.roughcast.numerics.formula to
      dev.roughcast.engine;
  exports dev.roughcast.numerics.fourier to
      dev.roughcast.schemes,
      dev.roughcast.inference;
  exports dev.roughcast.numerics.kernel to
      dev.roughcast.engine,
      dev.roughcast.kernels,
      dev.roughcast.schemes,
      dev.roughcast.testkit,
      dev.roughcast.noise,
      dev.roughcast.points;
  exports dev.roughcast.numerics.plan to
      dev.roughcast.engine,
      dev.roughcast.formats,
      dev.roughcast.kernels,
      dev.roughcast.noise,
      dev.roughcast.schemes,
      dev.roughcast.testkit,
      dev.roughcast.points,
      dev.roughcast.inference;
  exports dev.roughcast.numerics.quadrature to
      dev.roughcast.kernels,
      dev.roughcast.noise,
      dev.roughcast.schemes,
      dev.roughcast.testkit,
      dev.roughcast.points,
      dev.roughcast.inference;
  exports dev.roughcast.numerics.random to
      dev.roughcast.engine,
      dev.roughcast.noise,
      dev.roughcast.testkit,
      dev.roughcast.schemes,
      dev.roughcast.points;
  exports dev.roughcast.numerics.special to
      dev.roughcast.kernels,
      dev.roughcast.noise,
      dev.roughcast.schemes;
  exports dev.roughcast.numerics.text to
      dev.roughcast.engine,
      dev.roughcast.formats,
      dev.roughcast.kernels,
      dev.roughcast.noise,
      dev.roughcast.runner,
      dev.roughcast.schemes,
      dev.roughcast.points,
      dev.roughcast.inference;
}
