package dev.roughcast.schemes.movingaverage.convolution;

import dev.roughcast.api.Spec;
import dev.roughcast.api.model.MovingAverage;
import dev.roughcast.api.plan.Accuracy;
import dev.roughcast.api.plan.GaussianMarginal;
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
  /**
   * Makes the plan. If the field is Gaussian and stationary, it declares its law by the variance
   * given.
   */
  public static ConvolutionPlan of(
      Spec scheme,
      Accuracy accuracy,
      Convolution convolution,
      MovingAverage law,
      Optional<Moment> variance) {
    boolean gaussian =
        law.noise().gaussian()
            && law.noise().controlDensity().isEmpty()
            && law.volatility().constant().isPresent();
    return new ConvolutionPlan(
        scheme,
        accuracy,
        convolution,
        variance.filter(any -> gaussian).map(known -> new GaussianMarginal(0, known)));
  }

  @Override
  public Memory memory() {
    return convolution.memory();
  }

  @Override
  public List<String> layers() {
    return AverageLayers.of(convolution.noise().cumulant(2).isPresent());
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
