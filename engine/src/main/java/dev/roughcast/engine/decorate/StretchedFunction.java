package dev.roughcast.engine.decorate;

import dev.roughcast.api.domain.Metric;
import dev.roughcast.api.kernel.Covariance;
import dev.roughcast.api.kernel.LagFunction;
import dev.roughcast.api.kernel.Radial;
import java.util.Optional;

/** The function factor times f(A x), with whatever closed forms f has. */
class StretchedFunction implements Covariance {
  private final LagFunction function;
  private final double factor;
  private final Metric metric;
  private final int dimension;

  StretchedFunction(LagFunction function, double factor, Metric metric, int dimension) {
    this.function = function;
    this.factor = factor;
    this.metric = metric;
    this.dimension = dimension;
  }

  @Override
  public double value(double[] lag) {
    return factor * function.value(metric.equals(Metric.EUCLIDEAN) ? lag : metric.map(lag));
  }

  @Override
  public Optional<Radial> radial() {
    return function
        .radial()
        .map(
            own ->
                new Radial(
                    r -> factor * own.profile().applyAsDouble(r), own.metric().after(metric)));
  }

  @Override
  public double support() {
    if (function.radial().isPresent() || metric.equals(Metric.EUCLIDEAN)) {
      return function.support();
    }
    double squared = 0; // the corner of the box around the stretched ball
    for (int axis = 0; axis < dimension; axis++) {
      squared += metric.extent(axis) * metric.extent(axis);
    }
    return function.support() * Math.sqrt(squared);
  }

  @Override
  public boolean timed() {
    return function.timed();
  }
}
