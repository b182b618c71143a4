package dev.roughcast.points.cluster;

import dev.roughcast.api.plan.RandomStream;
import dev.roughcast.numerics.random.Variates;
import dev.roughcast.points.displacement.Displacement;
import dev.roughcast.points.intensity.Surface;
import dev.roughcast.points.pattern.PatternSampler;
import java.util.function.LongFunction;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;

/**
 * Algorithm 3.3 of Kroese and Botev: draws the parents, then the number of children of each, then
 * their places. Not thread-safe.
 *
 * @param surfaces gives the parents' intensity in each sample
 * @param litters draws the number of a parent's children, given its place
 * @param seen tells whether a child is in the window and is kept
 */
public record ParentsFirst(
    LongFunction<Surface> surfaces,
    ToDoubleFunction<double[]> litters,
    Displacement steps,
    Predicate<double[]> seen,
    RandomStream random) {
  /** Returns the sampler; with {@code lineage}, each point is marked with its family. */
  public PatternSampler sampler(boolean lineage, int dimension) {
    double[] parent = new double[3];
    double[] child = new double[3];
    return (index, points) -> {
      Surface surface = surfaces.apply(index);
      random.seek(index, 0, 0, 0);
      int clusters = 0;
      for (long left = (long) Variates.poisson(random, surface.ceiling()).getAsDouble();
          left > 0;
          left--) {
        int first = points.count();
        long litter = surface.propose(random, parent) ? (long) litters.applyAsDouble(parent) : 0;
        if (litter > 0) {
          Displacement own = steps.from(parent);
          for (; litter > 0; litter--) {
            own.step(random, parent, 1, child);
            if (seen.test(child)) {
              points.add(child);
            }
          }
        }
        if (lineage && points.count() > first) {
          NeymanScottSampler.label(points, first, clusters++, parent, dimension);
        }
      }
      return PatternSampler.NOTHING;
    };
  }
}
