package dev.roughcast.models.modulated;

import dev.roughcast.api.Arguments;
import dev.roughcast.api.Context;
import dev.roughcast.api.Parameter;
import dev.roughcast.api.Provider;
import dev.roughcast.api.Spec;
import dev.roughcast.api.domain.Axes;
import dev.roughcast.api.domain.Domain;
import dev.roughcast.api.domain.TimeAxis;
import dev.roughcast.api.error.InputException;
import dev.roughcast.api.model.Model;
import dev.roughcast.api.model.VolatilityField;
import dev.roughcast.api.plan.Accuracy;
import dev.roughcast.api.plan.Layers;
import dev.roughcast.api.plan.Memory;
import dev.roughcast.api.plan.Plan;
import dev.roughcast.api.plan.Sample;
import dev.roughcast.api.plan.Sampler;
import dev.roughcast.schemes.auto.AutoScheme;
import dev.roughcast.schemes.gaussian.conditioning.ConditionKey;
import dev.roughcast.support.plan.BasicPlan;
import dev.roughcast.support.plan.ErrorFigure;
import dev.roughcast.support.plan.StepwiseSample;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;

/** X(s) = sigma(s) Z(s), for any field Z and a volatility sigma that is independent of it. */
public final class ModulatedField implements Model {
  static final Parameter<Model> FIELD =
      Parameter.component("field", "the field Z, which may be any field model", KIND);
  static final Parameter<VolatilityField> VOLATILITY =
      Parameter.component(
          "volatility", "the factor sigma that multiplies it at each place", VolatilityField.KIND);
  private static final Parameter<Double> TOLERANCE =
      Parameter.number(
              "tolerance",
              "with a condition, the largest maxCovarianceError allowed; without one, state it in"
                  + " the field")
          .above(0)
          .below(1)
          .optional();

  private static final String WITH_CONDITION =
      "is for a condition, and there is none; move it into the field";

  /** The figure for the error of a random volatility. */
  private static final String VOLATILITY_ERROR = "volatilityError";

  /** The field has a scheme of its own, which a run record must not repeat under this model. */
  private static final Spec PRODUCT = Spec.of("product");

  private static final Accuracy EXACT =
      ErrorFigure.NONE.addTo(Accuracy.of(true), Accuracy.MAX_COVARIANCE_ERROR);
  private static final List<String> LAYERS =
      List.of(Layers.FIELD, Layers.VOLATILITY, Layers.UNMODULATED);

  private final Model field;
  private final VolatilityField volatility;
  private final Optional<FixedSigma> fixed;
  private final Context context;

  private ModulatedField(Arguments arguments) {
    field = arguments.get(FIELD);
    volatility = arguments.get(VOLATILITY);
    context = arguments.context();
    fixed = FixedSigma.of(volatility, context.dimension());
  }

  @Override
  public Plan plan(Domain domain) {
    return product(field.plan(domain), domain);
  }

  @Override
  public Plan plan(Domain domain, double aim) {
    return product(field.plan(domain, aim), domain);
  }

  /** A fixed volatility is known a step at a time, so a field that streams still does. */
  @Override
  public Optional<Plan> planThroughTime(Domain space, TimeAxis time) {
    return fixed
        .filter(any -> space.dimension() < 3)
        .flatMap(
            sigma ->
                field
                    .planThroughTime(space, time)
                    .map(inner -> stepwise(inner, sigma, space, time)));
  }

  private Plan stepwise(Plan inner, FixedSigma sigma, Domain space, TimeAxis time) {
    int places = (int) space.size();
    double[] first = sigma.on(space, time.min());
    IntFunction<double[]> factors =
        step ->
            sigma.uses(space.dimension())
                ? InputException.within("model", () -> sigma.on(space, time.at(step)))
                : first;
    return new BasicPlan(
            PRODUCT,
            accuracy(inner, EXACT),
            inner.memory().plus(new Memory(8L * places, 16L * places)),
            sampling -> {
              Sampler fields = inner.sampler(sampling);
              double[] values = new double[places];
              return index -> {
                Sample drawn = fields.draw(index);
                return new StepwiseSample(
                    step -> product(drawn.step(step, places).field(), factors.apply(step), values),
                    time.points(),
                    places,
                    context);
              };
            })
        .withLayers(LAYERS)
        .withSign(inner.nonNegative());
  }

  @Override
  public Optional<String> whyNotOn(Axes axes) {
    return Optional.empty();
  }

  private Plan sigma(Domain domain) {
    if (fixed.isEmpty()) {
      return volatility
          .planAt(domain)
          .orElseThrow(
              () ->
                  InputException.at(
                      VOLATILITY.name(),
                      "has values on the cells of a moving average alone; use formula, raster,"
                          + " log-variance or variance"));
    }
    double[] values = fixed.get().on(domain);
    return new BasicPlan(
        Spec.of("fixed"), EXACT, new Memory(8 * domain.size(), 0), any -> index -> layer -> values);
  }

  private Plan product(Plan inner, Domain domain) {
    if (!inner.layers().contains(Layers.FIELD)) {
      throw InputException.at(FIELD.name(), "must be a field, and not a pattern of points");
    }
    Plan sigma = sigma(domain);
    int size = Math.toIntExact(domain.size());
    return new BasicPlan(
            PRODUCT,
            accuracy(inner, sigma.accuracy()),
            inner.memory().plus(sigma.memory()).plus(new Memory(0, 8L * size)),
            sampling -> {
              Sampler fields = inner.sampler(sampling);
              Sampler factors = sigma.sampler(sampling.nested(VOLATILITY.name()));
              double[] values = new double[size];
              return index ->
                  product(fields.draw(index).field(), factors.draw(index).field(), values);
            })
        .withLayers(LAYERS)
        .withSign(inner.nonNegative());
  }

  private static Sample product(double[] unmodulated, double[] sigma, double[] values) {
    Arrays.setAll(values, i -> sigma[i] * unmodulated[i]);
    return layer ->
        switch (layer) {
          case Layers.VOLATILITY -> sigma;
          case Layers.UNMODULATED -> unmodulated;
          default -> values;
        };
  }

  private Accuracy accuracy(Plan inner, Accuracy sigma) {
    Accuracy accuracy = Accuracy.of(inner.accuracy().exact() && sigma.exact());
    if (accuracy.exact()) {
      return EXACT;
    }
    Optional<ErrorFigure> latent = ErrorFigure.ofFieldOrLatent(inner.accuracy());
    if (latent.isPresent()) {
      accuracy = latent.get().addTo(accuracy, ErrorFigure.LATENT);
    }
    Optional<ErrorFigure> ofSigma = ErrorFigure.ofFieldOrLatent(sigma);
    if (ofSigma.isPresent() && fixed.isEmpty()) {
      accuracy = ofSigma.get().addTo(accuracy, VOLATILITY_ERROR);
    }
    Accuracy noted =
        accuracy.note("The product is exact; latentError is the error of the field before it.");
    return carried(inner, sigma)
        .map(error -> error.addTo(noted, Accuracy.MAX_COVARIANCE_ERROR))
        .orElse(noted);
  }

  /**
   * The covariance is E sigma(s) sigma(t) times the field's, so their relative errors compound.
   * That needs a field whose variance is the same everywhere, and with a random sigma a mean of 0.
   */
  private Optional<ErrorFigure> carried(Plan inner, Accuracy sigma) {
    return inner
        .gaussianMarginal()
        .filter(law -> fixed.isPresent() || law.mean() == 0)
        .flatMap(law -> ErrorFigure.of(inner.accuracy(), Accuracy.MAX_COVARIANCE_ERROR))
        .flatMap(
            own ->
                ErrorFigure.of(sigma, Accuracy.MAX_COVARIANCE_ERROR)
                    .map(other -> new ErrorFigure(other.value() * (1 + own.value()), other.kind()))
                    .map(other -> own.plus(other).plus(ErrorFigure.bound(0))));
  }

  /** Provides {@code modulated}. */
  public static final class Factory extends Provider<Model> {
    /** Declares the provider. */
    public Factory() {
      super(
          KIND,
          "modulated",
          "a field times a volatility, place by place, in a flat space or on a sphere",
          FIELD,
          VOLATILITY,
          ConditionKey.PARAMETER,
          AutoScheme.CHOICE,
          TOLERANCE);
    }

    @Override
    public String details() {
      return """
      The field is X(s) = sigma(s) Z(s), with sigma independent of Z. Given sigma, the
      covariance is sigma(s) sigma(t) C(s, t), so the correlation stays that of Z. This is not
      the volatility-modulated moving average, whose sigma scales the noise before it is
      averaged: here a jump in sigma is a jump in X. The layers are field, volatility and
      unmodulated, which is Z.
      A condition holds measurements of X. It needs a fixed volatility, and a gaussian field
      with no mean or condition of its own. Kriging then adds its constant and any drift to X,
      and the layers are field, volatility, kriging-mean and kriging-variance.\
      """;
    }

    @Override
    public Model create(Arguments arguments) {
      if (arguments.find(ConditionKey.PARAMETER).isPresent()) {
        return ConditionedModulation.of(arguments);
      }
      if (arguments.find(TOLERANCE).isPresent()) {
        throw InputException.at(TOLERANCE.name(), WITH_CONDITION);
      }
      if (!(arguments.get(AutoScheme.CHOICE) instanceof AutoScheme)) {
        throw InputException.at(AutoScheme.CHOICE.name(), WITH_CONDITION);
      }
      return new ModulatedField(arguments);
    }
  }
}
