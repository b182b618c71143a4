package dev.roughcast.models.levy;

import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.model.RandomMeasure;
import dev.roughcast.api.plan.Accuracy;
import dev.roughcast.api.plan.Tolerance;
import dev.roughcast.numerics.geometry.CumulativeSums;
import dev.roughcast.numerics.quadrature.AdaptiveCubature;
import dev.roughcast.numerics.quadrature.Ceiling;
import dev.roughcast.numerics.quadrature.Kronecker;
import dev.roughcast.schemes.movingaverage.modulation.CellMeasure;
import dev.roughcast.schemes.movingaverage.modulation.Modulation;
import dev.roughcast.support.plan.Advice;
import dev.roughcast.support.plan.ErrorFigure;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * How far a sum of a noise's cells is from the model: by the small jumps that the noise leaves out,
 * and by the rule that averages a control density on each cell.
 */
record IncrementsReport(RandomMeasure noise, Optional<Double> stated) {
  /** The corners at which the summed density is checked, and the evaluations for each. */
  private static final int CORNERS = 8;

  private static final double EVALUATIONS = 2e5;

  /** The usual tolerances, which are those of a moving average. */
  private static final double COVARIANCE_TOLERANCE = 0.01;

  private static final double NOISE_TOLERANCE = 0.05;

  /** Returns the report for a grid, whose cells are drawn with a measure. */
  Accuracy of(Grid grid, Grid cells, Modulation modulation, CellMeasure measure) {
    double[] drawn = drawnVolumes(grid, cells, measure);
    int last = drawn.length - 1;
    boolean uneven = modulation.varies() && drawn[last] > 0;
    double volume = uneven ? volume(grid, modulation, last) : drawn[last];
    ErrorFigure density = uneven ? densityError(grid, modulation, drawn, volume) : ErrorFigure.NONE;
    ErrorFigure jumps =
        volume > 0 ? ErrorFigure.bound(noise.relativeError(volume)) : ErrorFigure.NONE;
    Accuracy accuracy = Accuracy.of(measure.uniform());
    accuracy = jumps.value() > 0 ? jumps.addTo(accuracy, Accuracy.NOISE_ERROR) : accuracy;
    if (noise.cumulant(2).isEmpty()) {
      return noise.report(
          bounded(accuracy, Accuracy.NOISE_ERROR, jumps.plus(density), NOISE_TOLERANCE));
    }
    double variance = noise.cumulant(2).getAsDouble() + noise.omittedVariance();
    ErrorFigure covariance =
        density.plus(
            ErrorFigure.exact(
                noise.omittedVariance() == 0 ? 0 : noise.omittedVariance() / variance));
    accuracy =
        covariance.addTo(
            accuracy
                .with(Accuracy.MODEL_VARIANCE, volume * variance)
                .with(Accuracy.SIMULATED_VARIANCE, drawn[last] * noise.cumulant(2).getAsDouble())
                .with(Accuracy.VARIANCE_INDEX, last),
            Accuracy.MAX_COVARIANCE_ERROR);
    // Small jumps that are replaced keep the covariance, so it cannot speak for them.
    return noise.report(
        jumps.value() > 0 && noise.omittedVariance() == 0
            ? bounded(accuracy, Accuracy.NOISE_ERROR, jumps.plus(density), NOISE_TOLERANCE)
            : bounded(accuracy, Accuracy.MAX_COVARIANCE_ERROR, covariance, COVARIANCE_TOLERANCE));
  }

  /**
   * Returns the control measure, as the cells have it, of the box from the first node to each node.
   */
  private static double[] drawnVolumes(Grid grid, Grid cells, CellMeasure measure) {
    double[] volumes = new double[(int) cells.size()];
    double[] place = new double[3];
    for (int i = 0; i < volumes.length; i++) {
      cells.locate(i, place);
      volumes[i] = measure.densityAt(place, grid.dimension());
    }
    double[] drawn = new double[(int) grid.size()];
    new CumulativeSums(grid).fill(volumes, cells.cellVolume(), drawn);
    return drawn;
  }

  /** Returns the largest error in those measures at some nodes, as a share of the whole grid's. */
  private static ErrorFigure densityError(
      Grid grid, Modulation modulation, double[] drawn, double volume) {
    int last = drawn.length - 1;
    return ErrorFigure.probed(
        IntStream.range(0, CORNERS)
            .map(n -> last - (int) (Kronecker.fraction(n) * last))
            .mapToDouble(node -> Math.abs(volume(grid, modulation, node) - drawn[node]) / volume)
            .max()
            .orElseThrow());
  }

  /** Adds the figure that the tolerance bounds, unless it is 0. */
  private Accuracy bounded(Accuracy accuracy, String figure, ErrorFigure error, double usual) {
    return error.value() == 0
        ? accuracy
        : error.addTo(
            accuracy,
            figure,
            new Tolerance(stated.orElse(usual), stated.isPresent()),
            Advice.accept(error.value()));
  }

  /** The control measure of the box from the first node to another. */
  private static double volume(Grid grid, Modulation modulation, int node) {
    double[] low = new double[grid.dimension()];
    double[] high = new double[grid.dimension()];
    grid.locate(0, low);
    grid.locate(node, high);
    return IntStream.range(0, low.length).anyMatch(axis -> low[axis] == high[axis])
        ? 0
        : new AdaptiveCubature(modulation::density, Ceiling.UNKNOWN, low, high)
            .refine(1e-6, 0, EVALUATIONS)
            .value();
  }
}
