package dev.roughcast.engine.read;

import dev.roughcast.api.Formula;
import dev.roughcast.api.Parameter;
import dev.roughcast.api.Provider;
import dev.roughcast.api.kernel.Covariance;
import dev.roughcast.api.kernel.Kernel;
import dev.roughcast.api.model.RandomMeasure;
import dev.roughcast.numerics.kernel.AnisotropyKey;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The parameters that every provider of a kind gets without declaring them. */
public final class CommonParameters {

  /** A kernel's factor. */
  public static final Parameter<Double> AMPLITUDE =
      Parameter.number("amplitude", "multiplies the kernel; 1 unless it or variance is given")
          .above(0)
          .optional();

  /** A kernel's size, in place of its factor. */
  public static final Parameter<Double> VARIANCE =
      Parameter.number("variance", "rescales the kernel so that the integral of its square is this")
          .above(0)
          .optional();

  /** A covariance's factor. */
  public static final Parameter<Double> SILL =
      Parameter.number("variance", "multiplies the covariance; the nugget comes on top")
          .atLeast(0)
          .orElse(1);

  /** A covariance's nugget. */
  public static final Parameter<Double> NUGGET =
      Parameter.number("nugget", "the variance of an independent value at each place")
          .atLeast(0)
          .orElse(0);

  /** A noise's control density. */
  public static final Parameter<Formula> CONTROL =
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
      all.addAll(List.of(AMPLITUDE, VARIANCE, AnisotropyKey.PARAMETER));
    } else if (provider.kind().equals(Covariance.KIND)) {
      if (!variesItsVariance(provider)) {
        all.add(SILL);
      }
      all.addAll(List.of(NUGGET, AnisotropyKey.PARAMETER));
    } else if (provider.kind().equals(RandomMeasure.KIND)) {
      all.add(CONTROL);
    }
    return all;
  }

  /** A covariance may take its variance as a formula of the place, and then applies it itself. */
  public static boolean variesItsVariance(Provider<?> provider) {
    return provider.parameters().stream()
        .anyMatch(own -> own.name().equals(SILL.name()) && own.type() == Parameter.Type.FORMULA);
  }

  /** Returns the defaults that hold only while another key is left out, for the run record. */
  public static Map<String, Object> implied(Provider<?> provider, Set<String> stated) {
    boolean unsized =
        provider.kind().equals(Kernel.KIND)
            && !stated.contains(AMPLITUDE.name())
            && !stated.contains(VARIANCE.name());
    return unsized ? Map.of(AMPLITUDE.name(), 1.0) : Map.of();
  }
}
