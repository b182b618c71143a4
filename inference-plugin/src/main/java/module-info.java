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
      dev.roughcast.inference.patternfit.IntensityFit.Factory,
      dev.roughcast.inference.patternfit.StraussFit.Factory,
      dev.roughcast.inference.facies.FaciesFit.Factory,
      dev.roughcast.inference.facies.IndicatorVariogramAnalysis.Factory,
      dev.roughcast.inference.coregionalization.CoregionalizationFit.Factory,
      dev.roughcast.inference.coregionalization.CrossVariogramAnalysis.Factory,
      dev.roughcast.inference.pointsummary.Density.Factory,
      dev.roughcast.inference.pointsummary.PairCorrelation.Factory,
      dev.roughcast.inference.pointsummary.NearestNeighbour.Factory,
      dev.roughcast.inference.pointsummary.EmptySpace.Factory,
      dev.roughcast.inference.pointsummary.GlobalEnvelope.Factory,
      dev.roughcast.inference.covariance.CovarianceFit.Factory,
      dev.roughcast.inference.roughness.FractalDimension.Factory,
      dev.roughcast.inference.summary.DataSummary.Factory,
      dev.roughcast.inference.validation.CrossValidationAnalysis.Factory,
      dev.roughcast.inference.variogram.VariogramAnalysis.Factory,
      dev.roughcast.inference.patternfit.ClusterFit.Factory,
      dev.roughcast.inference.pointsummary.RipleyK.Factory,
      dev.roughcast.inference.vmma.LocalVariance.Factory,
      dev.roughcast.inference.vmma.VmmaFit.Factory;
}
