package dev.roughcast.schemes.movingaverage.problem;

import dev.roughcast.api.model.RandomMeasure;
import dev.roughcast.api.model.VolatilityPlan;
import dev.roughcast.api.plan.Accuracy;
import dev.roughcast.api.plan.Moment;
import dev.roughcast.schemes.movingaverage.error.ErrorBudget;
import dev.roughcast.schemes.movingaverage.error.KernelGap;
import dev.roughcast.schemes.movingaverage.error.Probes;
import dev.roughcast.support.plan.ErrorFigure;
import dev.roughcast.support.text.NumberText;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Supplier;

/**
 * A scheme's errors for a unit noise, and the report that they make.
 *
 * @param sum the integral of the simulated kernel, or NaN if it is not known
 * @param covariances if the model has them
 * @param volatility the cost of holding a random one on cells
 */
public record SchemeErrors(
    KernelGap gap, double sum, Optional<Probes.Covariances> covariances, ErrorFigure volatility) {
  /** Returns the error of the weights that the tolerance bounds. */
  public ErrorFigure weightsError(MovingAverageProblem problem) {
    return problem.law().noise().gaussian()
        ? covariances.orElseThrow().error()
        : gap.relative(problem.norm().order());
  }

  /** Returns the field's mean, if it exists and is the same everywhere. */
  public Optional<Moment> mean(MovingAverageProblem problem) {
    OptionalDouble noise = problem.law().noise().cumulant(1);
    OptionalDouble sigma = problem.law().volatility().constant();
    if (noise.isEmpty() || sigma.isEmpty() || Double.isNaN(sum) || !problem.homogeneous()) {
      return Optional.empty();
    }
    double factor = noise.getAsDouble() * sigma.getAsDouble();
    return Optional.of(
            factor == 0
                ? new Moment(0, 0)
                : new Moment(factor * problem.norm().integrals().integral(), factor * sum))
        .filter(mean -> Double.isFinite(mean.model()));
  }

  /** Returns the report, given a setting that would lower the errors. */
  public Accuracy report(
      MovingAverageProblem problem,
      VolatilityPlan plan,
      boolean exact,
      Supplier<Optional<String>> remedy) {
    RandomMeasure noise = problem.law().noise();
    ErrorBudget budget = problem.budget();
    double s = problem.norm().order();
    Accuracy accuracy = Accuracy.of(exact && !budget.modulation().random());
    if (covariances.isPresent() && noise.cumulant(2).isPresent()) {
      // A random sigma adds to the variance through a noise's mean, which E sigma^2 does not tell.
      accuracy =
          budget.variances(
              accuracy,
              covariances.get(),
              budget
                  .meanSquare(plan)
                  .filter(
                      any -> !budget.modulation().random() || noise.cumulant(1).orElse(1) == 0));
      double omitted =
          noise.omittedVariance() / (noise.omittedVariance() + noise.cumulant(2).getAsDouble());
      accuracy =
          covariances
              .get()
              .error()
              .plus(ErrorFigure.bound(plan.meanSquareError() + (omitted > 0 ? omitted : 0)))
              .addTo(accuracy, Accuracy.MAX_COVARIANCE_ERROR);
    }
    Optional<Moment> mean = mean(problem);
    if (mean.isPresent() && !noise.gaussian()) {
      accuracy =
          accuracy
              .with("modelMean", mean.get().model())
              .with("simulatedMean", mean.get().simulated());
    }
    accuracy =
        gap.relative(s)
            .addTo(
                accuracy
                    .with("normOrder", s)
                    .with("kernelNorm", Math.pow(gap.norm(), 1 / s))
                    .with("kernelError", Math.pow(gap.error(), 1 / s))
                    .with("kernelErrorBound", Math.pow(gap.bound(), 1 / s)),
                ErrorBudget.RELATIVE)
            .note(
                "kernelError is the L^"
                    + NumberText.number(s)
                    + " distance from the kernel to the simulated one"
                    + (budget.modulation().varies()
                        ? ", each times the volatility and the control density. With those, "
                        : ". With sigma = 1, ")
                    + meaning(noise, s));
    if (Double.isNaN(gap.bound()) && problem.law().kernel().holder().isEmpty()) {
      accuracy =
          accuracy.note(
              "There is no kernelErrorBound, because the kernel declares no Holder constant.");
    }
    return budget.report(
        accuracy,
        budget.withNested(budget.total(weightsError(problem), volatility), plan),
        volatility,
        plan,
        remedy);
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
