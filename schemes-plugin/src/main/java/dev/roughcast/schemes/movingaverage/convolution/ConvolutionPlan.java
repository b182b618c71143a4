package dev.roughcast.schemes.movingaverage.convolution;

import dev.roughcast.api.Spec;
import dev.roughcast.api.model.MovingAverage;
import dev.roughcast.api.plan.Accuracy;
import dev.roughcast.api.plan.GaussianMarginal;
import dev.roughcast.api.plan.Layers;
import dev.roughcast.api.plan.Memory;
import dev.roughcast.api.plan.Moment;
import dev.roughcast.api.plan.Plan;
import dev.roughcast.api.plan.Sampler;
import dev.roughcast.api.plan.Sampling;
import java.util.List;
import java.util.Optional;

/** The plan that convolves modulated noise with a stencil. */
public record ConvolutionPlan(
    Spec scheme,
    Accuracy accuracy,
    Convolution convolution,
    Optional<GaussianMarginal> gaussianMarginal)
    implements Plan {
  /** The layers of a moving average. The last needs a noise with a variance. */
  public static final List<String> LAYERS =
      List.of(Layers.FIELD, Layers.VOLATILITY, Layers.UNMODULATED, Layers.CONDITIONAL_VARIANCE);

  /** Makes the plan, and declares the field's law if it is a known Gaussian one. */
  public static ConvolutionPlan of(
      Spec scheme, Accuracy accuracy, Convolution convolution, MovingAverage law) {
    boolean gaussian =
        law.noise().gaussian()
            && law.noise().controlDensity().isEmpty()
            && law.volatility().constant().isPresent();
    return new ConvolutionPlan(
        scheme,
        accuracy,
        convolution,
        gaussian
                && accuracy.figures().get(Accuracy.MODEL_VARIANCE) instanceof Double model
                && accuracy.figures().get(Accuracy.SIMULATED_VARIANCE) instanceof Double simulated
            ? Optional.of(new GaussianMarginal(0, new Moment(model, simulated)))
            : Optional.empty());
  }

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
