package dev.roughcast.schemes.movingaverage.convolution;

import dev.roughcast.api.Spec;
import dev.roughcast.api.plan.Accuracy;
import dev.roughcast.api.plan.GaussianMarginal;
import dev.roughcast.api.plan.Layers;
import dev.roughcast.api.plan.Memory;
import dev.roughcast.api.plan.Moment;
import dev.roughcast.api.plan.Plan;
import dev.roughcast.api.plan.Sampler;
import dev.roughcast.api.plan.Sampling;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * The layers of a moving average with a constant volatility, from a plan that draws a multiple of
 * its field and declares its marginal law.
 *
 * @param drawn the plan
 * @param sigma the volatility
 * @param toField turns what is drawn into the field
 * @param toUnmodulated turns it into the field for sigma = 1
 * @param size the number of places
 */
public record DirectPlan(Plan drawn, double sigma, double toField, double toUnmodulated, int size)
    implements Plan {

  @Override
  public Spec scheme() {
    return drawn.scheme();
  }

  @Override
  public Accuracy accuracy() {
    return drawn.accuracy();
  }

  @Override
  public Memory memory() {
    return drawn.memory().plus(new Memory(0, toField == 1 ? 0 : 8L * size));
  }

  @Override
  public List<String> layers() {
    return AverageLayers.of(true);
  }

  @Override
  public Optional<GaussianMarginal> gaussianMarginal() {
    Moment variance = drawn.gaussianMarginal().orElseThrow().variance();
    double square = toField * toField;
    return Optional.of(
        new GaussianMarginal(
            0, new Moment(square * variance.model(), square * variance.simulated())));
  }

  @Override
  public Sampler sampler(Sampling sampling) {
    Sampler inner = drawn.sampler(sampling);
    LayerBuffers buffers = new LayerBuffers(size);
    double variance = gaussianMarginal().orElseThrow().variance().simulated();
    return index -> {
      double[] field = inner.draw(index).field();
      buffers.invalidate();
      return layer ->
          switch (layer) {
            case Layers.FIELD -> buffers.scaled(layer, field, toField);
            case Layers.UNMODULATED -> buffers.scaled(layer, field, toUnmodulated);
            case Layers.VOLATILITY -> buffers.get(layer, out -> Arrays.fill(out, sigma));
            case Layers.CONDITIONAL_VARIANCE ->
                buffers.get(layer, out -> Arrays.fill(out, variance));
            default -> throw new IllegalArgumentException("no layer " + layer);
          };
    };
  }
}
