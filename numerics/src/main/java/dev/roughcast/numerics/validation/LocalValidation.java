package dev.roughcast.numerics.validation;

import dev.roughcast.api.domain.Metric;
import dev.roughcast.api.plan.Workers;
import dev.roughcast.numerics.geometry.EarlierNeighbours;
import dev.roughcast.numerics.geometry.MaximinOrder;
import dev.roughcast.numerics.kriging.GeneralisedLeastSquares;
import dev.roughcast.numerics.linear.SymmetricMatrix;
import dev.roughcast.numerics.random.RandomSubset;
import dev.roughcast.numerics.vecchia.NeighbourKriging;
import dev.roughcast.numerics.vecchia.Regression;
import dev.roughcast.numerics.vecchia.VecchiaFactor;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.DoubleConsumer;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Cross-validation of many data, in which each is kriged from a neighbourhood outside its group.
 *
 * <p>A neighbourhood has the nearest data, and also the nearest in ever coarser subsets. Those see
 * past the close ones where noise or a gap keeps them from screening the rest. The mean is
 * estimated once, from all the data. Each variance is that of the prediction which was really made,
 * so a small neighbourhood costs some precision and no honesty.
 */
final class LocalValidation {
  /** The sizes of neighbourhood that are tried in turn. The work grows with up to their cube. */
  private static final int[] SIZES = {32, 64, 128, 256};

  /**
   * The neighbourhood that stands for exact kriging at the probes; each takes some hundredths of a
   * second.
   */
  private static final int REFERENCE_SIZE = 768;

  private static final int PROBES = 24;

  /** Predictions that are off by this many standard deviations raise the rmse by only 0.1%. */
  private static final double TOLERANCE = 0.05;

  /** Half of a neighbourhood is shared among this many coarser subsets. */
  private static final int COARSE_LEVELS = 4;

  /** Each of them has this many times fewer data than the last. */
  private static final int THINNING = 5;

  /**
   * The mean's estimate is unbiased with any number of neighbours, and more only refine its
   * weights.
   */
  private static final int TREND_NEIGHBOURS = 12;

  /**
   * This share of its variance is added to each datum, so that no other determines it to rounding.
   */
  private static final double JITTER = 1e-10;

  private static final int DATA_PER_TASK = 64;

  /**
   * The position of each datum in the problem as it was given; here they run from coarse to fine.
   */
  private final int[] order;

  private final KrigingProblem problem;
  private final int[] groups;
  private final EarlierNeighbours search;
  private final GeneralisedLeastSquares trend;
  private final double[] residuals;
  private final Workers workers;

  LocalValidation(KrigingProblem given, int[] givenGroups, Workers workers) {
    this.workers = workers;
    Metric metric = given.covariance().metric();
    order = MaximinOrder.of(given.places(), metric);
    problem = given.select(order);
    groups = Arrays.stream(order).map(i -> givenGroups[i]).toArray();
    search = new EarlierNeighbours(problem.places(), metric);
    UnaryOperator<double[]> solve =
        problem.mean().count() == 0
            ? double[]::clone
            : VecchiaFactor.of(this::matrix, search.all(TREND_NEIGHBOURS, workers), workers)
                ::precisionTimes;
    trend = new GeneralisedLeastSquares(problem.mean(), order.length, solve);
    residuals = trend.residuals(problem.values());
  }

  private SymmetricMatrix matrix() {
    return problem.matrix().jittered(JITTER);
  }

  /** Predicts a random choice of the data: at most so many, and fewer from large neighbourhoods. */
  CrossValidation leaveOut(int most, DoubleConsumer progress) {
    CrossValidation.Neighbourhood chosen = neighbourhood();
    double effort = Math.pow(Math.max(1, (double) chosen.size() / SIZES[1]), 2);
    int[] targets = picked((int) Math.ceil(most / effort));
    double[][] found = predict(targets, chosen.size(), progress);
    double[] errors = new double[order.length];
    Arrays.fill(errors, Double.NaN);
    double[] variances = errors.clone();
    for (int t = 0; t < targets.length; t++) {
      errors[order[targets[t]]] = found[t][0];
      variances[order[targets[t]]] = found[t][1];
    }
    return new CrossValidation(errors, variances, Optional.of(chosen));
  }

  /**
   * Through time every covariance orders the data in its own way. They are then picked as they were
   * given, so that rival models are scored on the same ones.
   */
  private int[] picked(int count) {
    if (problem.places().multivariate()) {
      return ofEachVariable(count);
    }
    int[] subset = RandomSubset.of(order.length, count);
    if (!problem.covariance().timed()) {
      return subset;
    }
    BitSet given = new BitSet();
    Arrays.stream(subset).forEach(given::set);
    return IntStream.range(0, order.length).filter(i -> given.get(order[i])).toArray();
  }

  /**
   * Returns the smallest neighbourhood that is close enough at the probes. Under the model, the
   * mean square of the gap between two predictions is the difference of their variances.
   */
  private CrossValidation.Neighbourhood neighbourhood() {
    int[] probes = ofEachVariable(PROBES);
    double[][] reference = predict(probes, REFERENCE_SIZE, share -> {});
    for (int size : SIZES) {
      double[][] found = predict(probes, size, share -> {});
      double excess =
          IntStream.range(0, probes.length)
              .mapToDouble(p -> found[p][1] / reference[p][1] - 1)
              .average()
              .orElseThrow();
      double error = Math.sqrt(Math.max(0, excess));
      if (error <= TOLERANCE || size == SIZES[SIZES.length - 1]) {
        return new CrossValidation.Neighbourhood(size, error);
      }
    }
    throw new IllegalStateException("the last size is always taken");
  }

  /** Picks as many data of each variable, since the scarce one is usually the one that matters. */
  private int[] ofEachVariable(int count) {
    List<int[]> variables = problem.places().byVariable(order.length);
    int each = (count - 1) / variables.size() + 1;
    return variables.stream()
        .flatMapToInt(own -> Arrays.stream(RandomSubset.of(own.length, each)).map(i -> own[i]))
        .toArray();
  }

  /** Returns the error and its variance for each of some data. */
  private double[][] predict(int[] targets, int size, DoubleConsumer progress) {
    List<NeighbourKriging> krigings =
        Stream.generate(() -> new NeighbourKriging(matrix())).limit(workers.count()).toList();
    double[][] found = new double[targets.length][];
    int perTask = targets.length > PROBES ? DATA_PER_TASK : 1;
    AtomicInteger done = new AtomicInteger();
    workers.run(
        (targets.length + perTask - 1) / perTask,
        (worker, task) -> {
          int to = Math.min(targets.length, (task + 1) * perTask);
          for (int t = task * perTask; t < to; t++) {
            found[t] =
                outcome(
                    targets[t],
                    krigings.get(worker).regress(targets[t], neighbours(targets[t], size)));
          }
          progress.accept((double) done.addAndGet(to - task * perTask) / targets.length);
        });
    return found;
  }

  private double[] outcome(int datum, Regression regression) {
    if (!(regression.variance() > 0)) {
      throw FullRank.refusal();
    }
    double variance = regression.variance();
    for (int j = 0; j < trend.count(); j++) {
      variance += Math.pow(unexplained(datum, regression, trend.basis(j)), 2);
    }
    return new double[] {unexplained(datum, regression, residuals), variance};
  }

  private static double unexplained(int datum, Regression regression, double[] values) {
    double rest = values[datum];
    for (int j = 0; j < regression.parents().length; j++) {
      rest -= regression.weights()[j] * values[regression.parents()[j]];
    }
    return rest;
  }

  private int[] neighbours(int datum, int size) {
    Set<Integer> chosen = new LinkedHashSet<>();
    IntPredicate allowed = other -> groups[other] != groups[datum] && !chosen.contains(other);
    Arrays.stream(search.amongFirst(order.length, datum, size / 2, allowed)).forEach(chosen::add);
    int count = order.length;
    for (int level = COARSE_LEVELS; level > 0; level--) {
      count = Math.min(order.length, Math.max(size, count / THINNING));
      Arrays.stream(search.amongFirst(count, datum, (size - chosen.size()) / level, allowed))
          .forEach(chosen::add);
    }
    return chosen.stream().mapToInt(other -> other).toArray();
  }
}
