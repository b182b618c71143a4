package dev.roughcast.models.movingaverage;

import dev.roughcast.api.Arguments;
import dev.roughcast.api.Formula;
import dev.roughcast.api.domain.Axes;
import dev.roughcast.api.domain.Domain;
import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.domain.NestedGrids;
import dev.roughcast.api.domain.TimeAxis;
import dev.roughcast.api.error.InputException;
import dev.roughcast.api.kernel.Covariance;
import dev.roughcast.api.model.FieldMoments;
import dev.roughcast.api.model.Model;
import dev.roughcast.api.model.MovingAverage;
import dev.roughcast.api.model.Observations;
import dev.roughcast.api.plan.Accuracy;
import dev.roughcast.api.plan.Layers;
import dev.roughcast.api.plan.Plan;
import dev.roughcast.api.plan.Tolerance;
import dev.roughcast.models.gaussian.GaussianModel;
import dev.roughcast.numerics.formula.ConstantFormula;
import dev.roughcast.numerics.kernel.KernelIntegrals;
import dev.roughcast.numerics.modulated.ModulatedCovariance;
import dev.roughcast.numerics.modulated.ModulationError;
import dev.roughcast.numerics.quadrature.SpatialFunction;
import dev.roughcast.numerics.validation.GaussianData;
import dev.roughcast.numerics.validation.KrigingProblem;
import dev.roughcast.schemes.gaussian.GaussianReport;
import dev.roughcast.schemes.gaussian.conditioning.ConditionData;
import dev.roughcast.schemes.gaussian.conditioning.ConditionKey;
import dev.roughcast.schemes.movingaverage.covariance.QuickCovariance;
import dev.roughcast.support.plan.Advice;
import dev.roughcast.support.plan.BasicPlan;
import dev.roughcast.support.plan.ErrorFigure;
import dev.roughcast.support.text.NumberText;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * A moving average of Gaussian noise with a fixed volatility, given some data. It is a Gaussian
 * field, so it is planned as one, and the error of its covariance is added to the report.
 */
final class ConditionedAverage implements Model {
  private static final String VOLATILITY = "volatility";
  private static final String DENSITY = "noise.control-density";

  private final Model gaussian;
  private final Covariance covariance;
  private final Formula sigma;

  private ConditionedAverage(Model gaussian, Covariance covariance, Formula sigma) {
    this.gaussian = gaussian;
    this.covariance = covariance;
    this.sigma = sigma;
  }

  /**
   * Returns the model of a law, with the keys {@code condition}, {@code scheme} and {@code
   * tolerance}.
   */
  static Model of(MovingAverage law, Arguments arguments) {
    if (!law.noise().gaussian()) {
      throw InputException.at(
          ConditionKey.PARAMETER.name(),
          "needs Gaussian noise, since only then is the field Gaussian; remove noise, and for"
              + " skewed data put the model inside normal-score or log-normal");
    }
    OptionalDouble constant = law.volatility().constant();
    Formula sigma =
        constant.isPresent()
            ? new ConstantFormula(constant.getAsDouble())
            : law.volatility()
                .fixed()
                .orElseThrow(
                    () ->
                        InputException.at(
                            ConditionKey.PARAMETER.name(),
                            "needs a volatility that is the same in every sample, since only then"
                                + " is the field Gaussian; use a constant, a formula or a raster"));
    Covariance covariance =
        arguments.context().axes().timed()
            ? throughTime(law)
            : covariance(law, sigma, arguments.context().dimension());
    return new ConditionedAverage(GaussianModel.with(covariance, arguments), covariance, sigma);
  }

  private static Covariance throughTime(MovingAverage law) {
    return StationaryAverage.of(law)
        .orElseThrow(
            () ->
                InputException.at(
                    ConditionKey.PARAMETER.name(),
                    "through time needs a constant volatility, no control-density and a kernel"
                        + " whose covariance is known; use ornstein-uhlenbeck, or the model"
                        + " gaussian"));
  }

  private static Covariance covariance(MovingAverage law, Formula sigma, int dimension) {
    Optional<Covariance> unit =
        Optional.of(law.kernel())
            .filter(kernel -> kernel.local().isEmpty() && kernel.radial().isPresent())
            .map(
                kernel ->
                    InputException.within(
                        "kernel", () -> QuickCovariance.of(new KernelIntegrals(kernel, dimension))))
            .filter(own -> own.radial().isPresent());
    if (unit.isEmpty()) {
      throw InputException.at(
          "kernel",
          "must depend on the distance alone if there is a condition; use one such as matern,"
              + " and give it an anisotropy if it needs one");
    }
    double noise = law.noise().cumulant(2).orElseThrow();
    Formula density = law.noise().controlDensity().orElse(new ConstantFormula(1));
    SpatialFunction square =
        (x, y, z) ->
            noise
                * Math.pow(checked(sigma, VOLATILITY, dimension, x, y, z), 2)
                * checked(density, DENSITY, dimension, x, y, z);
    if (ConstantFormula.varies(sigma) || ConstantFormula.varies(density)) {
      return new ModulatedCovariance(
          law.kernel(), unit.get().radial().orElseThrow(), square, dimension);
    }
    return new StationaryAverage(unit.get(), square.at(0, 0, 0), 1);
  }

  private static double checked(Formula formula, String key, int dimension, double... place) {
    double value = formula.value(place);
    if (!(value >= 0 && value < Double.POSITIVE_INFINITY)) {
      throw InputException.at(
          key,
          "gives "
              + NumberText.number(value)
              + " at "
              + NumberText.place(place, dimension)
              + ", but it must be finite and at least 0 as far as the kernel reaches beyond the"
              + " domain and the data; bound it, as with max(0, ...)");
    }
    return value;
  }

  @Override
  public Plan plan(Domain domain) {
    return underOwnKeys(() -> reported(gaussian.plan(domain), domain));
  }

  @Override
  public Plan plan(Domain domain, double aim) {
    return underOwnKeys(() -> reported(gaussian.plan(domain, aim), domain));
  }

  @Override
  public Optional<Plan> planCellMeans(Grid grid) {
    return covariance.local().isPresent() ? Optional.empty() : gaussian.planCellMeans(grid);
  }

  /** Data tie the steps together, so they are planned as one set of places. */
  @Override
  public Optional<Plan> planThroughTime(Domain space, TimeAxis time) {
    return Optional.empty();
  }

  /**
   * The Gaussian model lays a problem to its covariance or its scheme, where this one has a
   * volatility.
   */
  private static <T> T underOwnKeys(Supplier<T> step) {
    try {
      return step.get();
    } catch (InputException refusal) {
      if (refusal.key().endsWith(DENSITY)) {
        throw refusal.withKey(DENSITY);
      }
      throw refusal.key().endsWith(VOLATILITY) || refusal.key().equals("covariance")
          ? refusal.withKey(VOLATILITY)
          : refusal;
    }
  }

  private Plan reported(Plan plan, Domain domain) {
    return FixedSigmaLayer.of(
        new BasicPlan(
                plan.scheme(), accuracy(plan.accuracy(), domain), plan.memory(), plan::sampler)
            .withLayers(
                Stream.concat(plan.layers().stream(), Stream.of(Layers.VOLATILITY)).toList()),
        sigma,
        domain);
  }

  private Accuracy accuracy(Accuracy drawn, Domain domain) {
    if (!(covariance instanceof ModulatedCovariance quick)) {
      return drawn;
    }
    KrigingProblem data = gaussian.capability(GaussianData.class).orElseThrow().problem();
    ModulationError gaps = ModulationError.of(quick, domain, data.places(), data.errors());
    ErrorFigure own = ErrorFigure.probed(gaps.covariance());
    ErrorFigure whole =
        own.plus(ErrorFigure.of(drawn, Accuracy.MAX_COVARIANCE_ERROR).orElse(ErrorFigure.NONE));
    Tolerance tolerance =
        drawn
            .bound()
            .map(Accuracy.Bound::tolerance)
            .orElse(new Tolerance(GaussianReport.DEFAULT_TOLERANCE, false));
    String remedy =
        drawn
            .bound()
            .filter(bound -> !bound.met() && own.value() < tolerance.value())
            .map(Accuracy.Bound::remedy)
            .orElse(Advice.accept(whole.value()));
    return whole
        .addTo(
            own.addTo(drawn.inexact(), "modulationError"),
            Accuracy.MAX_COVARIANCE_ERROR,
            tolerance,
            remedy)
        .with("modulationMeanError", gaps.mean())
        .with("modulationSdError", gaps.deviation())
        .note(
            "Kriging uses a quick form of the moving average's covariance, and whatever is called"
                + " exact above is exact for that form. It is off where the volatility changes"
                + " within the kernel's reach: modulationError is its part of maxCovarianceError,"
                + " modulationMeanError the typical shift of the kriged mean in kriging standard"
                + " deviations, and modulationSdError the typical relative error of those.");
  }

  @Override
  public Optional<Observations> observations() {
    return gaussian
        .observations()
        .map(
            data ->
                new ConditionData(
                    data.places(),
                    data.values(),
                    change -> new ConditionedAverage(data.changed(change), covariance, sigma)));
  }

  @Override
  public <T> Optional<T> capability(Class<T> type) {
    return underOwnKeys(() -> gaussian.capability(type));
  }

  @Override
  public Optional<NestedGrids.Values> onNestedGrids() {
    return gaussian.onNestedGrids();
  }

  @Override
  public Optional<FieldMoments> moments() {
    return gaussian.moments();
  }

  @Override
  public Optional<String> whyNotOn(Axes axes) {
    return MovingAverageModel.whyNoKernelOn(axes);
  }

  @Override
  public Optional<String> whyNotAddressable() {
    return Optional.of("its values depend on all the data; the same model without a condition can");
  }

  @Override
  public List<String> variables() {
    return gaussian.variables();
  }

  @Override
  public List<String> classes() {
    return gaussian.classes();
  }
}
