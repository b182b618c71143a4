package dev.roughcast.schemes.movingaverage.multilevel;

import dev.roughcast.api.Spec;
import dev.roughcast.api.model.RandomMeasure;
import dev.roughcast.api.model.VolatilityPlan;
import dev.roughcast.api.plan.Accuracy;
import dev.roughcast.api.plan.GaussianMarginal;
import dev.roughcast.api.plan.Plan;
import dev.roughcast.api.scheme.FourierTransform;
import dev.roughcast.schemes.movingaverage.convolution.AverageLayers;
import dev.roughcast.schemes.movingaverage.error.ErrorBudget;
import dev.roughcast.schemes.movingaverage.error.ErrorReport;
import dev.roughcast.schemes.movingaverage.levels.KernelShares;
import dev.roughcast.schemes.movingaverage.levels.LevelStencils;
import dev.roughcast.schemes.movingaverage.levels.Levels;
import dev.roughcast.schemes.movingaverage.levels.Splitting;
import dev.roughcast.schemes.movingaverage.problem.MovingAverageProblem;
import dev.roughcast.schemes.movingaverage.problem.SchemeErrors;
import dev.roughcast.support.plan.BasicPlan;
import dev.roughcast.support.plan.ErrorFigure;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** Turns the attempt that a search ends on into a plan and its report. */
record MultilevelPlans(
    MultilevelAttempt attempt, MultilevelKeys keys, Supplier<Optional<String>> remedy) {
  /** Why {@code auto} should prefer another scheme, where the roughness is missed. */
  static final String ROUGHNESS =
      "The levels miss this kernel's roughness at the grid's spacing; hybrid may keep it.";

  Plan plan() {
    MovingAverageProblem problem = attempt.problem();
    RandomMeasure noise = problem.law().noise();
    Levels levels = attempt.levels();
    FourierTransform fourier = keys.settings().fourier();
    boolean nested = !attempt.layout().outputs().isEmpty();
    Optional<KernelShares> squared =
        Optional.of(attempt.kernel().squared())
            .filter(any -> !nested && noise.cumulant(2).isPresent());
    MultilevelSampler.Shared shared =
        new MultilevelSampler.Shared(
            attempt.layout(),
            new LevelStencils(levels, attempt.kernel(), fourier),
            squared.map(kernel -> new LevelStencils(levels, kernel, fourier)),
            attempt.volatility().measures(),
            attempt.volatility().plan(attempt.weightsError().value()),
            attempt.volatility().constant(),
            attempt.nonNegative());
    BasicPlan plan =
        new BasicPlan(
                scheme(),
                accuracy(shared, squared),
                shared.memory(),
                sampling -> new MultilevelSampler(shared, sampling))
            .withLayers(AverageLayers.of(squared.isPresent()))
            .withSign(shared.nonNegative());
    if (!problem.gaussian()) {
      return plan.withMean(errors().mean(problem));
    }
    boolean stationary = problem.homogeneous() && problem.law().volatility().constant().isPresent();
    return plan.withMarginal(
        Optional.of(
                new GaussianMarginal(
                    0,
                    problem
                        .budget()
                        .variance(
                            attempt.covariances(),
                            problem.budget().meanSquare(shared.volatility()))))
            .filter(any -> stationary));
  }

  private Spec scheme() {
    MovingAverageProblem problem = attempt.problem();
    Splitting splitting = attempt.splitting();
    Spec scheme =
        Spec.of(MultilevelKeys.NAME)
            .with("levels", splitting.top() + 1)
            .with("smoothing", splitting.smoothing());
    if (problem.gaussian()) {
      scheme = scheme.with("kappa", attempt.kappa());
    }
    if (!attempt.layout().refinement().none()) {
      scheme = scheme.with("cell", problem.written(splitting.lattices().sides(0)));
    }
    return keys.settings().reach().stated()
        ? scheme
        : scheme.with("reach", problem.written(splitting.reach()));
  }

  private SchemeErrors errors() {
    return new SchemeErrors(
        attempt.gap(),
        attempt.sum(),
        attempt.problem().hasCovariance() ? Optional.of(attempt.covariances()) : Optional.empty(),
        attempt.volatility().error());
  }

  private Accuracy accuracy(MultilevelSampler.Shared shared, Optional<KernelShares> squared) {
    MovingAverageProblem problem = attempt.problem();
    Accuracy accuracy =
        problem.gaussian()
            ? covarianceReport(shared.volatility())
            : errors().report(problem, shared.volatility(), false, remedy);
    if (squared.isPresent()) {
      accuracy =
          ErrorFigure.probed(attempt.moments(0).squaresError(squared.get()))
              .addTo(accuracy, "conditionalVarianceError");
    }
    double[] sides = attempt.splitting().lattices().sides(0);
    double[] reach = attempt.splitting().filled();
    return accuracy
        .with("cell", problem.written(sides))
        .with(
            Accuracy.REACH,
            problem.written(
                Arrays.stream(reach)
                    .map(
                        length ->
                            BigDecimal.valueOf(length).round(MathContext.DECIMAL32).doubleValue())
                    .toArray()))
        .with(
            "reachCells",
            IntStream.range(0, problem.dimension())
                .mapToObj(axis -> (long) (reach[axis] / sides[axis]))
                .toList())
        .with("method", "convolution on levels")
        .with("transform", shared.stencils().torus(0).shape(problem.dimension()))
        .with("cellsPerNode", attempt.levels().size() / (double) problem.domain().size());
  }

  private Accuracy covarianceReport(VolatilityPlan volatility) {
    ErrorBudget budget = attempt.problem().budget();
    ErrorReport report = new ErrorReport(budget);
    Accuracy accuracy =
        report
            .addErrors(
                report.addVariances(
                    Accuracy.of(false), attempt.covariances(), budget.meanSquare(volatility)),
                budget.withNested(attempt.covariances().error(), volatility),
                attempt.volatility().error(),
                volatility,
                remedy)
            .with("varianceLostToCutoff", attempt.lost());
    if (attempt.incrementError().isPresent()) {
      accuracy = accuracy.with("incrementVarianceError", attempt.incrementError().getAsDouble());
    }
    return attempt.missesRoughness() ? accuracy.note(ROUGHNESS) : accuracy;
  }
}
