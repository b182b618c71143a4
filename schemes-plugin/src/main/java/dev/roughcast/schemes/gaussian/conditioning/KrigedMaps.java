package dev.roughcast.schemes.gaussian.conditioning;

import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.kernel.Covariance;
import dev.roughcast.api.plan.Workers;
import dev.roughcast.numerics.geometry.Geometry;
import dev.roughcast.numerics.geometry.Places;
import dev.roughcast.numerics.kernel.JointCovariance;
import dev.roughcast.numerics.kernel.LagEvaluator;
import dev.roughcast.numerics.kernel.PairEvaluator;
import dev.roughcast.numerics.kriging.GridSum;
import dev.roughcast.numerics.kriging.Kriging;
import dev.roughcast.numerics.linear.SymmetricMatrix;
import dev.roughcast.schemes.gaussian.JointRequest;
import dev.roughcast.schemes.gaussian.cells.CellCovariance;
import dev.roughcast.support.plan.Lazy;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;

/** The exact conditional mean and variance of the targets, each made when it is first asked for. */
final class KrigedMaps {
  /**
   * Each task lists the data anew, so it takes enough places to make that a small part of its work.
   */
  private static final int PLACES_PER_TASK = 1024;

  /** Up to this many pairs of a node and a datum, to evaluate each takes a fraction of a second. */
  private static final double FEW_PAIRS = 2e7;

  /**
   * The share of the field's standard deviation by which a datum's term may be off, where it is
   * interpolated.
   */
  private static final double TERM_ERROR = 1e-10;

  private final Kriging kriging;
  private final Kriging.Surface prediction;
  private final Covariance covariance;
  private final PairEvaluator pairs;
  private final Places data;
  private final KrigingTargets targets;
  private final Lazy<double[]> mean = new Lazy<>();
  private final Lazy<double[]> variance = new Lazy<>();

  KrigedMaps(
      Kriging kriging,
      Kriging.Surface prediction,
      Covariance covariance,
      Places data,
      KrigingTargets targets) {
    this.kriging = kriging;
    this.prediction = prediction;
    this.covariance = covariance;
    this.data = data;
    this.targets = targets;
    pairs = new PairEvaluator(covariance, data.dimension());
  }

  double[] mean(Workers workers) {
    return mean.get(() -> evaluate(prediction, workers, new double[targets.size()]));
  }

  double[] variance(Workers workers) {
    return variance.get(
        () -> {
          double[] values = new double[targets.size()];
          inTasks(
              workers,
              (from, count, matrix) -> {
                double[] explained =
                    kriging.explained(
                        count,
                        (i, datum) -> matrix.at(i, count + datum),
                        i -> targets.driftAt(from + i));
                for (int i = 0; i < count; i++) {
                  values[from + i] = Math.max(0, matrix.at(i, i) - explained[i]);
                }
              });
          return values;
        });
  }

  /** Fills an array with the kriging of any values at the data. */
  double[] evaluate(Kriging.Surface surface, Workers workers, double[] values) {
    boolean manyPairs = (double) values.length * data.size() > FEW_PAIRS;
    if (manyPairs && covariance instanceof JointCovariance joint && !joint.axes().timed()) {
      Optional<Grid> nodes = JointRequest.lattice(joint, targets.domain());
      if (nodes.isPresent()) {
        sumEachVariable(joint, nodes.get(), surface.weights(), workers, values);
        targets.addTrend(surface, 1, values);
        return values;
      }
    }
    Optional<Grid> lattice = Geometry.of(targets.domain()).lattice();
    // Through time a term need not be smooth far from its datum, as with a nugget in space alone.
    if (manyPairs && lattice.isPresent() && !covariance.timed() && covariance.local().isEmpty()) {
      LagEvaluator points = new LagEvaluator(covariance, data.dimension());
      Arrays.fill(values, 0);
      GridSum.add(
          lattice.get(),
          () -> targets.cells().map(CellCovariance::withPoint).orElseGet(points::forAnotherThread),
          points.metric(),
          data,
          surface.weights(),
          TERM_ERROR * Math.sqrt(points.at(0, 0, 0)),
          workers,
          values);
      targets.addTrend(surface, 1, values);
      return values;
    }
    inTasks(
        workers,
        (from, count, matrix) -> {
          for (int i = 0; i < count; i++) {
            int place = i;
            values[from + i] =
                surface.at(datum -> matrix.at(place, count + datum), targets.driftAt(from + i));
          }
        });
    return values;
  }

  /** Each variable's map is a sum over the data of each variable, whose variances are all 1. */
  private void sumEachVariable(
      JointCovariance joint, Grid grid, double[] weights, Workers workers, double[] values) {
    double[] map = new double[(int) grid.size()];
    for (int variable = 0; variable < joint.names().size(); variable++) {
      Arrays.fill(map, 0);
      for (int[] own : data.byVariable(data.size())) {
        LagEvaluator term =
            new LagEvaluator(joint.between(variable, data.variable(own[0])), data.dimension());
        GridSum.add(
            grid,
            term::forAnotherThread,
            term.metric(),
            data.select(own).plain(),
            Arrays.stream(own).mapToDouble(i -> weights[i]).toArray(),
            TERM_ERROR,
            workers,
            map);
      }
      System.arraycopy(map, 0, values, variable * map.length, map.length);
    }
  }

  private interface Batch {
    /**
     * Works on some targets in a row. The matrix has them and then the data; only a target's own
     * variance and its row of data may be read.
     */
    void take(int from, int count, SymmetricMatrix matrix);
  }

  private void inTasks(Workers workers, Batch batch) {
    workers.run(
        (targets.size() - 1) / PLACES_PER_TASK + 1,
        (worker, task) -> {
          int from = task * PLACES_PER_TASK;
          int count = Math.min(PLACES_PER_TASK, targets.size() - from);
          Places both =
              Places.of(targets.domain(), IntStream.range(from, from + count).toArray())
                  .followedBy(data);
          batch.take(
              from,
              count,
              targets
                  .cells()
                  .<SymmetricMatrix>map(
                      cells ->
                          (a, b) ->
                              both.between(a == b ? cells.amongCells() : cells.withPoint(), a, b))
                  .orElseGet(() -> pairs.among(both)));
        });
  }
}
