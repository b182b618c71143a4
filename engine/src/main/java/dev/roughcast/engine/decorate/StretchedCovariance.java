package dev.roughcast.engine.decorate;

import dev.roughcast.api.domain.Metric;
import dev.roughcast.api.kernel.Covariance;
import dev.roughcast.api.kernel.Radial;
import java.util.List;
import java.util.Optional;

/** The covariance variance times C(A x), plus a nugget, with whatever closed forms C has. */
final class StretchedCovariance implements Covariance {
  private final StretchedFunction values;
  private final Covariance covariance;
  private final double variance;
  private final double added;
  private final double nugget;

  StretchedCovariance(
      Covariance covariance, double variance, double added, Metric metric, int dimension) {
    values = new StretchedFunction(covariance, variance, metric, dimension);
    this.covariance = covariance;
    this.variance = variance;
    this.added = added;
    nugget = variance * covariance.nugget() + added;
  }

  @Override
  public double value(double[] lag) {
    for (double coordinate : lag) {
      if (coordinate != 0) {
        return values.value(lag);
      }
    }
    return values.value(lag) + added;
  }

  @Override
  public Optional<Radial> radial() {
    return values
        .radial()
        .map(
            own ->
                new Radial(
                    r -> own.profile().applyAsDouble(r) + (r == 0 ? added : 0), own.metric()));
  }

  @Override
  public double support() {
    return values.support();
  }

  @Override
  public double nugget() {
    return nugget;
  }

  @Override
  public boolean timed() {
    return covariance.timed();
  }

  @Override
  public List<Separable> separableTerms() {
    return ScaledTerms.of(covariance, variance, added);
  }

  @Override
  public boolean gaussianMixture() {
    return covariance.gaussianMixture();
  }
}
