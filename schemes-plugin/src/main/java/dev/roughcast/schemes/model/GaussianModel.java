package dev.roughcast.schemes.model;

import dev.roughcast.api.Arguments;
import dev.roughcast.api.Parameter;
import dev.roughcast.api.Provider;
import dev.roughcast.api.domain.Domain;
import dev.roughcast.api.error.InputException;
import dev.roughcast.api.kernel.Covariance;
import dev.roughcast.api.model.FieldMoments;
import dev.roughcast.api.model.Model;
import dev.roughcast.api.plan.Plan;
import dev.roughcast.api.plan.Tolerance;
import dev.roughcast.api.scheme.Proposal;
import dev.roughcast.numerics.plan.ConstantFormula;
import dev.roughcast.numerics.plan.ReportedPlan;
import dev.roughcast.schemes.kriging.Condition;
import dev.roughcast.schemes.kriging.Conditioning;
import dev.roughcast.schemes.kriging.Measurements;
import java.util.Arrays;
import java.util.Optional;

/** A Gaussian field with a stationary covariance, a mean, and perhaps measurements to honour. */
public final class GaussianModel implements Model {
  private static final Parameter<Covariance> COVARIANCE =
      Parameter.component("covariance", "such as {type: exponential, scale: 0.1}", Covariance.KIND);
  private static final Parameter<Double> TOLERANCE =
      Parameter.number(
              "tolerance",
              "the largest maxCovarianceError allowed; left out, the field is exact where that is"
                  + " feasible, and otherwise aims at 0.01")
          .above(0)
          .below(1)
          .optional();

  private final Arguments arguments;
  private final Tolerance ownTolerance;

  private GaussianModel(Arguments arguments) {
    this.arguments = arguments;
    ownTolerance =
        new Tolerance(
            arguments.find(TOLERANCE).orElse(0.01), arguments.find(TOLERANCE).isPresent());
  }

  @Override
  public Plan plan(Domain domain) {
    return planWithin(domain, ownTolerance);
  }

  @Override
  public Plan plan(Domain domain, double aim) {
    return ReportedPlan.aiming(ownTolerance, aim, tolerance -> planWithin(domain, tolerance));
  }

  /**
   * Data change the mean and only lower the variance, so the free field stands for a conditioned
   * one.
   */
  @Override
  public Optional<FieldMoments> moments() {
    return Optional.of(
        new FieldMoments(
            Mean.read(arguments).formula().orElse(new ConstantFormula(0)),
            arguments.get(COVARIANCE),
            arguments.find(Condition.PARAMETER).isEmpty()));
  }

  private Plan planWithin(Domain domain, Tolerance tolerance) {
    Covariance covariance = arguments.get(COVARIANCE);
    try {
      CovarianceCheck.require(covariance, domain);
    } catch (InputException e) {
      throw e.under(COVARIANCE.name());
    }
    Mean mean = Mean.read(arguments);
    Optional<Conditioning> conditioning =
        arguments
            .find(Condition.PARAMETER)
            .map(keys -> conditioning(new Condition(keys), mean, domain));
    Plan centred =
        InputException.within(
            AutoScheme.CHOICE.name(),
            () ->
                conditioning.isPresent()
                    ? conditioning
                        .get()
                        .plan(domain, (free, places) -> propose(free, places, tolerance), tolerance)
                    : propose(covariance, domain, tolerance).plan());
    return mean.addTo(centred, domain);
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

  private Conditioning conditioning(Condition condition, Mean mean, Domain domain) {
    String key = Condition.PARAMETER.name();
    Measurements data = InputException.within(key, () -> condition.read(domain));
    double[] residuals = mean.on(data.places().sites());
    Arrays.setAll(residuals, i -> data.values()[i] - residuals[i]);
    return InputException.within(
        key,
        () ->
            new Conditioning(
                arguments.get(COVARIANCE),
                data.with(residuals),
                condition.ordinary(mean.formula().isPresent()),
                arguments.context()));
  }

  private Proposal propose(Covariance covariance, Domain domain, Tolerance tolerance) {
    return arguments
        .get(AutoScheme.CHOICE)
        .propose(new Job(domain, tolerance, Optional.empty(), Optional.of(covariance)));
  }

  /** Provides {@code gaussian}. */
  public static final class Factory extends Provider<Model> {
    /** Declares the provider. */
    public Factory() {
      super(
          KIND,
          "gaussian",
          "a Gaussian field from its covariance, on a grid or at sites, free or given data",
          COVARIANCE,
          Mean.PARAMETER,
          Condition.PARAMETER,
          AutoScheme.CHOICE,
          TOLERANCE);
    }

    @Override
    public String details() {
      return """
      The nugget is part of the field: a sample takes a datum's value at the datum's place.
      A measurement's error is not, and is filtered out.\
      """;
    }

    @Override
    public Model create(Arguments arguments) {
      return new GaussianModel(arguments);
    }
  }
}
