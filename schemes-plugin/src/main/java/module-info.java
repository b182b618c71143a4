import org.jspecify.annotations.NullMarked;

/** Field models, their schemes and the Fourier transforms. */
@NullMarked
module dev.roughcast.schemes {
  requires dev.roughcast.api;
  requires dev.roughcast.numerics;
  requires ejml.core;
  requires ejml.ddense;
  requires JTransforms;
  requires static org.jspecify;

  provides dev.roughcast.api.Provider with
      dev.roughcast.schemes.convolution.HybridScheme.Factory,
      dev.roughcast.schemes.convolution.RiemannScheme.Factory,
      dev.roughcast.schemes.fft.JTransformsFourier.Factory,
      dev.roughcast.schemes.fft.TunedFourier.Factory,
      dev.roughcast.schemes.model.AutoScheme.Factory,
      dev.roughcast.schemes.model.MovingAverageModel.Factory;
}
