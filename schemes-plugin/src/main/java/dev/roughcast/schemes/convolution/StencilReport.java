package dev.roughcast.schemes.convolution;

import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.model.MovingAverage;
import dev.roughcast.api.plan.Accuracy;
import dev.roughcast.api.plan.Moment;
import dev.roughcast.api.plan.Tolerance;
import dev.roughcast.numerics.fourier.Torus;
import dev.roughcast.numerics.text.Words;
import dev.roughcast.schemes.accuracy.Fit;
import dev.roughcast.schemes.accuracy.ReachSearch;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Collectors;

/** Words the accuracy of a stencil, once its noise and volatility are taken into account. */
record StencilReport(
    MovingAverage law,
    Grid grid,
    Tolerance tolerance,
    ReachSearch search,
    Fit fit,
    Optional<String> caveat) {

  /** Returns the field's variance, given E sigma^2. */
  Moment variance(Moment meanSquare) {
    double noise = law.noise().cumulant(2).orElseThrow();
    return new Moment(
        noise * meanSquare.model() * search.model().variance(),
        noise * meanSquare.simulated() * fit.covariance().at(0, 0, 0));
  }

  Accuracy accuracy(Optional<Moment> meanSquare, String method, Torus torus) {
    Optional<Moment> known = meanSquare.filter(m -> Double.isFinite(variance(m).model()));
    Moment square = known.orElse(new Moment(1, 1));
    double error =
        square.simulated() == square.model()
            ? fit.error()
            : search.model().gap(fit.covariance(), square.simulated() / square.model());
    int[] reach = fit.stencil().reach().half();
    Accuracy accuracy =
        Accuracy.of(false)
            .with(Accuracy.MODEL_VARIANCE, variance(square).model())
            .with(Accuracy.SIMULATED_VARIANCE, variance(square).simulated())
            .bounded(Accuracy.MAX_COVARIANCE_ERROR, error, tolerance, remedy(error))
            .with("varianceLostToCutoff", fit.lost());
    OptionalDouble increment = search.model().incrementError(fit.covariance());
    if (increment.isPresent()) {
      accuracy = accuracy.with("incrementVarianceError", increment.getAsDouble());
    }
    accuracy =
        accuracy
            .with(Accuracy.REACH, Reach.inModelUnits(grid, reach))
            .with("reachCells", Arrays.stream(reach, 0, grid.dimension()).boxed().toList())
            .with("method", method)
            .with("transform", torus.shape(grid.dimension()));
    for (String note : notes(known.isPresent())) {
      accuracy = accuracy.note(note);
    }
    return accuracy;
  }

  private List<String> notes(boolean meanSquareKnown) {
    List<String> notes = new ArrayList<>();
    caveat.ifPresent(notes::add);
    if (!meanSquareKnown) {
      notes.add(
          "E sigma^2 is infinite, unknown or varies in space, so the figures are for sigma = 1.");
    }
    if (law.volatility().constant().isEmpty()) {
      notes.add("The volatility is held constant on each cell.");
    }
    if (!search.model().everyLag()) {
      notes.add(
          "The kernel is not radial and declares no covariance, so maxCovarianceError is taken"
              + " over lags along the axes and diagonals.");
    }
    return notes;
  }

  private String remedy(double error) {
    if (error <= tolerance.value()) {
      return "";
    }
    if (fit.error() <= tolerance.value()) {
      return "state a lower tolerance for the volatility's field, whose error carries into E"
          + " sigma^2";
    }
    if (fit.limitedByCells()) {
      return fit.rule().remedy();
    }
    int[] reach = search.suggestion(fit, tolerance.value());
    if (ReachSearch.cells(grid, reach) > 1e9) {
      return "use a coarser grid or a kernel that decays sooner: no reach that fits memory is"
          + " enough";
    }
    String lengths =
        Reach.inModelUnits(grid, reach).stream()
            .map(length -> Words.number(length, 3))
            .collect(Collectors.joining(", ", "[", "]"));
    return "set the scheme's reach to about " + lengths;
  }
}
