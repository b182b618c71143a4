import org.jspecify.annotations.NullMarked;

/** Point processes and their windows. */
@NullMarked
module dev.roughcast.points {
  requires dev.roughcast.api;
  requires dev.roughcast.numerics;
  requires dev.roughcast.support;
  requires commons.math3;
  requires org.locationtech.jts;
  requires static org.jspecify;

  provides dev.roughcast.api.Provider with
      dev.roughcast.points.poisson.BinomialProcess.Factory,
      dev.roughcast.points.gibbs.PairwiseProcess.Factory,
      dev.roughcast.points.inhibition.MaternHardCore.Factory,
      dev.roughcast.points.inhibition.SequentialInhibition.Factory,
      dev.roughcast.points.types.MultitypeProcess.Factory,
      dev.roughcast.points.types.LabelledProcess.Factory,
      dev.roughcast.points.cluster.HawkesProcess.Factory,
      dev.roughcast.points.cluster.NeymanScottProcess.Thomas,
      dev.roughcast.points.cluster.NeymanScottProcess.Matern,
      dev.roughcast.points.cluster.NeymanScottProcess.Factory,
      dev.roughcast.points.cox.ShotNoiseCox.Factory,
      dev.roughcast.points.thinning.ThinnedProcess.Factory,
      dev.roughcast.points.cox.CoxProcess.Factory,
      dev.roughcast.points.cox.LogGaussianCox.Factory,
      dev.roughcast.points.poisson.PoissonProcess.Factory,
      dev.roughcast.points.gibbs.StraussProcess.Factory,
      dev.roughcast.points.window.BoxWindow.Factory,
      dev.roughcast.points.window.DiscWindow.Factory,
      dev.roughcast.points.window.PolygonProvider;
}
