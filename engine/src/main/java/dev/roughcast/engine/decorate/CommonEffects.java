package dev.roughcast.engine.decorate;

import static dev.roughcast.engine.read.CommonParameters.AMPLITUDE;
import static dev.roughcast.engine.read.CommonParameters.CONTROL;
import static dev.roughcast.engine.read.CommonParameters.NUGGET;
import static dev.roughcast.engine.read.CommonParameters.SILL;
import static dev.roughcast.engine.read.CommonParameters.VARIANCE;

import dev.roughcast.api.Arguments;
import dev.roughcast.api.Provider;
import dev.roughcast.api.domain.Axes;
import dev.roughcast.api.domain.Metric;
import dev.roughcast.api.error.InputException;
import dev.roughcast.api.kernel.Covariance;
import dev.roughcast.api.kernel.Kernel;
import dev.roughcast.api.kernel.LocalCovariance;
import dev.roughcast.api.model.RandomMeasure;
import dev.roughcast.engine.read.CommonParameters;
import dev.roughcast.numerics.kernel.AnisotropyKey;
import dev.roughcast.numerics.kernel.KernelIntegrals;
import java.util.Optional;

/** Gives the {@link CommonParameters} their effect, by wrapping what a provider has made. */
public final class CommonEffects {
  private CommonEffects() {}

  /** Returns a component with the parameters of its kind applied. */
  public static Object apply(Provider<?> provider, Object component, Arguments arguments) {
    if (provider.kind().equals(Kernel.KIND)) {
      return kernel((Kernel) component, arguments);
    }
    if (provider.kind().equals(Covariance.KIND)) {
      double variance = CommonParameters.variesItsVariance(provider) ? 1 : arguments.get(SILL);
      return covariance((Covariance) component, variance, arguments);
    }
    if (provider.kind().equals(RandomMeasure.KIND) && arguments.find(CONTROL).isPresent()) {
      return new ControlledNoise((RandomMeasure) component, arguments.get(CONTROL));
    }
    return component;
  }

  private static Covariance covariance(
      Covariance covariance, double variance, Arguments arguments) {
    Axes axes = arguments.context().axes();
    if (axes.timed() && !covariance.timed()) {
      throw new InputException(
          "has no time, and would take a lag in time for a distance; make it the space of a"
              + " space-time covariance, as in {type: separable, space: {...}, time: {type:"
              + " exponential, scale: 3}}");
    }
    if (axes.timed() && arguments.find(AnisotropyKey.PARAMETER).isPresent()) {
      throw InputException.at(
          "anisotropy",
          "applies to space alone; move it under space, or write it into the formula");
    }
    double nugget = arguments.get(NUGGET);
    Metric metric = AnisotropyKey.read(arguments);
    Optional<LocalCovariance> local = covariance.local();
    return local.isPresent()
        ? new StretchedLocalCovariance(local.get(), variance, nugget, metric)
        : new StretchedCovariance(
            covariance, variance, nugget, metric, arguments.context().dimension());
  }

  private static Kernel kernel(Kernel kernel, Arguments arguments) {
    // On a sphere the model itself is refused, which says more.
    Axes axes = arguments.context().axes();
    if (axes.timed() && axes.sphere().isEmpty() && !kernel.timed()) {
      throw new InputException(
          "has no time, and would take a lag in time for a distance; use ornstein-uhlenbeck, or a"
              + " formula of the distance r and the lag in time t, such as exp(-r - t) * (t >= 0)");
    }
    Metric metric = AnisotropyKey.read(arguments);
    if (kernel.local().isPresent() && !metric.equals(Metric.EUCLIDEAN)) {
      throw InputException.at(
          "anisotropy",
          "does not apply to a kernel that changes with the place; write it into the kernel"
              + " itself");
    }
    return new StretchedKernel(
        kernel, amplitude(kernel, metric, arguments), metric, arguments.context().dimension());
  }

  private static double amplitude(Kernel kernel, Metric metric, Arguments arguments) {
    Optional<Double> variance = arguments.find(VARIANCE);
    if (variance.isEmpty()) {
      return arguments.find(AMPLITUDE).orElse(1.0);
    }
    if (arguments.find(AMPLITUDE).isPresent()) {
      throw InputException.at("variance", "and amplitude both set the kernel's size; keep one");
    }
    if (kernel.local().isPresent()) {
      throw InputException.at(
          "variance", "is not one number for a kernel that changes with the place; use amplitude");
    }
    double squaredNorm =
        new KernelIntegrals(kernel, arguments.context().dimension()).squaredNorm()
            / metric.determinant();
    return Math.sqrt(variance.get()) / Math.sqrt(squaredNorm);
  }
}
