package dev.roughcast.schemes.model;

import dev.roughcast.api.Arguments;
import dev.roughcast.api.Parameter;
import dev.roughcast.api.Provider;
import dev.roughcast.api.domain.Domain;
import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.error.InputException;
import dev.roughcast.api.kernel.Kernel;
import dev.roughcast.api.model.FieldMoments;
import dev.roughcast.api.model.Model;
import dev.roughcast.api.model.MovingAverage;
import dev.roughcast.api.model.RandomMeasure;
import dev.roughcast.api.model.VolatilityField;
import dev.roughcast.api.plan.Plan;
import dev.roughcast.api.plan.Tolerance;
import dev.roughcast.api.scheme.Request;
import dev.roughcast.api.scheme.Scheme;
import dev.roughcast.schemes.step.KernelNorm;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/** X(t) = integral of g(t - s) sigma(s) L(ds): equation (1.1) of Heinrich, Pakkanen and Veraart. */
public final class MovingAverageModel implements Model {
  private static final Parameter<Kernel> KERNEL =
      Parameter.component("kernel", "g, such as {type: matern, smoothness: 0.4}", Kernel.KIND);
  private static final Parameter<RandomMeasure> NOISE =
      Parameter.component("noise", "the random measure L", RandomMeasure.KIND).orElse("gaussian");
  private static final Parameter<VolatilityField> VOLATILITY =
      Parameter.component("volatility", "sigma", VolatilityField.KIND).orElse("constant");
  private static final Parameter<Double> TOLERANCE =
      Parameter.number(
              "tolerance",
              "the largest maxCovarianceError allowed with Gaussian noise, or relativeKernelError"
                  + " with any other; left out, the plan aims at 0.01 or 0.05, and warns if it"
                  + " misses")
          .above(0)
          .below(1)
          .optional();

  private final MovingAverage law;
  private final Scheme scheme;
  private final Tolerance tolerance;
  private final boolean addressable;
  private final int dimension;

  /** The choices on each lattice are kept, since a tiled run tries tiles of several sizes. */
  private final Map<Lattice, Function<Grid, Plan>> chosen = new HashMap<>();

  private MovingAverageModel(Arguments arguments) {
    law = new MovingAverage(arguments.get(KERNEL), arguments.get(NOISE), arguments.get(VOLATILITY));
    scheme = arguments.get(AutoScheme.CHOICE);
    Optional<Double> stated = arguments.find(TOLERANCE);
    tolerance =
        new Tolerance(stated.orElse(law.noise().gaussian() ? 0.01 : 0.05), stated.isPresent());
    addressable = arguments.context().addressable();
    dimension = arguments.context().dimension();
  }

  @Override
  public Optional<String> whyNotAddressable() {
    return law.kernel()
        .local()
        .map(
            any ->
                "its kernel changes with the place, so its cells would depend on the window; the"
                    + " nearest model that can has a kernel of the lag alone, and a formula for its"
                    + " volatility");
  }

  private synchronized Plan planWindow(Grid window) {
    return chosen
        .computeIfAbsent(
            Lattice.of(window),
            lattice ->
                AutoScheme.ask(
                        scheme,
                        new Job(
                            lattice.standIn(),
                            tolerance,
                            Optional.of(law),
                            StationaryAverage.of(law).map(known -> known)))
                    .windows()
                    .orElseThrow(() -> new InputException(AutoScheme.UNADDRESSABLE)))
        .apply(window);
  }

  @Override
  public Optional<FieldMoments> moments() {
    return AverageMoments.of(law, dimension);
  }

  @Override
  public Plan plan(Domain domain) {
    InputException.within(
        KERNEL.name(), () -> new KernelNorm(law.kernel(), law.noise(), domain.dimension()));
    if (addressable) {
      return InputException.within(AutoScheme.CHOICE.name(), () -> planWindow((Grid) domain));
    }
    Optional<StationaryAverage> stationary = StationaryAverage.of(law);
    Request request = new Job(domain, tolerance, Optional.of(law), stationary.map(known -> known));
    Plan plan =
        InputException.within(
            AutoScheme.CHOICE.name(), () -> AutoScheme.ask(scheme, request).plan());
    return stationary.map(known -> known.withLayers(plan, (int) domain.size())).orElse(plan);
  }

  /** Provides {@code moving-average}. */
  public static final class Factory extends Provider<Model> {
    /** Declares the provider. */
    public Factory() {
      super(
          KIND,
          "moving-average",
          "X(t) = integral of g(t - s) sigma(s) L(ds), for any kernel, volatility and noise",
          KERNEL,
          NOISE,
          VOLATILITY,
          AutoScheme.CHOICE,
          TOLERANCE);
    }

    @Override
    public String details() {
      return "Layers: field, volatility, unmodulated, conditional-variance.";
    }

    @Override
    public Model create(Arguments arguments) {
      return new MovingAverageModel(arguments);
    }
  }
}
