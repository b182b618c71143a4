package dev.roughcast.models.gaussian;

import dev.roughcast.api.Arguments;
import dev.roughcast.api.Context;
import dev.roughcast.api.Parameter;
import dev.roughcast.api.Provider;
import dev.roughcast.api.domain.Axes;
import dev.roughcast.api.domain.Domain;
import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.domain.TimeAxis;
import dev.roughcast.api.error.InputException;
import dev.roughcast.api.kernel.Covariance;
import dev.roughcast.api.model.FieldMoments;
import dev.roughcast.api.model.Model;
import dev.roughcast.api.model.Observations;
import dev.roughcast.api.plan.Accuracy;
import dev.roughcast.api.plan.Plan;
import dev.roughcast.api.plan.Tolerance;
import dev.roughcast.api.scheme.Proposal;
import dev.roughcast.api.scheme.Scheme;
import dev.roughcast.numerics.formula.ConstantFormula;
import dev.roughcast.numerics.kernel.SphereCovariance;
import dev.roughcast.numerics.kernel.SphereMoments;
import dev.roughcast.numerics.validation.GaussianData;
import dev.roughcast.schemes.auto.AutoScheme;
import dev.roughcast.schemes.auto.BestOffer;
import dev.roughcast.schemes.gaussian.DenseLimit;
import dev.roughcast.schemes.gaussian.GaussianOffer;
import dev.roughcast.schemes.gaussian.GaussianReport;
import dev.roughcast.schemes.gaussian.GaussianRequest;
import dev.roughcast.schemes.gaussian.cells.CellCovariance;
import dev.roughcast.schemes.gaussian.conditioning.ConditionData;
import dev.roughcast.schemes.gaussian.conditioning.ConditionKey;
import dev.roughcast.schemes.gaussian.conditioning.Conditioning;
import dev.roughcast.schemes.gaussian.conditioning.KrigingTargets;
import dev.roughcast.schemes.gaussian.conditioning.Measurements;
import dev.roughcast.schemes.gaussian.separable.SeparableScheme;
import dev.roughcast.support.plan.Advice;
import dev.roughcast.support.plan.ReportedPlan;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;

/** A Gaussian field with a covariance, a mean, and perhaps measurements to honour. */
public final class GaussianModel implements Model {
  private static final Parameter<Covariance> COVARIANCE =
      Parameter.component("covariance", "such as {type: exponential, scale: 0.1}", Covariance.KIND);

  /** The key of the tolerance. */
  public static final Parameter<Double> TOLERANCE =
      Parameter.number(
              "tolerance",
              "the largest maxCovarianceError allowed; left out, the field is exact where that is"
                  + " feasible, and otherwise aims at 0.01")
          .above(0)
          .below(1)
          .optional();

  private final Arguments arguments;
  private final Covariance covariance;
  private final Tolerance ownTolerance;

  /** What the measurements go through first, as inside normal-score. */
  private final DoubleUnaryOperator dataScale;

  /** Returns the field of a covariance, with its other keys from another model's arguments. */
  public static Model with(Covariance covariance, Arguments arguments) {
    return new GaussianModel(
        arguments, SphereCovariance.on(arguments.context().axes(), covariance), value -> value);
  }

  private GaussianModel(Arguments arguments, Covariance covariance, DoubleUnaryOperator dataScale) {
    this.covariance = covariance;
    this.dataScale = dataScale;
    this.arguments = arguments;
    ownTolerance = tolerance(arguments);
  }

  /** Returns what {@link #TOLERANCE} says. */
  public static Tolerance tolerance(Arguments arguments) {
    return new Tolerance(
        arguments.find(TOLERANCE).orElse(GaussianReport.DEFAULT_TOLERANCE),
        arguments.find(TOLERANCE).isPresent());
  }

  @Override
  public Plan plan(Domain domain) {
    return planWithin(domain, false, ownTolerance);
  }

  @Override
  public Optional<Plan> planCellMeans(Grid grid) {
    return Optional.of(planWithin(grid, true, ownTolerance));
  }

  @Override
  public Plan plan(Domain domain, double aim) {
    return ReportedPlan.aiming(
        ownTolerance, aim, tolerance -> planWithin(domain, false, tolerance));
  }

  @Override
  public Optional<Plan> planThroughTime(Domain space, TimeAxis time) {
    Context context = arguments.context();
    List<Covariance.Separable> terms = SeparableScheme.terms(covariance, space);
    Optional<SeparableScheme> separable =
        SeparableScheme.chosen(arguments.get(AutoScheme.CHOICE), terms, space, time, context);
    if (separable.isEmpty() || arguments.find(ConditionKey.PARAMETER).isPresent()) {
      return Optional.empty();
    }
    InputException.within(
        COVARIANCE.name(), () -> ValidCovariance.require(terms, space, time, context));
    Plan centred;
    try {
      centred = separable.get().plan(terms, space, time, ownTolerance);
    } catch (InputException e) {
      throw blamed(e);
    }
    return Optional.of(MeanKey.read(arguments).addThroughTime(centred, space, time, context));
  }

  /** Lays a refusal from planning to the key covariance or the key scheme. */
  public static InputException blamed(InputException refusal) {
    return refusal.under(
        refusal.reason() == InputException.Reason.NOT_POSITIVE_DEFINITE
            ? COVARIANCE.name()
            : AutoScheme.CHOICE.name());
  }

  /**
   * Data change the mean and only lower the variance, so the unconditional field stands for a
   * conditioned one.
   */
  @Override
  public Optional<FieldMoments> moments() {
    // Beside three axes of space, neither a lag nor a place has room for the time.
    if (covariance.local().isPresent() || arguments.context().axes().isTime(3)) {
      return Optional.empty();
    }
    return Optional.of(
        new FieldMoments(
            MeanKey.read(arguments).formula().orElse(new ConstantFormula(0)),
            covariance,
            arguments.find(ConditionKey.PARAMETER).isEmpty()));
  }

  @Override
  public Optional<Observations> observations() {
    return ConditionData.of(
        arguments, dataScale, scale -> new GaussianModel(arguments, covariance, scale));
  }

  private Plan planWithin(Domain asked, boolean cellMeans, Tolerance tolerance) {
    Domain domain = asked instanceof ConditionedDomain given ? given.places() : asked;
    check(domain);
    MeanKey mean = MeanKey.read(arguments);
    Optional<CellCovariance> cells =
        domain
            .grid()
            .filter(grid -> cellMeans)
            .map(
                grid ->
                    InputException.within(
                        COVARIANCE.name(), () -> new CellCovariance(covariance, grid)));
    Optional<Function<Conditioning.Proposer, Plan>> conditioned =
        asked instanceof ConditionedDomain given
            ? Optional.of(proposer -> given.conditioned().apply(proposer, tolerance))
            : arguments
                .find(ConditionKey.PARAMETER)
                .map(keys -> conditioned(new ConditionKey(keys), mean, domain, cells, tolerance));
    Function<Scheme, Centred> planner =
        scheme -> {
          Centred own =
              centred(
                  scheme,
                  conditioned,
                  cells.isPresent() ? cells.get() : covariance,
                  domain,
                  tolerance);
          return cells
              .map(means -> new Centred(means.reported(own.plan), own.periodic))
              .orElse(own);
        };
    Centred centred;
    try {
      centred = planner.apply(arguments.get(AutoScheme.CHOICE));
    } catch (InputException e) {
      throw blamed(e);
    }
    // Kriging can magnify the error of a draw that auto found usable.
    boolean auto = arguments.get(AutoScheme.CHOICE) instanceof AutoScheme;
    return mean.addTo(
        auto ? BestOffer.usable(centred.plan) : advised(centred, planner, domain),
        domain,
        cellMeans);
  }

  /** The field less its stated mean, and whether it wraps around its grid. */
  private record Centred(Plan plan, boolean periodic) {}

  private Centred centred(
      Scheme scheme,
      Optional<Function<Conditioning.Proposer, Plan>> conditioned,
      Covariance law,
      Domain domain,
      Tolerance tolerance) {
    Conditioning.Proposer proposer =
        (own, places, aim) -> scheme.propose(GaussianRequest.of(own, places, aim));
    if (conditioned.isPresent()) {
      // Conditioning refuses a periodic field.
      return new Centred(conditioned.get().apply(proposer), false);
    }
    Proposal offer = proposer.propose(law, domain, tolerance);
    return new Centred(offer.plan(), GaussianOffer.periodic(offer));
  }

  private void check(Domain domain) {
    InputException.within(
        COVARIANCE.name(), () -> ValidCovariance.require(covariance, domain, arguments.context()));
  }

  /**
   * Where a named scheme misses the tolerance on more places than a dense factor takes, advises
   * {@code auto} if that is seen to meet it. A field that wraps around has no other scheme.
   */
  private Plan advised(Centred centred, Function<Scheme, Centred> planner, Domain domain) {
    Plan plan = centred.plan;
    Accuracy accuracy = plan.accuracy();
    if (meets(plan) || domain.size() <= DenseLimit.PLACES || centred.periodic) {
      return plan;
    }
    try {
      if (!meets(planner.apply(new AutoScheme(arguments.context())).plan)) {
        return plan;
      }
    } catch (InputException noBetter) {
      return plan;
    }
    Accuracy.Bound missed = accuracy.bound().orElseThrow();
    return new ReportedPlan(
        plan,
        accuracy.bounded(
            missed.figure(),
            missed.error(),
            missed.tolerance(),
            Advice.set(AutoScheme.CHOICE.name(), "auto")));
  }

  private boolean meets(Plan plan) {
    return plan.accuracy().bound().map(bound -> bound.error() <= ownTolerance.value()).orElse(true);
  }

  @Override
  public Optional<String> whyNotOn(Axes axes) {
    return Optional.empty();
  }

  @Override
  public Optional<String> whyNotAddressable() {
    return Optional.of(
        "it is drawn as a whole, from its covariance; the nearest model that can is a"
            + " moving-average with the same variance for its kernel: matern for a matern or"
            + " exponential covariance (smoothness 0.5), gaussian for a gaussian one (with the"
            + " scale over the root of 2), or disc for a spherical or circular one (with half the"
            + " scale as its radius)");
  }

  /** Kriges the data, and returns what plans the conditioned field with any scheme. */
  private Function<Conditioning.Proposer, Plan> conditioned(
      ConditionKey condition,
      MeanKey mean,
      Domain domain,
      Optional<CellCovariance> cells,
      Tolerance tolerance) {
    String key = ConditionKey.PARAMETER.name();
    Measurements data = InputException.within(key, () -> condition.read(domain)).changed(dataScale);
    double[] residuals = mean.on(data.places().sites());
    Arrays.setAll(residuals, i -> data.values()[i] - residuals[i]);
    return InputException.within(
        key,
        () ->
            condition
                .method()
                .krige(
                    covariance,
                    data.with(residuals),
                    condition.ordinary(mean.formula().isPresent()),
                    KrigingTargets.of(domain, cells, data.drift()),
                    arguments.get(AutoScheme.CHOICE),
                    tolerance,
                    arguments.context()));
  }

  @Override
  public <T> Optional<T> capability(Class<T> type) {
    if (type == CentredGaussian.class
        && arguments.find(ConditionKey.PARAMETER).isEmpty()
        && MeanKey.read(arguments).formula().isEmpty()) {
      return Optional.of(type.cast(new CentredGaussian(covariance, this::check)));
    }
    if (type == UnconditionedGaussian.class && arguments.find(ConditionKey.PARAMETER).isEmpty()) {
      return Optional.of(
          type.cast(new UnconditionedGaussian(MeanKey.read(arguments), covariance, this::check)));
    }
    if (type == SphereMoments.class && covariance instanceof SphereCovariance spherical) {
      return new GaussianModel(arguments, spherical.flat(), dataScale)
          .moments()
          .map(SphereMoments::new)
          .map(type::cast);
    }
    return type == GaussianData.class
        ? ValidationData.of(arguments, covariance, dataScale, this::check).map(type::cast)
        : Optional.empty();
  }

  /** Provides {@code gaussian}. */
  public static final class Factory extends Provider<Model> {
    /** Declares the provider. */
    public Factory() {
      super(
          KIND,
          "gaussian",
          "a Gaussian field from its covariance, on a grid or at sites, with or without data to"
              + " honour",
          COVARIANCE,
          MeanKey.PARAMETER,
          ConditionKey.PARAMETER,
          AutoScheme.CHOICE,
          TOLERANCE);
    }

    @Override
    public String details() {
      return
"""
With a condition, the samples honour your measurements. The nugget counts as part of the
field, so at a datum's place every sample takes the datum's value. A measurement error
(condition.error-variance) is not part of the field, so it is filtered out and the
samples may differ from the datum.\
""";
    }

    @Override
    public Model create(Arguments arguments) {
      return with(arguments.get(COVARIANCE), arguments);
    }
  }
}
