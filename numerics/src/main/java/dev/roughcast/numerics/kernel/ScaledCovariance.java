package dev.roughcast.numerics.kernel;

import dev.roughcast.api.Formula;
import dev.roughcast.api.domain.Metric;
import dev.roughcast.api.domain.Sites;
import dev.roughcast.api.kernel.LocalCovariance;
import dev.roughcast.numerics.geometry.Places;
import dev.roughcast.numerics.linear.SymmetricMatrix;
import java.util.Arrays;

/** The covariance sigma(s) sigma(t) C(s, t) of a field times a fixed volatility. */
public record ScaledCovariance(PairEvaluator field, Formula sigma) implements LocalCovariance {
  @Override
  public Pairs among(Sites sites, Metric anisotropy) {
    Places places = Places.of(sites);
    SymmetricMatrix continuous = field.continuousAmong(places);
    double[] nuggets = field.nuggets(places);
    double[] factors = new double[places.size()];
    Arrays.setAll(factors, i -> sigma.value(places.place(i)));
    return new Pairs() {
      @Override
      public double at(int a, int b) {
        return factors[a] * factors[b] * continuous.at(a, b);
      }

      @Override
      public double nugget(int place) {
        return factors[place] * factors[place] * nuggets[place];
      }
    };
  }

  @Override
  public Metric metric() {
    return field.metric();
  }
}
