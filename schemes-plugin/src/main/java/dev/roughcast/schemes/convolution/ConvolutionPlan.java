package dev.roughcast.schemes.convolution;

import dev.roughcast.api.Spec;
import dev.roughcast.api.plan.Accuracy;
import dev.roughcast.api.plan.Layers;
import dev.roughcast.api.plan.Memory;
import dev.roughcast.api.plan.Plan;
import dev.roughcast.api.plan.Sampler;
import dev.roughcast.api.plan.Sampling;
import java.util.List;

/** The plan that convolves modulated noise with a stencil. */
public record ConvolutionPlan(Spec scheme, Accuracy accuracy, Convolution convolution)
    implements Plan {
  /** The layers of a moving average. The last needs a noise with a variance. */
  public static final List<String> LAYERS =
      List.of(Layers.FIELD, Layers.VOLATILITY, Layers.UNMODULATED, Layers.CONDITIONAL_VARIANCE);

  @Override
  public Memory memory() {
    return convolution.memory();
  }

  @Override
  public List<String> layers() {
    return convolution.noise().cumulant(2).isPresent() ? LAYERS : LAYERS.subList(0, 3);
  }

  @Override
  public boolean nonNegative() {
    return convolution.nonNegative();
  }

  @Override
  public Sampler sampler(Sampling sampling) {
    return new ConvolutionSampler(convolution, sampling);
  }
}
