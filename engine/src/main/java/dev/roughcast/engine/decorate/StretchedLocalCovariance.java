package dev.roughcast.engine.decorate;

import dev.roughcast.api.domain.Metric;
import dev.roughcast.api.domain.Sites;
import dev.roughcast.api.kernel.LocalCovariance;
import java.util.List;

/** A covariance of both places times a variance, with its lags stretched and a nugget added. */
record StretchedLocalCovariance(LocalCovariance own, double variance, double added, Metric stretch)
    implements LocalCovariance {
  @Override
  public Pairs among(Sites places, Metric anisotropy) {
    Pairs pairs = own.among(places, stretch.after(anisotropy));
    return new Pairs() {
      @Override
      public double at(int a, int b) {
        return variance * pairs.at(a, b);
      }

      @Override
      public double nugget(int place) {
        return variance * pairs.nugget(place) + added;
      }
    };
  }

  @Override
  public Metric metric() {
    return own.metric().after(stretch);
  }

  @Override
  public boolean timed() {
    return own.timed();
  }

  @Override
  public List<Separable> separableTerms() {
    return ScaledTerms.of(own, variance, added);
  }

  @Override
  public boolean gaussianMixture() {
    return own.gaussianMixture();
  }
}
