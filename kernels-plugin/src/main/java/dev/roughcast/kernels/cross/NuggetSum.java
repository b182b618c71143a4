package dev.roughcast.kernels.cross;

import dev.roughcast.api.domain.Metric;
import dev.roughcast.api.kernel.Covariance;
import dev.roughcast.api.kernel.Radial;
import dev.roughcast.kernels.covariance.SumCovariance;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** Adds a nugget to a sum of covariances, which stays radial if they are. */
final class NuggetSum {
  private NuggetSum() {}

  static Covariance of(List<Covariance> parts, double nugget, int dimension) {
    Metric metric = parts.get(0).radial().map(Radial::metric).orElse(Metric.EUCLIDEAN);
    List<Covariance> all = new ArrayList<>(parts);
    if (nugget != 0) {
      all.add(new Jump(nugget, metric));
    }
    return all.size() == 1 ? all.get(0) : SumCovariance.of(all, dimension);
  }

  /** A nugget is the same in every metric, so it takes that of the parts. */
  private record Jump(double nugget, Metric metric) implements Covariance {
    @Override
    public double value(double[] lag) {
      return Arrays.stream(lag).allMatch(coordinate -> coordinate == 0) ? nugget : 0;
    }

    @Override
    public Optional<Radial> radial() {
      return Optional.of(new Radial(r -> r == 0 ? nugget : 0, metric));
    }

    @Override
    public double support() {
      return 0;
    }

    @Override
    public boolean timed() {
      return true;
    }
  }
}
