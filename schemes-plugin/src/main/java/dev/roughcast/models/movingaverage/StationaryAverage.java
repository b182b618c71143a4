package dev.roughcast.models.movingaverage;

import dev.roughcast.api.kernel.Covariance;
import dev.roughcast.api.kernel.Radial;
import dev.roughcast.api.model.MovingAverage;
import dev.roughcast.api.plan.Plan;
import dev.roughcast.schemes.movingaverage.convolution.DirectPlan;
import java.util.Optional;

/** A moving average of Gaussian noise with constant volatility is a stationary Gaussian field. */
record StationaryAverage(Covariance unit, double noise, double sigma) implements Covariance {

  /** Returns the law's covariance, if it is such a field and its kernel knows it. */
  static Optional<StationaryAverage> of(MovingAverage law) {
    double sigma = law.volatility().constant().orElse(0);
    return law.kernel()
        .covariance()
        .filter(
            known -> law.noise().gaussian() && law.noise().controlDensity().isEmpty() && sigma > 0)
        .map(known -> new StationaryAverage(known, law.noise().cumulant(2).orElseThrow(), sigma));
  }

  @Override
  public double value(double[] lag) {
    return noise * sigma * sigma * unit.value(lag);
  }

  @Override
  public Optional<Radial> radial() {
    return unit.radial()
        .map(
            own ->
                new Radial(
                    r -> noise * sigma * sigma * own.profile().applyAsDouble(r), own.metric()));
  }

  @Override
  public boolean timed() {
    return unit.timed();
  }

  @Override
  public double nugget() {
    return noise * sigma * sigma * unit.nugget();
  }

  @Override
  public double support() {
    return unit.support();
  }

  /** Gives a plan that drew the covariance the other layers of a moving average. */
  Plan withLayers(Plan plan, int size) {
    return plan.layers().size() > 1 || plan.gaussianMarginal().isEmpty()
        ? plan
        : new DirectPlan(plan, sigma, 1, 1 / sigma, size);
  }
}
