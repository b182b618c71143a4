package dev.roughcast.points.cox;

import dev.roughcast.api.Arguments;
import dev.roughcast.api.Spec;
import dev.roughcast.api.model.Window;
import dev.roughcast.api.plan.Memory;
import dev.roughcast.api.plan.RandomStream;
import dev.roughcast.api.plan.Tolerance;
import dev.roughcast.numerics.random.Variates;
import dev.roughcast.points.cluster.NeymanScottSampler;
import dev.roughcast.points.cluster.ParentRegion;
import dev.roughcast.points.cluster.ParentsFirst;
import dev.roughcast.points.displacement.Steps;
import dev.roughcast.points.intensity.Rate;
import dev.roughcast.points.intensity.RatePlan;
import dev.roughcast.points.pattern.MarkedProcess;
import dev.roughcast.points.pattern.UnmarkedPlan;
import java.util.Optional;

/**
 * A shot-noise G Cox process whose parents, weights or kernel change with the place: Algorithm 3.3
 * of Kroese and Botev. Only parents that have a child are drawn, since the others may be infinitely
 * many. A family's children arrive in time, up to its weight; a typical child is drawn, and kept if
 * it is the first.
 */
final class VaryingShotNoiseCox extends MarkedProcess {
  private final ShotNoiseWeights weights;
  private final Rate children;
  private final Steps steps;

  VaryingShotNoiseCox(Arguments arguments, ShotNoiseWeights weights, Rate beta) {
    super(arguments);
    this.weights = weights;
    children = beta.times(weights);
    steps = Steps.ofKernel(arguments);
  }

  @Override
  protected UnmarkedPlan planUnmarked(Window window, Tolerance tolerance) {
    ParentRegion region = ParentRegion.of(window, steps, children, tolerance);
    RatePlan rate = planRate(children, window, region.box(), tolerance);
    ParentRegion.Yield found = region.tried(rate, steps, place -> 1, 1);
    boolean lineage = arguments.get(NeymanScottSampler.LINEAGE);
    return new UnmarkedPlan(
            Spec.of("families"),
            region.report(found, rate, steps, tolerance),
            found.count().value(),
            new Memory(0, 0),
            NeymanScottSampler.marks(lineage, window.dimension()),
            Optional.empty(),
            sampling -> {
              RandomStream random = sampling.stream("points");
              return new ParentsFirst(
                      rate.surfaces().apply(sampling),
                      parent -> litter(parent, random),
                      steps.law(),
                      place -> window.contains(place[0], place[1], place[2]),
                      random)
                  .sampler(lineage, window.dimension());
            })
        .following(rate, tolerance);
  }

  private double litter(double[] parent, RandomStream random) {
    double weight = Variates.gamma(random, weights.shape(parent)) / weights.rate(parent);
    double time = weight * random.nextDouble();
    return random.nextExponential() < time
        ? 0
        : 1 + Variates.poisson(random, weight - time).getAsDouble();
  }
}
