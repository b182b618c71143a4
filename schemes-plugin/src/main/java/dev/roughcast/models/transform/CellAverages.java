package dev.roughcast.models.transform;

import dev.roughcast.api.domain.Domain;
import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.error.InputException;
import dev.roughcast.api.kernel.Covariance;
import dev.roughcast.api.plan.Accuracy;
import dev.roughcast.api.plan.ErrorKind;
import dev.roughcast.api.plan.Memory;
import dev.roughcast.api.plan.Plan;
import dev.roughcast.api.plan.Sampler;
import dev.roughcast.api.plan.Tolerance;
import dev.roughcast.numerics.geometry.Offsets;
import dev.roughcast.support.plan.BasicPlan;
import dev.roughcast.support.plan.ErrorFigure;
import dev.roughcast.support.text.NumberText;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;

/**
 * Cell means of a field, as its averages over a regular lattice of points in each cell. The lattice
 * is the coarsest whose averages have nearly the variance of the true means.
 *
 * @param covariance the field's, at points
 */
record CellAverages(Grid grid, Covariance covariance) {
  private static final String ERROR = "cellMeanError";
  private static final Tolerance TOLERANCE = new Tolerance(0.01, false);

  /** Figures of the field at points, which say nothing of its cell means. */
  private static final Set<String> AT_POINTS =
      Set.of(Accuracy.MODEL_VARIANCE, Accuracy.SIMULATED_VARIANCE, Accuracy.MAX_COVARIANCE_ERROR);

  /** The points along each side of a cell that are tried. */
  private static final int[] SIDES = {2, 3, 4, 5, 6, 8, 10, 12, 16, 32, 64, 128};

  /** The most of those in 1-D, 2-D and 3-D. With them even a pure nugget meets the tolerance. */
  private static final int[] LONGEST = {128, 12, 12};

  /** The true mean is stood for by a lattice this much finer than the finest that is tried. */
  private static final int FINER = 4;

  /**
   * A finer lattice than this takes gigabytes, so a large grid has fewer points in a cell, and a
   * warning.
   */
  private static final double MOST_POINTS = 1 << 24;

  /** Plans the means, given what plans the field at points. */
  Plan plan(Function<Domain, Plan> atPoints) {
    int longest = LONGEST[grid.dimension() - 1];
    double exact = variance(FINER * longest, true);
    double scale = covariance.value(new double[grid.dimension()]);
    int side = SIDES[0];
    double error = Double.POSITIVE_INFINITY;
    for (int next : SIDES) {
      if (error > TOLERANCE.value()
          && next <= longest
          && (next == SIDES[0] || points(next) <= MOST_POINTS)) {
        side = next;
        error = ErrorFigure.PROBE_MARGIN * Math.abs(variance(side, false) - exact) / scale;
      }
    }
    if (points(side) > Integer.MAX_VALUE) {
      throw new InputException(
          "cell means need the field at "
              + NumberText.number(points(side), 3)
              + " points, which is more than an array can hold; use fewer cells");
    }
    return averaged(atPoints.apply(lattice(side)), side, new ErrorFigure(error, ErrorKind.PROBES));
  }

  private double points(int side) {
    return (double) grid.size() * Math.pow(side, grid.dimension());
  }

  /** Returns the variance of a cell's average. That of its true mean has no share of the nugget. */
  private double variance(int side, boolean withoutNugget) {
    int[] half = new int[3];
    Arrays.fill(half, 0, grid.dimension(), side - 1);
    Offsets offsets = new Offsets(half);
    double[] lag = new double[grid.dimension()];
    double sum = 0;
    for (int n = 0; n < offsets.count(); n++) {
      int[] offset = offsets.offset(n);
      double weight = 1;
      for (int axis = 0; axis < lag.length; axis++) {
        // Two places in one part of the cell are a third of its side apart, on average.
        double steps = withoutNugget && n == offsets.count() / 2 ? 1.0 / 3 : offset[axis];
        lag[axis] = steps * grid.spacing(axis) / side;
        weight *= (side - Math.abs(offset[axis])) / ((double) side * side);
      }
      sum += weight * covariance.value(lag);
    }
    return sum;
  }

  private Grid lattice(int side) {
    int[] points = new int[grid.dimension()];
    double[] spacing = new double[points.length];
    double[] min = new double[points.length];
    Arrays.setAll(points, axis -> side * grid.points(axis));
    Arrays.setAll(spacing, axis -> grid.spacing(axis) / side);
    Arrays.setAll(min, axis -> grid.coordinate(axis, 0) + (spacing[axis] - grid.spacing(axis)) / 2);
    return Grid.spaced(min, spacing, points);
  }

  /** The other layers are left out: an average of kriging variances is not that of a cell. */
  private Plan averaged(Plan fine, int side, ErrorFigure error) {
    Accuracy accuracy =
        error
            .addTo(Accuracy.of(false), ERROR, TOLERANCE, "use smaller cells, or fewer of them")
            .with("pointsPerCell", Math.round(Math.pow(side, grid.dimension())))
            .note(
                "Each value is the average of the field at pointsPerCell points of its cell."
                    + " cellMeanError is the gap between its variance and that of the true mean,"
                    + " over the variance at a point.");
    for (Map.Entry<String, Object> figure : fine.accuracy().figures().entrySet()) {
      accuracy =
          AT_POINTS.contains(figure.getKey())
              ? accuracy
              : accuracy.with(figure.getKey(), figure.getValue());
    }
    Optional<ErrorFigure> latent = ErrorFigure.of(fine.accuracy(), ErrorFigure.LATENT);
    accuracy = latent.isPresent() ? latent.get().addTo(accuracy, ErrorFigure.LATENT) : accuracy;
    for (String warning : fine.accuracy().warnings()) {
      accuracy = accuracy.warn(warning);
    }
    return new BasicPlan(
            fine.scheme(),
            accuracy,
            fine.memory().plus(new Memory(0, Double.BYTES * grid.size())),
            sampling -> {
              Sampler points = fine.sampler(sampling);
              double[] means = new double[(int) grid.size()];
              return index -> {
                average(points.draw(index).field(), side, means);
                return layer -> means;
              };
            })
        .withSign(fine.nonNegative());
  }

  private void average(double[] fine, int side, double[] means) {
    int width = grid.points(0);
    int rows = grid.dimension() > 1 ? side * grid.points(1) : 1;
    double count = Math.pow(side, grid.dimension());
    Arrays.fill(means, 0);
    for (int row = 0; row < fine.length / (side * width); row++) {
      int first = (row / rows / side * grid.points(1) + row % rows / side) * width;
      for (int i = 0; i < side * width; i++) {
        means[first + i / side] += fine[row * side * width + i];
      }
    }
    Arrays.setAll(means, cell -> means[cell] / count);
  }
}
