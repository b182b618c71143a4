package dev.roughcast.schemes.gaussian.conditioning;

import dev.roughcast.api.Context;
import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.kernel.Covariance;
import dev.roughcast.api.plan.Accuracy;
import dev.roughcast.api.plan.Memory;
import dev.roughcast.api.plan.Plan;
import dev.roughcast.api.plan.Sampler;
import dev.roughcast.api.plan.Sampling;
import dev.roughcast.api.plan.Tolerance;
import dev.roughcast.api.plan.Workers;
import dev.roughcast.numerics.geometry.Places;
import dev.roughcast.numerics.kernel.LagEvaluator;
import dev.roughcast.numerics.kriging.Kriging;
import dev.roughcast.numerics.kriging.UnknownMean;
import dev.roughcast.numerics.linear.CholeskyFactor;
import dev.roughcast.numerics.linear.PivotedCholesky;
import dev.roughcast.numerics.linear.SymmetricMatrix;
import dev.roughcast.numerics.quadrature.SpatialFunction;
import dev.roughcast.schemes.fft.TunedFourier;
import dev.roughcast.schemes.gaussian.DenseLimit;
import dev.roughcast.schemes.gaussian.GaussianReport;
import dev.roughcast.schemes.gaussian.WeightedSum;
import dev.roughcast.schemes.gaussian.circulant.LatticeProduct;
import dev.roughcast.schemes.gaussian.circulant.SampledCovariance;
import dev.roughcast.support.plan.BasicPlan;
import dev.roughcast.support.plan.ErrorFigure;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.IntStream;

/**
 * The deviation from the kriged mean on a large grid.
 *
 * <p>A datum on a node is that node. One between nodes, or off the grid, is its regression on a few
 * nodes plus a residual; the residuals keep their joint law but are taken as independent of the
 * grid. That model is then conditioned exactly, and since its data are sums of nodes, kriging the
 * whole grid is one FFT. {@link ConditionalError} gives the gap to the true conditional covariance.
 */
final class GridConditioning {
  /**
   * More nodes are tried only if the covariance of the simulated data takes at most this many
   * evaluations.
   */
  private static final double MOST_EVALUATIONS = 1e9;

  /**
   * More nodes are tried until the tolerance is this many times the error, to leave room for the
   * scheme's.
   */
  private static final double HEADROOM = 10;

  private final KrigingTargets targets;
  private final NodeCovariance values;
  private final double pointVariance;
  private final SpatialFunction whole;
  private final double nugget;
  private final NodeRegressions nodes;
  private final Places data;
  private final Grid grid;
  private final double[] errors;
  private final UnknownMean mean;
  private final ConditioningBudget budget;
  private final Context context;

  /** Simulated data, and what they add to the error of the conditional covariance. */
  private record Approximation(SimulatedData data, ErrorFigure error) {}

  GridConditioning(
      Covariance covariance,
      KrigingTargets targets,
      NodeCovariance values,
      NodeRegressions nodes,
      double[] errors,
      UnknownMean mean,
      ConditioningBudget budget,
      Context context) {
    this.budget = budget;
    this.nodes = nodes;
    this.errors = errors;
    this.mean = mean;
    this.targets = targets;
    this.values = values;
    this.context = context;
    data = nodes.data();
    grid = nodes.grid();

    whole = new LagEvaluator(covariance, grid.dimension()).shared();
    nugget = values.nugget();
    pointVariance = whole.at(0, 0, 0) - covariance.nugget();
  }

  /**
   * Plans the deviation, given the field without its nugget and the true kriging.
   *
   * @param samplers makes the plan's sampler from that of the deviation
   */
  Plan plan(
      UnconditionalField unconditional,
      Kriging exact,
      Tolerance tolerance,
      BiFunction<DeviationSampler, Sampling, Sampler> samplers) {
    Plan drawn = unconditional.plan();
    Approximation chosen = choose(exact, tolerance);
    LatticeProduct product =
        new LatticeProduct(
            SampledCovariance.of(values.continuous(), grid, SampledCovariance.NEGLIGIBLE),
            new TunedFourier());
    Memory memory =
        drawn
            .memory()
            .plus(product.memory())
            .plus(
                new Memory(
                    exact.bytes() + chosen.data.kriging().bytes() + chosen.data.residuals().bytes(),
                    16 * grid.size()));
    return new BasicPlan(
        drawn.scheme(),
        accuracy(unconditional, chosen, exact, tolerance),
        memory,
        sampling ->
            samplers.apply(
                new DeviationSampler(
                    targets,
                    nodes,
                    chosen.data,
                    errors,
                    nugget,
                    drawn.sampler(sampling),
                    product.inPlace(sampling.workers()),
                    sampling),
                sampling));
  }

  /** Simulates the data from more and more nodes, until the error is small or the work too much. */
  private Approximation choose(Kriging exact, Tolerance tolerance) {
    List<Integer> counts = budget.nodeCounts();
    double aim = Math.min(tolerance.value(), GaussianReport.DEFAULT_TOLERANCE) / HEADROOM;
    Approximation best = approximate(counts.get(0), exact);
    for (int count : counts.subList(1, counts.size())) {
      double evaluations = Math.pow((double) nodes.between().length * count, 2) / 2;
      if (!(best.error.value() > aim) || evaluations > MOST_EVALUATIONS) {
        break;
      }
      Approximation next = approximate(count, exact);
      best = next.error.value() < best.error.value() ? next : best;
    }
    return best;
  }

  private Accuracy accuracy(
      UnconditionalField unconditional, Approximation chosen, Kriging exact, Tolerance tolerance) {
    double variance = values.variance();
    Accuracy report = unconditional.plan().accuracy().with(Accuracy.MODEL_VARIANCE, variance);
    Optional<Double> simulated = unconditional.simulatedVariance();
    if (simulated.isPresent()) {
      report = report.with(Accuracy.SIMULATED_VARIANCE, simulated.get() + nugget);
    }
    Accuracy accuracy =
        unconditional.conditionedReport(
            report,
            grid,
            new FromNodes(chosen.data.regressions(), chosen.data.kriging(), exact),
            chosen.error,
            variance,
            tolerance);
    return nodes.between().length == 0
        ? accuracy
        : chosen
            .error
            .addTo(accuracy.inexact(), "conditioningError")
            .note(
                "The conditional mean is exact. About it, data between nodes are simulated from"
                    + " nearby nodes; conditioningError is the resulting gap in the conditional"
                    + " covariance, and is part of maxCovarianceError.");
  }

  private Approximation approximate(int most, Kriging exact) {
    NodeRegressions.Regression[] regressions = new NodeRegressions.Regression[data.size()];
    Workers.of(context)
        .run(
            regressions.length,
            (worker, i) -> regressions[i] = nodes.regress(i, values, pointVariance, most));
    int[] between = nodes.between();
    if (between.length == 0) {
      return new Approximation(
          new SimulatedData(regressions, CholeskyFactor.of((a, b) -> 0, 0), exact),
          ErrorFigure.NONE);
    }
    context.requireMemory(
        24.0 * data.size() * data.size(), "the covariance of " + data.size() + " data");
    SymmetricMatrix sums = amongPredictions(regressions);
    SymmetricMatrix residual =
        SymmetricMatrix.stored(
            residualCovariance(regressions, sums), data.size(), Workers.of(context));

    double largest = Arrays.stream(between).mapToDouble(a -> residual.at(a, a)).max().orElse(0);
    CholeskyFactor residuals =
        PivotedCholesky.factor(
            (a, b) -> residual.at(between[a], between[b]),
            between.length,
            CholeskyFactor.NEGLIGIBLE * whole.at(0, 0, 0) / Math.max(largest, Double.MIN_NORMAL),
            between.length);
    DenseLimit.requireMemory(data.size(), context);
    Kriging kriging =
        new Kriging(
            (a, b) ->
                sums.at(a, b)
                    + residual.at(a, b)
                    + sharedNugget(a, nodes.onNode(b) ? nodes.nearestNode(b) : -1),
            errors,
            mean);
    ConditionalError error =
        new ConditionalError(grid, new FromNodes(regressions, kriging, exact), Optional.empty());
    return new Approximation(
        new SimulatedData(regressions, residuals, kriging), error.over(values.variance()));
  }

  /**
   * Returns the covariance of what the regressions leave of the data, given that of their
   * predictions.
   */
  private SymmetricMatrix residualCovariance(
      NodeRegressions.Regression[] regressions, SymmetricMatrix sums) {
    // A datum's own nugget goes with its residual, unless it shares a node's.
    return (a, b) ->
        nodes.onNode(a) || nodes.onNode(b)
            ? 0
            : data.between(whole, a, b)
                - regressions[a].covariance(values.withPoint(), data, b)
                - regressions[b].covariance(values.withPoint(), data, a)
                + sums.at(a, b);
  }

  /**
   * Returns the covariance among the data's predictions. With the data in the order of their nodes,
   * the pairs of one diagonal read the same few rows of the table, which then stay in the cache.
   */
  private SymmetricMatrix amongPredictions(NodeRegressions.Regression[] regressions) {
    int[] order =
        IntStream.range(0, data.size())
            .boxed()
            .sorted(Comparator.comparingInt(nodes::nearestNode))
            .mapToInt(Integer::intValue)
            .toArray();
    double[][] lower = new double[order.length][];
    Arrays.setAll(lower, a -> new double[a + 1]);
    Workers.of(context)
        .run(
            order.length,
            (worker, diagonal) -> {
              for (int i = diagonal; i < order.length; i++) {
                int a = Math.max(order[i], order[i - diagonal]);
                int b = Math.min(order[i], order[i - diagonal]);
                lower[a][b] = regressions[a].covariance(values.table(), regressions[b]);
              }
            });
    return (a, b) -> lower[Math.max(a, b)][Math.min(a, b)];
  }

  /** The nugget that a datum shares with a node. */
  private double sharedNugget(int datum, int node) {
    return nodes.nearestNode(datum) == node && nodes.onNode(datum) ? nugget : 0;
  }

  /** Conditioning with each datum simulated from nodes. */
  private final class FromNodes implements ConditionalError.Method {
    private final NodeRegressions.Regression[] regressions;
    private final Kriging used;
    private final Kriging exact;

    FromNodes(NodeRegressions.Regression[] regressions, Kriging used, Kriging exact) {
      this.regressions = regressions;
      this.used = used;
      this.exact = exact;
    }

    @Override
    public List<WeightedSum> data() {
      return Arrays.stream(regressions)
          .map(regression -> new WeightedSum(regression.nodes(), regression.weights()))
          .toList();
    }

    @Override
    public Kriging.Predictor used(int node) {
      long key = values.table().key(node);
      return used.predictor(
          i -> regressions[i].covariance(values.table(), key) + sharedNugget(i, node),
          targets.driftAt(node));
    }

    @Override
    public Optional<Kriging.Predictor> truth(int node) {
      Places both = Places.of(grid, new int[] {node}).followedBy(data);
      return Optional.of(
          exact.predictor(
              i -> both.between(values.withPoint(), 0, 1 + i) + sharedNugget(i, node),
              targets.driftAt(node)));
    }

    @Override
    public int probes() {
      return budget.probes();
    }

    @Override
    public Workers workers() {
      return Workers.of(context);
    }

    /**
     * To first order, the gap of two nodes is a datum's weight at one times its leak at the other.
     * So the data that leak most come first, each with its nearest node and the node that it leaks
     * to.
     */
    @Override
    public IntStream suspects() {
      // The sort ends in an array, or else every datum's lines would be searched, however few are
      // read.
      int[] leakiest =
          IntStream.range(0, data.size())
              .boxed()
              .sorted(Comparator.comparingDouble(i -> -regressions[i].leak().size()))
              .mapToInt(i -> i)
              .toArray();
      return Arrays.stream(leakiest)
          .flatMap(
              i ->
                  IntStream.of(
                      nodes.nearestNode(i), nodes.largestLeak(i, regressions[i], values).node()));
    }
  }
}
