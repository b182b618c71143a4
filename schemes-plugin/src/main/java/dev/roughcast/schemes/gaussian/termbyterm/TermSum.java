package dev.roughcast.schemes.gaussian.termbyterm;

import dev.roughcast.api.plan.Memory;
import dev.roughcast.api.plan.Plan;
import dev.roughcast.api.plan.Sample;
import dev.roughcast.api.plan.Sampler;
import dev.roughcast.api.plan.Sampling;
import dev.roughcast.support.plan.ErrorFigure;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Several variables as a sum of independent fields, each times a weight for each variable. A
 * sample, or each of its steps, holds one variable after another.
 *
 * @param places the number of values of one variable, at one time
 */
record TermSum(List<Part> parts, int variables, int places) {
  /**
   * One structure.
   *
   * @param field draws it for a single variable
   * @param weights for each independent copy of that field, its weight in each variable
   * @param share the largest share of a variable's variance that the structure has
   */
  record Part(Plan field, List<double[]> weights, double share) {}

  /** Returns the errors' sum, each weighted by its structure's share. */
  ErrorFigure error() {
    return parts.stream()
        .map(
            part -> {
              ErrorFigure own = ErrorFigure.of(part.field.accuracy()).orElse(ErrorFigure.NONE);
              return new ErrorFigure(part.share * own.value(), own.kind());
            })
        .reduce(ErrorFigure.NONE, ErrorFigure::plus);
  }

  Memory memory() {
    return parts.stream()
        .map(
            part ->
                new Memory(
                    part.field.memory().shared(),
                    part.weights.size() * part.field.memory().perSampler()))
        .reduce(new Memory(0, 8L * (variables + 1) * places), Memory::plus);
  }

  /** Returns a sampler, whose samples are read by {@link Sample#step} if they have steps. */
  Sampler sampler(Sampling sampling) {
    List<Sampler> fields = new ArrayList<>();
    List<double[]> weights = new ArrayList<>();
    for (Part part : parts) {
      for (double[] own : part.weights) {
        fields.add(part.field.sampler(sampling.nested("field " + fields.size())));
        weights.add(own);
      }
    }
    double[] values = new double[variables * places];
    return index -> {
      List<Sample> drawn = fields.stream().map(field -> field.draw(index)).toList();
      return new Sample() {
        @Override
        public double[] layer(String name) {
          return mix(drawn, weights, values);
        }

        @Override
        public Sample step(int step, int size) {
          mix(drawn.stream().map(own -> own.step(step, places)).toList(), weights, values);
          return layer -> values;
        }
      };
    };
  }

  private double[] mix(List<Sample> drawn, List<double[]> weights, double[] values) {
    Arrays.fill(values, 0);
    for (int n = 0; n < drawn.size(); n++) {
      double[] field = drawn.get(n).field();
      for (int variable = 0; variable < variables; variable++) {
        double weight = weights.get(n)[variable];
        int from = variable * places;
        for (int i = 0; i < places; i++) {
          values[from + i] += weight * field[i];
        }
      }
    }
    return values;
  }
}
