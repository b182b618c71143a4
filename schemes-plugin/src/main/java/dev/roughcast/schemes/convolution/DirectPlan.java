package dev.roughcast.schemes.convolution;

import dev.roughcast.api.Spec;
import dev.roughcast.api.plan.Accuracy;
import dev.roughcast.api.plan.GaussianMarginal;
import dev.roughcast.api.plan.Layers;
import dev.roughcast.api.plan.Memory;
import dev.roughcast.api.plan.Moment;
import dev.roughcast.api.plan.Plan;
import dev.roughcast.api.plan.Sampler;
import dev.roughcast.api.plan.Sampling;
import dev.roughcast.schemes.circulant.Embedding;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * With Gaussian noise and constant volatility, a stencil's field is a stationary Gaussian one with
 * a known covariance. It is drawn from that, with one transform and no near field.
 *
 * @param embedding of the covariance for unit noise
 * @param noiseScale the noise's standard deviation per unit volume
 * @param sigma the volatility
 * @param unitVariance the field's variance for sigma = 1
 * @param size the number of nodes
 */
record DirectPlan(
    Spec scheme,
    Accuracy accuracy,
    Embedding embedding,
    double noiseScale,
    double sigma,
    Moment unitVariance,
    int size)
    implements Plan {
  @Override
  public Memory memory() {
    return embedding.memory().plus(new Memory(0, noiseScale * sigma == 1 ? 0 : 8L * size));
  }

  @Override
  public List<String> layers() {
    return ConvolutionPlan.LAYERS;
  }

  @Override
  public Optional<GaussianMarginal> gaussianMarginal() {
    double square = sigma * sigma;
    return Optional.of(
        new GaussianMarginal(
            0, new Moment(square * unitVariance.model(), square * unitVariance.simulated())));
  }

  @Override
  public Sampler sampler(Sampling sampling) {
    Sampler unit = embedding.sampler(sampling);
    LayerBuffers buffers = new LayerBuffers(size);
    return index -> {
      double[] field = unit.draw(index).field();
      buffers.invalidate();
      return layer ->
          switch (layer) {
            case Layers.FIELD -> buffers.scaled(layer, field, noiseScale * sigma);
            case Layers.UNMODULATED -> buffers.scaled(layer, field, noiseScale);
            case Layers.VOLATILITY -> buffers.get(layer, out -> Arrays.fill(out, sigma));
            case Layers.CONDITIONAL_VARIANCE ->
                buffers.get(
                    layer, out -> Arrays.fill(out, sigma * sigma * unitVariance.simulated()));
            default -> throw new IllegalArgumentException("no layer " + layer);
          };
    };
  }
}
