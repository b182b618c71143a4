import org.jspecify.annotations.NullMarked;

/** Measures of data, and fits of models to them. */
@NullMarked
module dev.roughcast.inference {
  requires dev.roughcast.api;
  requires dev.roughcast.numerics;
  requires dev.roughcast.support;
  requires commons.math3;
  requires static org.jspecify;

  provides dev.roughcast.api.Provider with
      dev.roughcast.inference.field.CovarianceFit.Factory,
      dev.roughcast.inference.field.Roughness.Factory,
      dev.roughcast.inference.field.Summary.Factory,
      dev.roughcast.inference.field.Variogram.Factory,
      dev.roughcast.inference.pattern.ClusterFit.Factory,
      dev.roughcast.inference.pattern.RipleyK.Factory,
      dev.roughcast.inference.volatility.LocalVariance.Factory,
      dev.roughcast.inference.volatility.VmmaFit.Factory;
}
