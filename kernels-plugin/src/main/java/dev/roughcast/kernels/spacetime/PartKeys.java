package dev.roughcast.kernels.spacetime;

import dev.roughcast.api.Arguments;
import dev.roughcast.api.Parameter;
import dev.roughcast.api.Spec;
import dev.roughcast.api.domain.Axes;
import dev.roughcast.api.domain.Metric;
import dev.roughcast.api.error.InputException;
import dev.roughcast.api.kernel.Covariance;

/** The keys {@code space} and {@code time}, whose covariances are made on their own axes. */
final class PartKeys {
  static final Parameter<Spec> SPACE =
      Parameter.spec(
          "space",
          "the covariance in space, such as {type: exponential, scale: 50}",
          Covariance.KIND);
  static final Parameter<Spec> TIME =
      Parameter.spec(
          "time",
          "the covariance in time, such as {type: exponential, scale: 3}; for dates, in days",
          Covariance.KIND);

  private PartKeys() {}

  /** Returns the dimension in which the part in space must be valid: a sphere lies in three. */
  static int spaceDimension(Axes axes) {
    return axes.sphere().isPresent() ? 3 : axes.space();
  }

  static Covariance space(Arguments arguments) {
    Axes axes = arguments.context().axes();
    if (!axes.timed()) {
      throw new InputException(
          "is a covariance in space and time, and there is no time; add one, as in time: {min: 0,"
              + " max: 9, points: 10}, or use the covariance under space by itself");
    }
    Covariance space =
        arguments
            .context()
            .in(spaceDimension(axes))
            .create(SPACE.name(), Covariance.KIND, arguments.get(SPACE));
    if (axes.sphere().isPresent()
        && space.radial().filter(form -> form.metric().equals(Metric.EUCLIDEAN)).isEmpty()) {
      throw InputException.at(
          SPACE.name(),
          "must depend on the distance alone on a sphere; use one such as matern, with no"
              + " anisotropy");
    }
    return space;
  }

  static Covariance time(Arguments arguments) {
    return arguments.context().in(1).create(TIME.name(), Covariance.KIND, arguments.get(TIME));
  }
}
