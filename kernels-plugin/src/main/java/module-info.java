import org.jspecify.annotations.NullMarked;

/** Kernels and covariance functions. */
@NullMarked
module dev.roughcast.kernels {
  requires dev.roughcast.api;
  requires dev.roughcast.numerics;
  requires dev.roughcast.support;
  requires commons.math3;
  requires static org.jspecify;

  provides dev.roughcast.api.Provider with
      dev.roughcast.kernels.cross.Coregionalization.Factory,
      dev.roughcast.kernels.cross.MultivariateMatern.Factory,
      dev.roughcast.kernels.DiscKernel.Factory,
      dev.roughcast.kernels.EpanechnikovKernel.Factory,
      dev.roughcast.kernels.FormulaKernel.Factory,
      dev.roughcast.kernels.GaussianKernel.Factory,
      dev.roughcast.kernels.MaternKernel.Factory,
      dev.roughcast.kernels.PowerExponentialKernel.Factory,
      dev.roughcast.kernels.PowerLawKernel.Factory,
      dev.roughcast.kernels.TentKernel.Factory,
      dev.roughcast.kernels.covariance.CauchyCovariance,
      dev.roughcast.kernels.covariance.CircularCovariance,
      dev.roughcast.kernels.covariance.ExponentialCovariance,
      dev.roughcast.kernels.covariance.FormulaCovariance.Factory,
      dev.roughcast.kernels.covariance.GaussianCovariance,
      dev.roughcast.kernels.covariance.HoleEffectCovariance,
      dev.roughcast.kernels.covariance.LinearCovariance,
      dev.roughcast.kernels.covariance.MaternCovariance,
      dev.roughcast.kernels.covariance.PoweredExponentialCovariance,
      dev.roughcast.kernels.covariance.ProductCovariance,
      dev.roughcast.kernels.covariance.SphericalCovariance,
      dev.roughcast.kernels.covariance.SumCovariance,
      dev.roughcast.kernels.covariance.VaryingMaternCovariance.Factory,
      dev.roughcast.kernels.covariance.WendlandCovariance,
      dev.roughcast.kernels.spacetime.AdvectedCovariance.Factory,
      dev.roughcast.kernels.spacetime.GneitingCovariance.Factory,
      dev.roughcast.kernels.spacetime.OrnsteinUhlenbeckKernel.Factory,
      dev.roughcast.kernels.spacetime.ProductSumCovariance,
      dev.roughcast.kernels.spacetime.SeparableCovariance;
}
