package dev.roughcast.schemes.movingaverage.problem;

import dev.roughcast.api.model.RandomMeasure;
import dev.roughcast.api.model.VolatilityPlan;
import dev.roughcast.api.plan.Accuracy;
import dev.roughcast.api.plan.Moment;
import dev.roughcast.schemes.movingaverage.error.ErrorBudget;
import dev.roughcast.schemes.movingaverage.error.ErrorReport;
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
  private ErrorFigure weightsError(MovingAverageProblem problem) {
    return problem.gaussian()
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

  /** Returns the field's variance where it is largest, if it has one. */
  public Optional<Moment> variance(MovingAverageProblem problem, VolatilityPlan plan) {
    return finiteCovariances(problem)
        .map(unit -> problem.budget().variance(unit, meanSquare(problem, plan)));
  }

  private Optional<Probes.Covariances> finiteCovariances(MovingAverageProblem problem) {
    return covariances.filter(any -> problem.law().noise().cumulant(2).isPresent());
  }

  /** A random sigma adds to the variance through a noise's mean, which E sigma^2 does not tell. */
  private static Optional<Moment> meanSquare(MovingAverageProblem problem, VolatilityPlan plan) {
    ErrorBudget budget = problem.budget();
    return budget
        .meanSquare(plan)
        .filter(
            any ->
                !budget.modulation().random() || problem.law().noise().cumulant(1).orElse(1) == 0);
  }

  /** Returns the report, given a setting that would lower the errors. */
  public Accuracy report(
      MovingAverageProblem problem,
      VolatilityPlan plan,
      boolean exact,
      Supplier<Optional<String>> remedy) {
    ErrorBudget budget = problem.budget();
    Accuracy accuracy =
        addCovariance(Accuracy.of(exact && !budget.modulation().random()), problem, plan);
    Optional<Moment> mean = mean(problem);
    if (mean.isPresent() && !problem.gaussian()) {
      accuracy =
          accuracy
              .with("modelMean", mean.get().model())
              .with("simulatedMean", mean.get().simulated());
    }
    return new ErrorReport(budget)
        .addErrors(
            addKernelError(accuracy, problem),
            budget.withNested(budget.total(weightsError(problem), volatility), plan),
            volatility,
            plan,
            remedy);
  }

  private Accuracy addCovariance(
      Accuracy accuracy, MovingAverageProblem problem, VolatilityPlan plan) {
    Optional<Probes.Covariances> unit = finiteCovariances(problem);
    if (unit.isEmpty()) {
      return accuracy;
    }
    RandomMeasure noise = problem.law().noise();
    double omitted =
        noise.omittedVariance() / (noise.omittedVariance() + noise.cumulant(2).orElseThrow());
    return unit.get()
        .error()
        .plus(ErrorFigure.bound(plan.meanSquareError() + (omitted > 0 ? omitted : 0)))
        .addTo(
            new ErrorReport(problem.budget())
                .addVariances(accuracy, unit.get(), meanSquare(problem, plan)),
            Accuracy.MAX_COVARIANCE_ERROR);
  }

  private Accuracy addKernelError(Accuracy accuracy, MovingAverageProblem problem) {
    double s = problem.norm().order();
    Accuracy norms =
        accuracy
            .with("normOrder", s)
            .with("kernelNorm", Math.pow(gap.norm(), 1 / s))
            .with("kernelError", Math.pow(gap.error(), 1 / s))
            .with("kernelErrorBound", Math.pow(gap.bound(), 1 / s));
    Accuracy full =
        gap.relative(s)
            .addTo(norms, ErrorReport.RELATIVE)
            .note(
                "kernelError is the L^"
                    + NumberText.number(s)
                    + " distance from the kernel to the simulated one"
                    + (problem.budget().modulation().varies()
                        ? ", each times the volatility and the control density. With those, "
                        : ". With sigma = 1, ")
                    + meaning(problem.law().noise(), s));
    return Double.isNaN(gap.bound()) && problem.law().kernel().holder().isEmpty()
        ? full.note("There is no kernelErrorBound, because the kernel declares no Holder constant.")
        : full;
  }

  /** Says what the kernel's L^s error means for the field's. */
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
