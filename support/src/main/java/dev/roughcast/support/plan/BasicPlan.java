package dev.roughcast.support.plan;

import dev.roughcast.api.Spec;
import dev.roughcast.api.plan.Accuracy;
import dev.roughcast.api.plan.GaussianMarginal;
import dev.roughcast.api.plan.Layers;
import dev.roughcast.api.plan.Memory;
import dev.roughcast.api.plan.Moment;
import dev.roughcast.api.plan.Plan;
import dev.roughcast.api.plan.Sampler;
import dev.roughcast.api.plan.Sampling;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/**
 * A plan made of its parts.
 *
 * @param samplers makes a sampler with a workspace of its own
 */
public record BasicPlan(
    Spec scheme,
    Accuracy accuracy,
    Memory memory,
    List<String> layers,
    Optional<GaussianMarginal> gaussianMarginal,
    Optional<Moment> mean,
    boolean nonNegative,
    Function<Sampling, Sampler> samplers)
    implements Plan {

  /** Makes a plan whose one layer is the field. */
  public BasicPlan(
      Spec scheme, Accuracy accuracy, Memory memory, Function<Sampling, Sampler> samplers) {
    this(
        scheme,
        accuracy,
        memory,
        List.of(Layers.FIELD),
        Optional.empty(),
        Optional.empty(),
        false,
        samplers);
  }

  /** Returns a copy with other layers. */
  public BasicPlan withLayers(List<String> names) {
    return new BasicPlan(
        scheme,
        accuracy,
        memory,
        List.copyOf(names),
        gaussianMarginal,
        mean,
        nonNegative,
        samplers);
  }

  /** Returns a copy that declares its law at each place. */
  public BasicPlan withMarginal(Optional<GaussianMarginal> marginal) {
    return new BasicPlan(
        scheme,
        accuracy,
        memory,
        layers,
        marginal,
        marginal.map(law -> new Moment(law.mean(), law.mean())),
        nonNegative,
        samplers);
  }

  /** Returns a copy that declares its mean. */
  public BasicPlan withMean(Optional<Moment> known) {
    return new BasicPlan(
        scheme, accuracy, memory, layers, gaussianMarginal, known, nonNegative, samplers);
  }

  /** Returns a copy that declares whether it is never negative. */
  public BasicPlan withSign(boolean never) {
    return new BasicPlan(scheme, accuracy, memory, layers, gaussianMarginal, mean, never, samplers);
  }

  @Override
  public Sampler sampler(Sampling sampling) {
    return samplers.apply(sampling);
  }
}
