import org.jspecify.annotations.NullMarked;

/** Field models, their schemes and the Fourier transforms. */
@NullMarked
module dev.roughcast.schemes {
  requires dev.roughcast.api;
  requires dev.roughcast.numerics;
  requires ejml.core;
  requires ejml.ddense;
  requires ejml.dsparse;
  requires commons.math3;
  requires JTransforms;
  requires static org.jspecify;

  provides dev.roughcast.api.Provider with
      dev.roughcast.schemes.circulant.CirculantScheme.Factory,
      dev.roughcast.schemes.circulant.FineGridScheme.Factory,
      dev.roughcast.schemes.convolution.HybridScheme.Factory,
      dev.roughcast.schemes.dense.CholeskyScheme.Factory,
      dev.roughcast.schemes.dense.NearestNeighbourScheme.Factory,
      dev.roughcast.schemes.fft.JTransformsFourier.Factory,
      dev.roughcast.schemes.fft.TunedFourier.Factory,
      dev.roughcast.schemes.model.AutoScheme.Factory,
      dev.roughcast.schemes.model.GaussianModel.Factory,
      dev.roughcast.schemes.model.LevyProcess.Factory,
      dev.roughcast.schemes.model.MarkovModel.Factory,
      dev.roughcast.schemes.model.MovingAverageModel.Factory,
      dev.roughcast.schemes.step.HaarScheme.Factory,
      dev.roughcast.schemes.adaptive.AdaptiveScheme.Factory,
      dev.roughcast.schemes.step.RiemannScheme.Factory,
      dev.roughcast.schemes.step.ShotNoiseScheme.Factory,
      dev.roughcast.schemes.step.StepScheme.Factory,
      dev.roughcast.schemes.transform.FormulaTransform.Factory,
      dev.roughcast.schemes.transform.LogNormal.Factory,
      dev.roughcast.schemes.transform.Threshold.Factory,
      dev.roughcast.schemes.wiener.BrownianMotion.Factory,
      dev.roughcast.schemes.wiener.FractionalBrownian.Factory,
      dev.roughcast.schemes.wiener.Sheet.Fractional,
      dev.roughcast.schemes.wiener.Sheet.Pillow,
      dev.roughcast.schemes.wiener.Sheet.Bridge;
}
