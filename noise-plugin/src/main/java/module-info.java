import org.jspecify.annotations.NullMarked;

/** Random measures and volatility fields. */
@NullMarked
module dev.roughcast.noise {
  requires dev.roughcast.api;
  requires dev.roughcast.numerics;
  requires dev.roughcast.support;
  requires commons.math3;
  requires static org.jspecify;

  provides dev.roughcast.api.Provider with
      dev.roughcast.noise.distribution.Constant.Factory,
      dev.roughcast.noise.distribution.Exponential.Factory,
      dev.roughcast.noise.distribution.GammaLaw.Factory,
      dev.roughcast.noise.distribution.LogNormal.Factory,
      dev.roughcast.noise.distribution.Normal.Factory,
      dev.roughcast.noise.distribution.Pareto.Factory,
      dev.roughcast.noise.distribution.Uniform.Factory,
      dev.roughcast.noise.measure.CompoundPoissonNoise.Counting,
      dev.roughcast.noise.measure.CompoundPoissonNoise.Factory,
      dev.roughcast.noise.measure.GammaNoise.Factory,
      dev.roughcast.noise.measure.GaussianNoise.Factory,
      dev.roughcast.noise.measure.InverseGaussianNoise.Factory,
      dev.roughcast.noise.measure.NormalMixture.NormalInverseGaussian,
      dev.roughcast.noise.measure.NormalMixture.VarianceGamma,
      dev.roughcast.noise.measure.StableNoise.Factory,
      dev.roughcast.noise.measure.TripletNoise.Factory,
      dev.roughcast.noise.volatility.ConstantVolatility.Factory,
      dev.roughcast.noise.volatility.FormulaVolatility.Factory,
      dev.roughcast.noise.volatility.LogVarianceVolatility.Factory,
      dev.roughcast.noise.volatility.RasterVolatility.Factory,
      dev.roughcast.noise.volatility.VarianceVolatility.Factory;
}
