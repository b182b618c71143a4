import org.jspecify.annotations.NullMarked;

/** Kernels and covariance functions. */
@NullMarked
module dev.roughcast.kernels {
  requires dev.roughcast.api;
  requires dev.roughcast.numerics;
  requires commons.math3;
  requires static org.jspecify;

  provides dev.roughcast.api.Provider with
      dev.roughcast.kernels.GaussianKernel.Factory,
      dev.roughcast.kernels.MaternKernel.Factory,
      dev.roughcast.kernels.PowerExponentialKernel.Factory,
      dev.roughcast.kernels.PowerLawKernel.Factory;
}
