package dev.roughcast.schemes.gaussian.termbyterm;

import dev.roughcast.api.Spec;
import dev.roughcast.api.domain.Domain;
import dev.roughcast.api.domain.Sphere;
import dev.roughcast.api.plan.Accuracy;
import dev.roughcast.api.plan.Memory;
import dev.roughcast.api.plan.Plan;
import dev.roughcast.api.plan.RandomStream;
import dev.roughcast.api.plan.Sample;
import dev.roughcast.numerics.geometry.Places;
import dev.roughcast.support.plan.BasicPlan;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;

/** Plans a nugget of variance 1: an independent value at each distinct place, and at each step. */
final class WhiteNoise {
  private WhiteNoise() {}

  static Plan plan(Domain domain, Optional<Sphere> sphere) {
    int size = (int) domain.size();
    int[] source =
        sphere.isEmpty() && domain.grid().isPresent()
            ? IntStream.range(0, size).toArray()
            : Places.of(domain).distinct(sphere).index();
    return new BasicPlan(
        Spec.of("auto"),
        Accuracy.of(true),
        new Memory(4L * size, 16L * size),
        sampling -> {
          RandomStream random = sampling.stream("nugget");
          double[] normals = new double[size];
          double[] values = new double[size];
          return index ->
              new Sample() {
                @Override
                public double[] layer(String name) {
                  return step(0, size).field();
                }

                @Override
                public Sample step(int step, int places) {
                  random.seek(index, step, 0, 0);
                  random.gaussians(normals, size);
                  Arrays.setAll(values, i -> normals[source[i]]);
                  return layer -> values;
                }
              };
        });
  }
}
