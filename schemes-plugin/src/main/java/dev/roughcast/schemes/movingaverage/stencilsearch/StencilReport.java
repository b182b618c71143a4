package dev.roughcast.schemes.movingaverage.stencilsearch;

import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.model.VolatilityPlan;
import dev.roughcast.api.plan.Accuracy;
import dev.roughcast.numerics.fourier.Torus;
import dev.roughcast.schemes.movingaverage.error.ErrorBudget;
import dev.roughcast.schemes.movingaverage.error.ErrorReport;
import dev.roughcast.schemes.movingaverage.settings.Reach;
import dev.roughcast.support.plan.ErrorFigure;
import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Supplier;

/** Words the accuracy of a stencil, once its noise and volatility are taken into account. */
record StencilReport(
    ErrorBudget budget,
    StencilAttempt attempt,
    Optional<String> flaw,
    Supplier<Optional<String>> remedy) {
  Accuracy accuracy(VolatilityPlan volatility, String method, Torus torus) {
    MeasuredStencil measured = attempt.measured();
    Grid grid = attempt.grid();
    ErrorReport report = new ErrorReport(budget);
    Accuracy accuracy =
        report
            .addErrors(
                report.addVariances(
                    Accuracy.of(false), attempt.covariances(), budget.meanSquare(volatility)),
                error(volatility),
                attempt.volatilityError(),
                volatility,
                remedy)
            .with("varianceLostToCutoff", measured.lost());
    OptionalDouble increment = attempt.search().model().incrementError(measured.covariance());
    if (increment.isPresent()) {
      accuracy = accuracy.with("incrementVarianceError", increment.getAsDouble());
    }
    int[] reach = measured.stencil().reach().half();
    accuracy =
        accuracy
            .with(Accuracy.REACH, Reach.inModelUnits(grid, reach))
            .with("reachCells", Arrays.stream(reach, 0, grid.dimension()).boxed().toList())
            .with("method", method)
            .with("transform", torus.shape(grid.dimension()));
    return flaw.map(accuracy::note).orElse(accuracy);
  }

  /**
   * Where E sigma^2 is one known number, its error scales the covariance, and the gap is found
   * anew.
   */
  private ErrorFigure error(VolatilityPlan volatility) {
    ErrorFigure own = attempt.covariances().error();
    return budget
        .meanSquare(volatility)
        .filter(square -> !budget.modulation().varies() && square.simulated() != square.model())
        .map(
            square ->
                new ErrorFigure(
                    attempt
                        .search()
                        .model()
                        .gap(attempt.measured().covariance(), square.simulated() / square.model()),
                    own.kind()))
        .orElseGet(() -> budget.withNested(own, volatility));
  }
}
