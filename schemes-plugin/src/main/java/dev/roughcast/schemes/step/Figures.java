package dev.roughcast.schemes.step;

import dev.roughcast.api.model.RandomMeasure;
import dev.roughcast.api.model.VolatilityPlan;
import dev.roughcast.api.plan.Accuracy;
import dev.roughcast.api.plan.Moment;
import dev.roughcast.numerics.text.Words;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * A scheme's errors for a unit noise and sigma = 1, and the report that they make.
 *
 * @param sum the integral of the simulated kernel, or NaN if it differs by place
 * @param variance the integrals of the two kernels' squares, if the model's is finite
 * @param covarianceError NaN if it was not computed
 */
record Figures(KernelGap gap, double sum, Optional<Moment> variance, double covarianceError) {

  /** Returns the error that the tolerance bounds. */
  double error(Setting setting) {
    return setting.law().noise().gaussian()
        ? covarianceError
        : gap.relative(setting.norm().order());
  }

  /** Returns the field's mean, if it exists and is the same everywhere. */
  Optional<Moment> mean(Setting setting) {
    OptionalDouble noise = setting.law().noise().cumulant(1);
    OptionalDouble sigma = setting.law().volatility().constant();
    if (noise.isEmpty() || sigma.isEmpty() || Double.isNaN(sum) || !setting.homogeneous()) {
      return Optional.empty();
    }
    double factor = noise.getAsDouble() * sigma.getAsDouble();
    return Optional.of(
            factor == 0
                ? new Moment(0, 0)
                : new Moment(factor * setting.norm().integrals().integral(), factor * sum))
        .filter(mean -> Double.isFinite(mean.model()));
  }

  Accuracy report(Setting setting, VolatilityPlan volatility, boolean exact, String remedy) {
    RandomMeasure noise = setting.law().noise();
    double s = setting.norm().order();
    boolean constant = setting.law().volatility().constant().isPresent();
    // A random sigma adds to the variance through a noise's mean, which E sigma^2 does not tell.
    Optional<Moment> square =
        volatility
            .meanSquare()
            .filter(
                known ->
                    Double.isFinite(known.model())
                        && (constant || noise.cumulant(1).orElse(1) == 0));
    Accuracy accuracy = Accuracy.of(exact && constant);
    if (variance.isPresent() && noise.cumulant(2).isPresent()) {
      Moment sigma = square.orElse(new Moment(1, 1));
      double drift =
          sigma.simulated() == sigma.model()
              ? 0
              : Math.abs(sigma.simulated() / sigma.model() - 1)
                  * variance.get().simulated()
                  / variance.get().model();
      accuracy =
          accuracy
              .with(
                  Accuracy.MODEL_VARIANCE,
                  noise.cumulant(2).getAsDouble() * sigma.model() * variance.get().model())
              .with(
                  Accuracy.SIMULATED_VARIANCE,
                  noise.cumulant(2).getAsDouble() * sigma.simulated() * variance.get().simulated());
      accuracy =
          noise.gaussian()
              ? accuracy.bounded(
                  Accuracy.MAX_COVARIANCE_ERROR,
                  covarianceError + drift,
                  setting.tolerance(),
                  remedy)
              : accuracy.with(Accuracy.MAX_COVARIANCE_ERROR, covarianceError + drift);
    }
    Optional<Moment> mean = mean(setting);
    if (mean.isPresent() && !noise.gaussian()) {
      accuracy =
          accuracy
              .with("modelMean", mean.get().model())
              .with("simulatedMean", mean.get().simulated());
    }
    accuracy =
        accuracy
            .with("normOrder", s)
            .with("kernelNorm", Math.pow(gap.norm(), 1 / s))
            .with("kernelError", Math.pow(gap.error(), 1 / s))
            .with("kernelErrorBound", Math.pow(gap.bound(), 1 / s));
    accuracy =
        noise.gaussian()
            ? accuracy.with(Setting.RELATIVE, gap.relative(s))
            : accuracy.bounded(Setting.RELATIVE, gap.relative(s), setting.tolerance(), remedy);
    accuracy =
        accuracy.note(
            "kernelError is the L^"
                + Words.number(s)
                + " distance from the kernel to the simulated one. With sigma = 1, "
                + meaning(noise, s));
    if (Double.isNaN(gap.bound())) {
      accuracy =
          accuracy.note(
              "There is no kernelErrorBound, because the kernel declares no Holder constant.");
    }
    if (!constant) {
      accuracy =
          accuracy.note(
              "The volatility is held constant on each cell"
                  + (square.isEmpty() ? ", and the figures are for sigma = 1." : "."));
    }
    return volatility.report(noise.report(accuracy));
  }

  private static String meaning(RandomMeasure noise, double s) {
    if (s == 2) {
      return "the error at a place has the standard deviation kernelError times that of a unit cell"
          + " of noise.";
    }
    if (s == noise.momentIndex()) {
      return s == noise.activityIndex()
          ? "the error at a place has the tails of a unit cell of noise times kernelError; for"
              + " stable noise, that is its scale."
          : "the error at a place has tails no heavier than those of a unit cell of noise times"
              + " kernelError.";
    }
    return s == 1 && noise.activityIndex() < 1
        ? "the mean absolute error at a place is at most kernelError times the mean sum of a unit"
            + " cell's jump sizes."
        : "the error at a place goes to 0 in probability with it.";
  }
}
