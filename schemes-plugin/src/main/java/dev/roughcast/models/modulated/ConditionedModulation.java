package dev.roughcast.models.modulated;

import dev.roughcast.api.Arguments;
import dev.roughcast.api.Context;
import dev.roughcast.api.domain.Axes;
import dev.roughcast.api.domain.Domain;
import dev.roughcast.api.error.InputException;
import dev.roughcast.api.kernel.Covariance;
import dev.roughcast.api.model.Model;
import dev.roughcast.api.model.Observations;
import dev.roughcast.api.plan.Layers;
import dev.roughcast.api.plan.Memory;
import dev.roughcast.api.plan.Plan;
import dev.roughcast.api.plan.Sample;
import dev.roughcast.api.plan.Sampler;
import dev.roughcast.models.gaussian.CentredGaussian;
import dev.roughcast.models.gaussian.GaussianModel;
import dev.roughcast.numerics.kernel.PairEvaluator;
import dev.roughcast.numerics.kernel.ScaledCovariance;
import dev.roughcast.numerics.validation.GaussianData;
import dev.roughcast.schemes.gaussian.conditioning.ConditionData;
import dev.roughcast.schemes.gaussian.conditioning.ConditionKey;
import dev.roughcast.support.plan.BasicPlan;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * A Gaussian field times a fixed volatility, given some data. It is Gaussian, and is planned so.
 */
record ConditionedModulation(Model gaussian, CentredGaussian field, FixedSigma sigma)
    implements Model {
  static Model of(Arguments arguments) {
    Context context = arguments.context();
    CentredGaussian field =
        arguments
            .get(ModulatedField.FIELD)
            .capability(CentredGaussian.class)
            .orElseThrow(
                () ->
                    InputException.at(
                        ConditionKey.PARAMETER.name(),
                        "needs a field of the type gaussian, with no mean and no condition of its"
                            + " own; use one, and write any trend as the condition's drift"));
    FixedSigma sigma =
        FixedSigma.of(arguments.get(ModulatedField.VOLATILITY), context.dimension())
            .orElseThrow(
                () ->
                    InputException.at(
                        ConditionKey.PARAMETER.name(),
                        "needs a volatility that is the same in every sample, since only then is"
                            + " the field Gaussian; use a constant, a formula or a raster"));
    Covariance covariance =
        new ScaledCovariance(new PairEvaluator(field.covariance(), context.axes()), sigma);
    return new ConditionedModulation(GaussianModel.with(covariance, arguments), field, sigma);
  }

  @Override
  public Plan plan(Domain domain) {
    return withVolatility(() -> gaussian.plan(domain), domain);
  }

  @Override
  public Plan plan(Domain domain, double aim) {
    return withVolatility(() -> gaussian.plan(domain, aim), domain);
  }

  private Plan withVolatility(Supplier<Plan> planner, Domain domain) {
    double[] values = sigma.on(domain);
    Plan plan = checked(planner, domain);
    return new BasicPlan(
            plan.scheme(),
            plan.accuracy(),
            plan.memory().plus(new Memory(8 * domain.size(), 0)),
            sampling -> {
              Sampler sampler = plan.sampler(sampling);
              return index -> {
                Sample drawn = sampler.draw(index);
                return layer -> layer.equals(Layers.VOLATILITY) ? values : drawn.layer(layer);
              };
            })
        .withLayers(Stream.concat(plan.layers().stream(), Stream.of(Layers.VOLATILITY)).toList());
  }

  /** The field's covariance is checked first, so a fault in the product is the volatility's. */
  private <T> T checked(Supplier<T> step, Domain places) {
    try {
      field.check().accept(places);
    } catch (InputException refusal) {
      throw refusal.under(ModulatedField.FIELD.name());
    }
    try {
      return step.get();
    } catch (InputException refusal) {
      String key = ModulatedField.VOLATILITY.name();
      throw refusal.key().endsWith(key) || refusal.key().equals("covariance")
          ? refusal.withKey(key)
          : refusal;
    }
  }

  @Override
  public Optional<String> whyNotOn(Axes axes) {
    return Optional.empty();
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
                    change -> new ConditionedModulation(data.changed(change), field, sigma)));
  }

  @Override
  public <T> Optional<T> capability(Class<T> type) {
    return type == GaussianData.class
        ? checked(() -> gaussian.capability(type), observations().orElseThrow().places())
        : Optional.empty();
  }
}
