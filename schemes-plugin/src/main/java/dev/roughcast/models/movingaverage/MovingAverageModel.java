package dev.roughcast.models.movingaverage;

import dev.roughcast.api.Arguments;
import dev.roughcast.api.Context;
import dev.roughcast.api.Parameter;
import dev.roughcast.api.Provider;
import dev.roughcast.api.domain.Axes;
import dev.roughcast.api.domain.Domain;
import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.domain.NestedGrids;
import dev.roughcast.api.error.InputException;
import dev.roughcast.api.kernel.Kernel;
import dev.roughcast.api.model.FieldMoments;
import dev.roughcast.api.model.Model;
import dev.roughcast.api.model.MovingAverage;
import dev.roughcast.api.model.RandomMeasure;
import dev.roughcast.api.model.VolatilityField;
import dev.roughcast.api.plan.Plan;
import dev.roughcast.api.plan.Tolerance;
import dev.roughcast.api.scheme.Proposal;
import dev.roughcast.api.scheme.Request;
import dev.roughcast.api.scheme.Scheme;
import dev.roughcast.numerics.geometry.Geometry;
import dev.roughcast.schemes.auto.AutoScheme;
import dev.roughcast.schemes.gaussian.conditioning.ConditionKey;
import dev.roughcast.schemes.movingaverage.error.ErrorBudget;
import dev.roughcast.schemes.movingaverage.error.KernelNorm;
import dev.roughcast.schemes.movingaverage.multilevel.MultilevelScheme;
import dev.roughcast.support.plan.Lazy;
import dev.roughcast.support.plan.ReportedPlan;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;

/** X(t) = integral of g(t - s) sigma(s) L(ds): equation (1.1) of Heinrich, Pakkanen and Veraart. */
public final class MovingAverageModel implements Model {
  private static final Parameter<Kernel> KERNEL =
      Parameter.component(
          "kernel",
          "the function g that weights the noise around each place, such as {type: "
              + "matern, smoothness: 0.4}",
          Kernel.KIND);
  private static final Parameter<RandomMeasure> NOISE =
      Parameter.component(
              "noise",
              "the noise L that is averaged, which is independent from one region to " + "another",
              RandomMeasure.KIND)
          .orElse("gaussian");
  private static final Parameter<VolatilityField> VOLATILITY =
      Parameter.component(
              "volatility",
              "the factor sigma that scales the noise from place to place",
              VolatilityField.KIND)
          .orElse("constant");
  private static final Parameter<Double> TOLERANCE =
      Parameter.number(
              "tolerance",
              "the largest error allowed: with Gaussian noise, that of the covariance as a "
                  + "share of the variance (maxCovarianceError), and with any other, the relative"
                  + " error of the kernel (relativeKernelError); left out, the plan aims at 0.01 "
                  + "or 0.05 respectively, and warns if it misses")
          .above(0)
          .below(1)
          .optional();

  /**
   * The usual tolerances. A kernel's error falls more slowly with the cell than a covariance's,
   * which is about its square, so it is allowed more.
   */
  private static final double COVARIANCE_TOLERANCE = 0.01;

  private static final double KERNEL_TOLERANCE = 0.05;

  private final MovingAverage law;
  private final Scheme scheme;
  private final Tolerance tolerance;
  private final Context context;
  private final Lazy<KernelNorm> norm = new Lazy<>();

  /** The choices on each lattice are kept, since a tiled run tries tiles of several sizes. */
  private final Map<Choice, Function<Grid, Plan>> chosen = new HashMap<>();

  private MovingAverageModel(Arguments arguments) {
    law = new MovingAverage(arguments.get(KERNEL), arguments.get(NOISE), arguments.get(VOLATILITY));
    scheme = arguments.get(AutoScheme.CHOICE);
    Optional<Double> stated = arguments.find(TOLERANCE);
    tolerance =
        new Tolerance(
            stated.orElse(law.noise().gaussian() ? COVARIANCE_TOLERANCE : KERNEL_TOLERANCE),
            stated.isPresent());
    context = arguments.context();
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

  @Override
  public Optional<String> whyNotOn(Axes axes) {
    return whyNoKernelOn(axes);
  }

  static Optional<String> whyNoKernelOn(Axes axes) {
    return axes.sphere()
        .map(
            any ->
                "its kernel needs a flat space; use the model modulated, which scales a Gaussian"
                    + " field by a volatility, or remove sphere and state a projected crs");
  }

  private record Choice(EndlessLattice lattice, Tolerance tolerance, OptionalDouble mean) {}

  private KernelNorm norm() {
    return norm.get(
        () ->
            InputException.within(
                KERNEL.name(),
                () -> new KernelNorm(law.kernel(), law.noise(), context.dimension())));
  }

  private Request request(Domain domain, Tolerance within, OptionalDouble mean) {
    return new AverageRequest(
        domain, within, mean, law, new ErrorBudget(law, domain, within, norm(), context));
  }

  private Proposal ask(Domain domain, Tolerance within, OptionalDouble mean) {
    return AutoScheme.ask(scheme, request(domain, within, mean));
  }

  /**
   * Gaussian noise has an exact law for what a coarse cell loses of a node's value, and no other
   * noise has.
   */
  @Override
  public Optional<NestedGrids.Values> onNestedGrids() {
    return MultilevelScheme.forNestedGrids(scheme, law, context)
        .map(
            any ->
                law.noise().gaussian()
                    ? NestedGrids.Values.AT_NODES
                    : NestedGrids.Values.CELL_MEANS);
  }

  private Plan planWindow(Grid window, Tolerance within, OptionalDouble mean) {
    return chosen
        .computeIfAbsent(
            new Choice(EndlessLattice.of(window), within, mean),
            choice ->
                ask(choice.lattice.standIn(), within, mean)
                    .windows()
                    .orElseThrow(() -> new InputException(AutoScheme.UNADDRESSABLE)))
        .apply(window);
  }

  @Override
  public synchronized Optional<FieldMoments> moments() {
    return AverageMoments.of(law, () -> norm().integrals());
  }

  @Override
  public Plan plan(Domain domain) {
    return planWithin(domain, tolerance, OptionalDouble.empty());
  }

  /**
   * Without Gaussian noise the tolerance is on the kernel, whose error a covariance has about the
   * square of.
   */
  @Override
  public Plan plan(Domain domain, double aim) {
    boolean gaussian = law.noise().gaussian();
    OptionalDouble mean =
        gaussian || tolerance.stated() ? OptionalDouble.empty() : OptionalDouble.of(aim);
    return ReportedPlan.aiming(
        tolerance, gaussian ? aim : Math.sqrt(aim), within -> planWithin(domain, within, mean));
  }

  private synchronized Plan planWithin(Domain domain, Tolerance within, OptionalDouble mean) {
    norm(); // refuses a kernel that does not suit the noise, under the kernel's own key
    if (domain instanceof NestedGrids nest) {
      return InputException.within(
          AutoScheme.CHOICE.name(),
          () ->
              MultilevelScheme.forNestedGrids(scheme, law, context)
                  .orElseThrow(
                      () ->
                          new InputException("only multilevel can draw this field on nested grids"))
                  .plan(request(nest.grids().get(0), within, mean), nest));
    }
    if (context.addressable()) {
      return InputException.within(
          AutoScheme.CHOICE.name(),
          () -> planWindow(Geometry.of(domain).lattice().orElseThrow(), within, mean));
    }
    Plan plan =
        InputException.within(AutoScheme.CHOICE.name(), () -> ask(domain, within, mean).plan());
    return StationaryAverage.of(law)
        .map(known -> known.withLayers(plan, (int) domain.size()))
        .or(() -> law.volatility().fixed().map(sigma -> FixedSigmaLayer.of(plan, sigma, domain)))
        .orElse(plan);
  }

  /** Provides {@code moving-average}. */
  public static final class Factory extends Provider<Model> {
    /** Declares the provider. */
    public Factory() {
      super(
          KIND,
          "moving-average",
          "a weighted average of the noise around each place, for any kernel, "
              + "volatility and noise",
          KERNEL,
          NOISE,
          VOLATILITY,
          ConditionKey.PARAMETER,
          AutoScheme.CHOICE,
          TOLERANCE);
    }

    @Override
    public String details() {
      return """
      The field is X(t) = integral of g(t - s) sigma(s) L(ds), with the kernel g, the volatility
      sigma and the noise L. A sample has these layers:
      field                 X itself
      volatility            sigma
      unmodulated           X from the same noise with sigma = 1
      conditional-variance  the variance of X given this sample's sigma, if the noise has a
                            variance and the scheme can compute it
      With a condition, the noise must be Gaussian and the volatility fixed. The schemes are
      then those of a Gaussian field, and the layers are field, volatility, kriging-mean and
      kriging-variance.\
      """;
    }

    @Override
    public Model create(Arguments arguments) {
      MovingAverageModel model = new MovingAverageModel(arguments);
      return arguments.find(ConditionKey.PARAMETER).isPresent()
          ? ConditionedAverage.of(model.law, arguments)
          : model;
    }
  }
}
