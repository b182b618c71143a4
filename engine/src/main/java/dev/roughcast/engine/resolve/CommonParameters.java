package dev.roughcast.engine.resolve;

import dev.roughcast.api.Formula;
import dev.roughcast.api.Parameter;
import dev.roughcast.api.Provider;
import dev.roughcast.api.domain.Metric;
import dev.roughcast.api.error.InputException;
import dev.roughcast.api.kernel.Covariance;
import dev.roughcast.api.kernel.Kernel;
import dev.roughcast.api.kernel.LocalCovariance;
import dev.roughcast.api.model.RandomMeasure;
import dev.roughcast.numerics.kernel.KernelIntegrals;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The parameters that every provider of a kind gets without declaring them. */
public final class CommonParameters {
  private static final Parameter<Double> AMPLITUDE =
      Parameter.number("amplitude", "multiplies the kernel; 1 unless it or variance is given")
          .above(0)
          .optional();
  private static final Parameter<Double> VARIANCE =
      Parameter.number("variance", "rescales the kernel so that the integral of its square is this")
          .above(0)
          .optional();

  private static final Parameter<Double> SILL =
      Parameter.number("variance", "multiplies the covariance; the nugget comes on top")
          .atLeast(0)
          .orElse(1);
  private static final Parameter<Double> NUGGET =
      Parameter.number("nugget", "the variance of an independent value at each place")
          .atLeast(0)
          .orElse(0);

  private static final Parameter<Formula> CONTROL =
      Parameter.formula(
              "control-density",
              "multiplies a cell's volume, as a function of the place; left out, 1",
              "x",
              "y",
              "z")
          .optional();

  private CommonParameters() {}

  /** Returns a provider's own parameters, followed by those of its kind. */
  public static List<Parameter<?>> with(Provider<?> provider) {
    List<Parameter<?>> all = new ArrayList<>(provider.parameters());
    if (provider.kind().equals(Kernel.KIND)) {
      all.addAll(List.of(AMPLITUDE, VARIANCE, Anisotropy.PARAMETER));
    } else if (provider.kind().equals(Covariance.KIND)) {
      if (!variesItsVariance(provider)) {
        all.add(SILL);
      }
      all.addAll(List.of(NUGGET, Anisotropy.PARAMETER));
    } else if (provider.kind().equals(RandomMeasure.KIND)) {
      all.add(CONTROL);
    }
    return all;
  }

  /** Makes a component and applies the parameters of its kind. */
  static Object create(Provider<?> provider, CheckedArguments arguments) {
    Object component = provider.create(arguments);
    if (provider.kind().equals(RandomMeasure.KIND) && arguments.find(CONTROL).isPresent()) {
      return new ControlledNoise((RandomMeasure) component, arguments.get(CONTROL));
    }
    if (provider.kind().equals(Covariance.KIND)) {
      return adjust(
          (Covariance) component, variesItsVariance(provider) ? 1 : arguments.get(SILL), arguments);
    }
    return provider.kind().equals(Kernel.KIND) ? adjust((Kernel) component, arguments) : component;
  }

  /** A covariance may take its variance as a formula of the place, and then applies it itself. */
  private static boolean variesItsVariance(Provider<?> provider) {
    return provider.parameters().stream()
        .anyMatch(own -> own.name().equals(SILL.name()) && own.type() == Parameter.Type.FORMULA);
  }

  private static Covariance adjust(
      Covariance covariance, double variance, CheckedArguments arguments) {
    double nugget = arguments.get(NUGGET);
    Metric metric = Anisotropy.read(arguments);
    Optional<LocalCovariance> local = covariance.local();
    return local.isPresent()
        ? new StretchedLocalCovariance(local.get(), variance, nugget, metric)
        : new StretchedCovariance(
            covariance, variance, nugget, metric, arguments.context().dimension());
  }

  private static Kernel adjust(Kernel kernel, CheckedArguments arguments) {
    int dimension = arguments.context().dimension();
    Metric metric = Anisotropy.read(arguments);
    if (kernel.local().isPresent() && !metric.equals(Metric.EUCLIDEAN)) {
      throw InputException.at(
          "anisotropy",
          "does not apply to a kernel that changes with the place; write it into the kernel"
              + " itself");
    }
    Optional<Double> variance = arguments.find(VARIANCE);
    double amplitude = arguments.find(AMPLITUDE).orElse(1.0);
    if (variance.isEmpty()) {
      arguments.written().put(AMPLITUDE.name(), amplitude);
    } else if (arguments.find(AMPLITUDE).isPresent()) {
      throw InputException.at("variance", "and amplitude both set the kernel's size; keep one");
    } else if (kernel.local().isPresent()) {
      throw InputException.at(
          "variance", "is not one number for a kernel that changes with the place; use amplitude");
    } else {
      double norm = new KernelIntegrals(kernel, dimension).squaredNorm() / metric.determinant();
      amplitude = Math.sqrt(variance.get()) / Math.sqrt(norm);
    }
    return new StretchedKernel(kernel, amplitude, metric, dimension);
  }
}
