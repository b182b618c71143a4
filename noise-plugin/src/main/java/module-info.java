import org.jspecify.annotations.NullMarked;

/** Random measures and volatility fields. */
@NullMarked
module dev.roughcast.noise {
  requires dev.roughcast.api;
  requires dev.roughcast.numerics;
  requires static org.jspecify;

  provides dev.roughcast.api.Provider with
      dev.roughcast.noise.measure.GaussianNoise.Factory,
      dev.roughcast.noise.volatility.ConstantVolatility.Factory,
      dev.roughcast.noise.volatility.FormulaVolatility.Factory,
      dev.roughcast.noise.volatility.LogVarianceVolatility.Factory;
}
