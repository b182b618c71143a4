package dev.roughcast.kernels.covariance;

import dev.roughcast.api.domain.Metric;
import dev.roughcast.api.domain.Sites;
import dev.roughcast.api.kernel.Covariance;
import dev.roughcast.api.kernel.LocalCovariance;
import dev.roughcast.numerics.geometry.Places;
import dev.roughcast.numerics.kernel.LagEvaluator;
import dev.roughcast.numerics.quadrature.SpatialFunction;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** A sum or a product in which some part is not stationary. */
record CombinedLocalCovariances(List<LocalCovariance> parts, boolean product, boolean timed)
    implements LocalCovariance {
  static CombinedLocalCovariances of(List<Covariance> parts, boolean product, int dimension) {
    return new CombinedLocalCovariances(
        parts.stream()
            .map(
                part ->
                    part.local()
                        .orElseGet(
                            () -> new Stationary(new LagEvaluator(part, dimension), part.nugget())))
            .toList(),
        product,
        parts.stream().allMatch(Covariance::timed));
  }

  @Override
  public Pairs among(Sites places, Metric anisotropy) {
    Pairs[] each = parts.stream().map(part -> part.among(places, anisotropy)).toArray(Pairs[]::new);
    return new Pairs() {
      @Override
      public double at(int a, int b) {
        return combine(each, part -> part.at(a, b));
      }

      @Override
      public double nugget(int place) {
        return combine(each, part -> part.at(place, place) + part.nugget(place)) - at(place, place);
      }
    };
  }

  private double combine(Pairs[] each, ToDoubleFunction<Pairs> value) {
    double result = product ? 1 : 0;
    for (Pairs part : each) {
      result = product ? result * value.applyAsDouble(part) : result + value.applyAsDouble(part);
    }
    return result;
  }

  /** No one distance suits parts that are stretched in different ways. */
  @Override
  public Metric metric() {
    List<Metric> metrics = parts.stream().map(LocalCovariance::metric).distinct().toList();
    return metrics.size() == 1 ? metrics.get(0) : Metric.EUCLIDEAN;
  }

  /** A part that depends on the lag alone. */
  private record Stationary(LagEvaluator function, double jump) implements LocalCovariance {
    @Override
    public Pairs among(Sites sites, Metric anisotropy) {
      Places places = Places.of(sites);
      LagEvaluator own = function.forAnotherThread();
      boolean stretched = !anisotropy.equals(Metric.EUCLIDEAN);
      SpatialFunction continuous =
          (x, y, z) -> {
            if (x == 0 && y == 0 && z == 0) {
              return own.at(0, 0, 0) - jump;
            }
            if (!stretched) {
              return own.at(x, y, z);
            }
            double[] lag = anisotropy.map(new double[] {x, y, z});
            return own.at(lag[0], lag[1], lag[2]);
          };
      return new Pairs() {
        @Override
        public double at(int a, int b) {
          return places.between(continuous, a, b);
        }

        @Override
        public double nugget(int place) {
          return jump;
        }
      };
    }

    @Override
    public Metric metric() {
      return function.metric();
    }
  }
}
