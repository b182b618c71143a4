package dev.roughcast.schemes.gaussian.cells;

import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.error.InputException;
import dev.roughcast.api.kernel.Covariance;
import dev.roughcast.api.plan.Accuracy;
import dev.roughcast.api.plan.Plan;
import dev.roughcast.numerics.kernel.LagEvaluator;
import dev.roughcast.numerics.kernel.LatticeTable;
import dev.roughcast.numerics.kernel.WithoutNugget;
import dev.roughcast.numerics.quadrature.SpatialFunction;
import dev.roughcast.support.plan.Advice;
import dev.roughcast.support.plan.ErrorFigure;
import dev.roughcast.support.plan.ReportedPlan;
import java.util.Arrays;
import java.util.Optional;

/**
 * The covariance of a stationary field's means over the cells of a grid, by the lag between the
 * cells. The nugget averages out of a cell. Thread-safe.
 */
public final class CellCovariance implements Covariance {
  /** The report's figure for the error of the integrals, as a share of a cell's variance. */
  private static final String ERROR = "cellMeanError";

  /**
   * The integrals aim at this share of the squared fall in correlation across a cell. The smaller
   * that fall, the nearer the cells' matrix is to singular, and the less error it can bear.
   */
  private static final double SHARE_OF_FALL = 1e-4;

  /** The aim stays between rounding and what no user would notice. */
  private static final double TIGHTEST = 1e-12;

  private static final double LOOSEST = 1e-6;

  private final Grid grid;
  private final CellIntegral amongCells;
  private final CellIntegral withPoint;
  private final LatticeTable table;
  private final double support;

  /** Prepares the integrals, or refuses a covariance that has none. */
  public CellCovariance(Covariance points, Grid grid) {
    if (points.local().isPresent()) {
      throw new InputException(
          "changes with the place, and support: cell needs a stationary one; remove support,"
              + " simulate on a finer grid and average its values");
    }
    this.grid = grid;
    LagEvaluator continuous = new LagEvaluator(new WithoutNugget(points), grid.dimension());
    double variance = continuous.at(0, 0, 0);
    if (!(variance > 0)) {
      throw new InputException(
          "is a pure nugget, which averages out of a cell; give it a variance above 0, or remove"
              + " support");
    }
    double[] diagonal = new double[3];
    Arrays.setAll(diagonal, axis -> axis < grid.dimension() ? grid.spacing(axis) : 0);
    double fall = 1 - continuous.at(diagonal[0], diagonal[1], diagonal[2]) / variance;
    double tolerance =
        variance * Math.max(TIGHTEST, Math.min(LOOSEST, SHARE_OF_FALL * fall * fall));
    amongCells = new CellIntegral(continuous, grid, true, tolerance);
    withPoint = new CellIntegral(continuous, grid, false, tolerance);
    table = new LatticeTable(amongCells, grid);
    double squared = 0;
    for (int axis = 0; axis < grid.dimension(); axis++) {
      squared += Math.pow(points.support() * continuous.metric().extent(axis) + diagonal[axis], 2);
    }
    support = Math.sqrt(squared);
  }

  @Override
  public double value(double[] lag) {
    return table.at(lag[0], lag.length > 1 ? lag[1] : 0, lag.length > 2 ? lag[2] : 0);
  }

  @Override
  public double support() {
    return support;
  }

  /** Returns the cells. */
  public Grid grid() {
    return grid;
  }

  /** Returns the same as {@link #value}, with its table. */
  public LatticeTable amongCells() {
    return table;
  }

  /** Returns the covariance of a cell's mean with the value at a point, by the lag between them. */
  public SpatialFunction withPoint() {
    return withPoint;
  }

  /** Returns a plan of these means whose report says so, and counts the error of the integrals. */
  public Plan reported(Plan plan) {
    ErrorFigure own =
        ErrorFigure.probed(Math.max(amongCells.error(), withPoint.error()) / table.at(0, 0, 0));
    Accuracy accuracy =
        own.addTo(plan.accuracy().inexact(), ERROR)
            .note(
                "Each value is the mean over its cell, out of which the nugget averages."
                    + " cellMeanError is the error of the integrals over the cells, and is part of"
                    + " maxCovarianceError.");
    ErrorFigure whole = ErrorFigure.of(plan.accuracy()).orElse(ErrorFigure.NONE).plus(own);
    Optional<Accuracy.Bound> bound = accuracy.bound();
    if (bound.isEmpty()) {
      return new ReportedPlan(plan, whole.addTo(accuracy, Accuracy.MAX_COVARIANCE_ERROR));
    }
    return new ReportedPlan(
        plan,
        whole.addTo(
            accuracy,
            Accuracy.MAX_COVARIANCE_ERROR,
            bound.get().tolerance(),
            own.value() > bound.get().error()
                ? Advice.accept(whole.value())
                : bound.get().remedy()));
  }
}
