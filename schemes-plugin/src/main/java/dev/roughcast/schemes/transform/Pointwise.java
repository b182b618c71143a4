package dev.roughcast.schemes.transform;

import dev.roughcast.api.Arguments;
import dev.roughcast.api.Parameter;
import dev.roughcast.api.domain.Domain;
import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.model.Model;
import dev.roughcast.api.plan.Accuracy;
import dev.roughcast.api.plan.GaussianMarginal;
import dev.roughcast.api.plan.Layers;
import dev.roughcast.api.plan.Memory;
import dev.roughcast.api.plan.Moment;
import dev.roughcast.api.plan.Plan;
import dev.roughcast.api.plan.Sample;
import dev.roughcast.api.plan.Sampler;
import dev.roughcast.numerics.plan.BasicPlan;
import dev.roughcast.numerics.plan.Nodes;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** A function of another field's value and of the place. */
abstract class Pointwise implements Model {
  static final Parameter<Model> FIELD = Parameter.component("field", "any field model", KIND);

  /** The layer that holds the field before the change. */
  private static final String LATENT = "latent";

  private final Model field;
  private final boolean addressable;

  Pointwise(Arguments arguments) {
    field = arguments.get(FIELD);
    addressable = arguments.context().addressable();
  }

  @Override
  public final Optional<String> whyNotAddressable() {
    return Optional.empty();
  }

  abstract void apply(double[] latent, Domain domain, double[] values);

  /** Returns the variance after the change, for a Gaussian value, if it has a closed form. */
  abstract OptionalDouble variance(double mean, double variance);

  /** Returns whether no new value is negative. */
  abstract boolean nonNegative(Domain domain, boolean latentNonNegative);

  /** Returns the mean after the change, for a Gaussian value, if it has a closed form. */
  OptionalDouble mean(double mean, double variance) {
    return OptionalDouble.empty();
  }

  /** Returns what the report should say about the change. */
  List<String> notes() {
    return List.of();
  }

  @Override
  public final Plan plan(Domain domain) {
    Plan inner = field.plan(domain);
    int size = (int) domain.size();
    return new BasicPlan(
            inner.scheme(),
            accuracy(inner),
            inner.memory().plus(new Memory(0, 8L * size)),
            sampling -> {
              Sampler latent = inner.sampler(sampling);
              double[] values = new double[size];
              Supplier<Domain> places =
                  addressable
                      ? Nodes.following((Grid) domain, sampling, nodes -> nodes)
                      : () -> domain;
              return index -> {
                Sample drawn = latent.draw(index);
                apply(drawn.field(), places.get(), values);
                return layer ->
                    layer.equals(Layers.FIELD)
                        ? values
                        : drawn.layer(layer.equals(LATENT) ? Layers.FIELD : layer);
              };
            })
        .withLayers(
            Stream.concat(Stream.of(Layers.FIELD, LATENT), inner.layers().stream())
                .distinct()
                .toList())
        .withSign(nonNegative(domain, inner.nonNegative()))
        .withMean(
            inner
                .gaussianMarginal()
                .filter(law -> mean(0, 1).isPresent())
                .map(
                    law ->
                        new Moment(
                            mean(law.mean(), law.variance().model()).orElseThrow(),
                            mean(law.mean(), law.variance().simulated()).orElseThrow())));
  }

  private Accuracy accuracy(Plan inner) {
    Accuracy accuracy = Accuracy.of(inner.accuracy().exact());
    Optional<GaussianMarginal> law = inner.gaussianMarginal();
    if (law.isPresent() && variance(law.get().mean(), law.get().variance().model()).isPresent()) {
      accuracy =
          accuracy
              .with(
                  Accuracy.MODEL_VARIANCE,
                  variance(law.get().mean(), law.get().variance().model()).orElseThrow())
              .with(
                  Accuracy.SIMULATED_VARIANCE,
                  variance(law.get().mean(), law.get().variance().simulated()).orElseThrow());
    }
    accuracy =
        accuracy.exact()
            ? accuracy.with(Accuracy.MAX_COVARIANCE_ERROR, 0.0)
            : accuracy.note(
                "The change of values is exact; the errors are those of the nested field.");
    for (String note : notes()) {
      accuracy = accuracy.note(note);
    }
    return accuracy;
  }
}
