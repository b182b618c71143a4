package dev.roughcast.numerics.kernel;

import dev.roughcast.api.domain.Metric;
import dev.roughcast.api.domain.Sites;
import dev.roughcast.api.kernel.Covariance;
import dev.roughcast.api.kernel.LocalCovariance;
import dev.roughcast.api.kernel.Radial;
import java.util.Optional;

/** A stationary covariance times a number, which between two variables may be negative. */
public record WeightedCovariance(Covariance plain, double weight) implements Covariance {
  /** Returns any covariance times a number. */
  public static Covariance of(Covariance covariance, double weight) {
    return covariance
        .local()
        .<Covariance>map(local -> new WeightedLocalCovariance(local, weight))
        .orElseGet(() -> new WeightedCovariance(covariance, weight));
  }

  @Override
  public double value(double[] lag) {
    return weight * plain.value(lag);
  }

  @Override
  public Optional<Radial> radial() {
    return plain
        .radial()
        .map(own -> new Radial(r -> weight * own.profile().applyAsDouble(r), own.metric()));
  }

  @Override
  public double support() {
    return plain.support();
  }

  @Override
  public double nugget() {
    return weight * plain.nugget();
  }

  @Override
  public boolean timed() {
    return plain.timed();
  }

  private record WeightedLocalCovariance(LocalCovariance plain, double weight)
      implements LocalCovariance {
    @Override
    public Pairs among(Sites places, Metric anisotropy) {
      Pairs pairs = plain.among(places, anisotropy);
      return new Pairs() {
        @Override
        public double at(int a, int b) {
          return weight * pairs.at(a, b);
        }

        @Override
        public double nugget(int place) {
          return weight * pairs.nugget(place);
        }
      };
    }

    @Override
    public Metric metric() {
      return plain.metric();
    }

    @Override
    public boolean timed() {
      return plain.timed();
    }
  }
}
