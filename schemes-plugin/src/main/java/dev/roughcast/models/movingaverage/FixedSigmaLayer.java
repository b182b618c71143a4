package dev.roughcast.models.movingaverage;

import dev.roughcast.api.Formula;
import dev.roughcast.api.domain.Domain;
import dev.roughcast.api.plan.Layers;
import dev.roughcast.api.plan.Plan;
import dev.roughcast.api.plan.Sample;
import dev.roughcast.api.plan.Sampler;
import dev.roughcast.support.plan.BasicPlan;
import dev.roughcast.support.plan.Lazy;

/**
 * Gives a plan the layer {@code volatility} from a fixed sigma at the places themselves, where its
 * scheme has means over cells.
 */
final class FixedSigmaLayer {
  private FixedSigmaLayer() {}

  static Plan of(Plan plan, Formula sigma, Domain domain) {
    Lazy<double[]> values = new Lazy<>();
    return new BasicPlan(
        plan.scheme(),
        plan.accuracy(),
        plan.memory(),
        plan.layers(),
        plan.gaussianMarginal(),
        plan.mean(),
        plan.nonNegative(),
        sampling -> {
          Sampler inner = plan.sampler(sampling);
          return index -> {
            Sample drawn = inner.draw(index);
            return layer ->
                layer.equals(Layers.VOLATILITY)
                    ? values.get(() -> at(sigma, domain))
                    : drawn.layer(layer);
          };
        });
  }

  private static double[] at(Formula sigma, Domain domain) {
    double[] place = new double[3];
    double[] values = new double[(int) domain.size()];
    for (int i = 0; i < values.length; i++) {
      domain.locate(i, place);
      values[i] = sigma.value(place);
    }
    return values;
  }
}
