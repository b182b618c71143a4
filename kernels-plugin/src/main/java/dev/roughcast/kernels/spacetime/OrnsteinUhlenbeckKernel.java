package dev.roughcast.kernels.spacetime;

import dev.roughcast.api.Arguments;
import dev.roughcast.api.Parameter;
import dev.roughcast.api.Provider;
import dev.roughcast.api.domain.Axes;
import dev.roughcast.api.error.InputException;
import dev.roughcast.api.kernel.Covariance;
import dev.roughcast.api.kernel.Kernel;
import java.util.Optional;

/**
 * exp(-rate t) inside the cone r &le; speed t, and 0 elsewhere: the canonical spatio-temporal
 * Ornstein-Uhlenbeck field (Nguyen and Veraart, Scandinavian Journal of Statistics 44, 2017).
 *
 * @param space the number of axes of space, 1 or 2
 */
public record OrnsteinUhlenbeckKernel(double rate, double speed, int space) implements Kernel {
  private static final Parameter<Double> RATE =
      Parameter.number("rate", "lambda: how fast the noise is forgotten, per unit of time")
          .above(0)
          .orElse(1);
  private static final Parameter<Double> SPEED =
      Parameter.number("speed", "c: how fast the noise spreads, in lengths per unit of time")
          .above(0)
          .orElse(1);

  @Override
  public double value(double[] lag) {
    double time = lag[space];
    return distance(lag, space) <= speed * time ? Math.exp(-rate * time) : 0;
  }

  static double distance(double[] lag, int space) {
    return space == 1 ? Math.abs(lag[0]) : Math.sqrt(lag[0] * lag[0] + lag[1] * lag[1]);
  }

  @Override
  public double[] limits(double[] low, double[] high) {
    double nearest = 0;
    double furthest = 0;
    for (int axis = 0; axis < space; axis++) {
      nearest = Math.hypot(nearest, Math.max(0, Math.max(low[axis], -high[axis])));
      furthest = Math.hypot(furthest, Math.max(-low[axis], high[axis]));
    }
    if (nearest > speed * high[space]) {
      return new double[2];
    }
    return new double[] {
      furthest <= speed * low[space] ? Math.exp(-rate * high[space]) : 0,
      Math.exp(-rate * Math.max(low[space], nearest / speed))
    };
  }

  @Override
  public Optional<Covariance> covariance() {
    return Optional.of(new ConeOverlap(rate, speed, space));
  }

  @Override
  public boolean timed() {
    return true;
  }

  /** Provides {@code ornstein-uhlenbeck}. */
  public static final class Factory extends Provider<Kernel> {
    /** Declares the provider. */
    public Factory() {
      super(
          KIND,
          "ornstein-uhlenbeck",
          "through time: exp(-rate t) inside the causal cone r <= speed t",
          RATE,
          SPEED);
    }

    @Override
    public String details() {
      return
"""
Here t is the age of the noise. With one axis of space the correlation is
exp(-rate max(|t|, r / speed)). With two it is the same wherever r <= speed |t|.
Source: Nguyen and Veraart (2017).\
""";
    }

    @Override
    public Kernel create(Arguments arguments) {
      Axes axes = arguments.context().axes();
      if (!axes.timed() || axes.space() == 3) {
        throw new InputException(
            "needs a time beside one or two axes of space, as in time: {min: 0, max: 9, points:"
                + " 10}; with no time, use a kernel such as matern");
      }
      return new OrnsteinUhlenbeckKernel(arguments.get(RATE), arguments.get(SPEED), axes.space());
    }
  }
}
