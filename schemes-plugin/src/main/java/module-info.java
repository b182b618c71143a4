import org.jspecify.annotations.NullMarked;

/** Field models, their schemes and the Fourier transforms. */
@NullMarked
module dev.roughcast.schemes {
  requires dev.roughcast.api;
  requires dev.roughcast.numerics;
  requires dev.roughcast.support;
  requires ejml.core;
  requires ejml.ddense;
  requires ejml.dsparse;
  requires commons.math3;
  requires JTransforms;
  requires static org.jspecify;

  provides dev.roughcast.api.Provider with
      dev.roughcast.models.facies.FaciesModel.Factory,
      dev.roughcast.models.multivariate.MultivariateModel.Factory,
      dev.roughcast.models.multivariate.IncompressibleField,
      dev.roughcast.schemes.gaussian.termbyterm.TermByTermScheme.Factory,
      dev.roughcast.schemes.gaussian.circulant.ProjectionScheme.Factory,
      dev.roughcast.schemes.gaussian.circulant.CirculantScheme.Factory,
      dev.roughcast.schemes.gaussian.finegrid.FineGridScheme.Factory,
      dev.roughcast.schemes.movingaverage.hybrid.HybridScheme.Factory,
      dev.roughcast.schemes.movingaverage.multilevel.MultilevelScheme.Factory,
      dev.roughcast.schemes.gaussian.cholesky.CholeskyScheme.Factory,
      dev.roughcast.schemes.gaussian.separable.SeparableScheme.Factory,
      dev.roughcast.schemes.gaussian.rings.RingScheme.Factory,
      dev.roughcast.schemes.gaussian.nearestneighbour.NearestNeighbourScheme.Factory,
      dev.roughcast.schemes.fft.JTransformsFourier.Factory,
      dev.roughcast.schemes.fft.TunedFourier.Factory,
      dev.roughcast.schemes.auto.AutoScheme.Factory,
      dev.roughcast.models.gaussian.GaussianModel.Factory,
      dev.roughcast.models.levy.LevyProcess.Factory,
      dev.roughcast.models.modulated.ModulatedField.Factory,
      dev.roughcast.models.gaussian.MarkovModel.Factory,
      dev.roughcast.models.movingaverage.MovingAverageModel.Factory,
      dev.roughcast.schemes.movingaverage.haar.HaarScheme.Factory,
      dev.roughcast.schemes.movingaverage.adaptive.AdaptiveScheme.Factory,
      dev.roughcast.schemes.movingaverage.riemann.RiemannScheme.Factory,
      dev.roughcast.schemes.movingaverage.shotnoise.ShotNoiseScheme.Factory,
      dev.roughcast.schemes.movingaverage.step.StepScheme.Factory,
      dev.roughcast.models.transform.FormulaTransform.Factory,
      dev.roughcast.models.transform.LogNormalField.Factory,
      dev.roughcast.models.transform.NormalScoreField.Factory,
      dev.roughcast.models.transform.Threshold.Factory,
      dev.roughcast.models.brownian.BrownianMotion.Factory,
      dev.roughcast.models.brownian.FractionalBrownian.Factory,
      dev.roughcast.models.brownian.WienerSheet.Fractional,
      dev.roughcast.models.brownian.WienerSheet.Pillow,
      dev.roughcast.models.brownian.WienerSheet.Bridge;
}
