package dev.roughcast.kernels.spacetime;

import dev.roughcast.api.Arguments;
import dev.roughcast.api.Parameter;
import dev.roughcast.api.Provider;
import dev.roughcast.api.domain.Axes;
import dev.roughcast.api.error.InputException;
import dev.roughcast.api.kernel.Covariance;
import dev.roughcast.numerics.kernel.LagEvaluator;
import dev.roughcast.numerics.quadrature.SpatialFunction;
import dev.roughcast.support.text.NumberText;
import java.util.Arrays;

/** Cs(h - v t): a frozen field that a steady flow of velocity v carries along. */
public final class AdvectedCovariance implements Covariance {
  private static final Parameter<double[]> VELOCITY =
      Parameter.numbers(
          "velocity", "along each axis of space, in lengths per unit of time; for dates, per day");

  private final SpaceTimeLag parts;
  private final SpatialFunction space;
  private final double[] velocity;

  private AdvectedCovariance(Covariance inSpace, double[] velocity) {
    parts = new SpaceTimeLag(velocity.length);
    space = new LagEvaluator(inSpace, velocity.length).shared();
    this.velocity = Arrays.copyOf(velocity, 3);
  }

  @Override
  public double value(double[] lag) {
    double time = parts.time(lag);
    return space.at(
        lag[0] - velocity[0] * time,
        parts.along(lag, 1) - velocity[1] * time,
        parts.along(lag, 2) - velocity[2] * time);
  }

  @Override
  public boolean timed() {
    return true;
  }

  /** Provides {@code advected}. */
  public static final class Factory extends Provider<Covariance> {
    /** Declares the provider. */
    public Factory() {
      super(
          KIND,
          "advected",
          "in space and time: space(h - velocity t), a pattern that drifts without changing",
          PartKeys.SPACE,
          VELOCITY);
    }

    @Override
    public String details() {
      return
"""
This is Taylor's frozen field. To let the pattern change as it drifts, make it a factor of a
product with a separable covariance.\
""";
    }

    @Override
    public Covariance create(Arguments arguments) {
      Axes axes = arguments.context().axes();
      if (axes.sphere().isPresent()) {
        throw new InputException(
            "needs a flat space, since no flow on a sphere has one velocity everywhere; use"
                + " gneiting or separable, or remove sphere and state a projected crs");
      }
      Covariance space = PartKeys.space(arguments);
      if (space.local().isPresent()) {
        throw InputException.at(
            PartKeys.SPACE.name(),
            "must be stationary to be carried along; use one such as matern, or keep this one in a"
                + " separable covariance");
      }
      // Rounding would decide whether the flow takes one place exactly to another.
      if (space.nugget() > 0) {
        throw InputException.at(
            PartKeys.SPACE.name(),
            "has a nugget, which cannot be carried along; put the nugget beside velocity");
      }
      double[] velocity = arguments.get(VELOCITY);
      if (velocity.length != axes.space()) {
        throw InputException.at(
            VELOCITY.name(),
            String.format(
                "must have %s, one for each axis of space; got %s",
                NumberText.count(axes.space(), "number"), velocity.length));
      }
      return new AdvectedCovariance(space, velocity);
    }
  }
}
