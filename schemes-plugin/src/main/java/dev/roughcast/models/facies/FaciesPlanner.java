package dev.roughcast.models.facies;

import dev.roughcast.api.Context;
import dev.roughcast.api.domain.Domain;
import dev.roughcast.api.domain.TimeAxis;
import dev.roughcast.api.error.InputException;
import dev.roughcast.api.plan.Memory;
import dev.roughcast.api.plan.Plan;
import dev.roughcast.api.plan.Sampler;
import dev.roughcast.api.plan.Sampling;
import dev.roughcast.numerics.geometry.Geometry;
import dev.roughcast.numerics.geometry.Nodes;
import dev.roughcast.support.plan.BasicPlan;
import dev.roughcast.support.plan.StepwiseSample;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.SortedMap;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Makes the plan of a facies model from the plans of its latent fields and its properties. */
final class FaciesPlanner {
  private final Proportions proportions;
  private final List<LatentField> fields;
  private final List<ClassProperty> properties;
  private final Context context;

  /**
   * The plans of the parts, on one domain.
   *
   * @param latent that of each latent field
   * @param properties that of each class whose property is a field, by the class's number
   */
  record PartPlans(List<Plan> latent, SortedMap<Integer, Plan> properties) {}

  /** What cuts the latent values at some places, and at one time if they are the space alone. */
  record Cutting(
      Domain places,
      OptionalDouble time,
      List<LatentField.Scale> scales,
      Proportions.Thresholds thresholds) {}

  FaciesPlanner(
      Proportions proportions,
      List<LatentField> fields,
      List<ClassProperty> properties,
      Context context) {
    this.proportions = proportions;
    this.fields = fields;
    this.properties = properties;
    this.context = context;
  }

  /** Plans the field at all places at once. */
  Plan plan(PartPlans parts, Domain domain, Optional<LatentData> data) {
    Cutting cutting = cutting(parts, domain, OptionalDouble.empty());
    return plan(
        parts,
        cutting,
        data,
        sampling -> {
          FaciesSampler sampler = sampler(parts, domain, data, sampling);
          Supplier<Cutting> current =
              context.addressable()
                  ? Nodes.following(
                      Geometry.of(domain).lattice().orElseThrow(),
                      sampling,
                      nodes -> cutting(parts, nodes, OptionalDouble.empty()))
                  : () -> cutting;
          return index -> sampler.cut(sampler.draw(index), current.get(), drawn -> drawn);
        });
  }

  /** Plans the field a step at a time, from parts that are planned so. */
  Plan planThroughTime(PartPlans parts, Domain space, TimeAxis time) {
    Cutting first = cutting(parts, space, OptionalDouble.of(time.min()));
    int places = (int) space.size();
    return plan(
        parts,
        first,
        Optional.empty(),
        sampling -> {
          FaciesSampler sampler = sampler(parts, space, Optional.empty(), sampling);
          return index -> {
            FaciesSampler.Draw drawn = sampler.draw(index);
            return new StepwiseSample(
                step ->
                    sampler.cut(
                        drawn,
                        InputException.within("model", () -> later(first, parts, time.at(step))),
                        whole -> whole.step(step, places)),
                time.points(),
                places,
                context);
          };
        });
  }

  private FaciesSampler sampler(
      PartPlans parts, Domain domain, Optional<LatentData> data, Sampling sampling) {
    return new FaciesSampler(
        proportions.rule(), parts, properties, data, (int) domain.size(), sampling);
  }

  private Cutting cutting(PartPlans parts, Domain domain, OptionalDouble time) {
    context.requireMemory((double) proportions.bytes(domain), "the thresholds of " + domain);
    return new Cutting(domain, time, scales(parts, domain, time), proportions.on(domain, time));
  }

  private Cutting later(Cutting first, PartPlans parts, double now) {
    Domain space = first.places;
    OptionalDouble time = OptionalDouble.of(now);
    return new Cutting(
        space,
        time,
        scales(parts, space, time),
        proportions.changesAfter(space.dimension())
            ? proportions.on(space, time)
            : first.thresholds);
  }

  private List<LatentField.Scale> scales(PartPlans parts, Domain domain, OptionalDouble time) {
    return IntStream.range(0, fields.size())
        .mapToObj(n -> fields.get(n).scale(parts.latent.get(n), domain, time))
        .toList();
  }

  private Plan plan(
      PartPlans parts,
      Cutting cutting,
      Optional<LatentData> data,
      Function<Sampling, Sampler> samplers) {
    Memory own =
        new Memory(
            proportions.bytes(cutting.places)
                + data.map(LatentData::bytes).orElse(0L)
                + cutting.scales.stream().mapToLong(LatentField.Scale::bytes).sum(),
            8 * cutting.places.size() * (fields.size() + (properties.isEmpty() ? 1 : 2)));
    return new BasicPlan(
            parts.latent.get(0).scheme(),
            new FaciesReport(proportions, parts, cutting, data).accuracy(),
            Stream.concat(parts.latent.stream(), parts.properties.values().stream())
                .map(Plan::memory)
                .reduce(own, Memory::plus),
            samplers)
        .withLayers(FaciesSampler.layers(fields.size()))
        .withSign(
            parts.properties.values().stream().allMatch(Plan::nonNegative)
                && properties.stream()
                    .allMatch(each -> each.field().isPresent() || each.nonNegativeNumber()));
  }
}
