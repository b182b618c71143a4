package dev.roughcast.schemes.gaussian.conditioning;

import dev.roughcast.api.Context;
import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.kernel.Covariance;
import dev.roughcast.api.plan.Accuracy;
import dev.roughcast.api.plan.Memory;
import dev.roughcast.api.plan.Plan;
import dev.roughcast.api.plan.RandomStream;
import dev.roughcast.api.plan.Sampler;
import dev.roughcast.api.plan.Sampling;
import dev.roughcast.api.plan.Tolerance;
import dev.roughcast.numerics.geometry.Places;
import dev.roughcast.numerics.kernel.LagEvaluator;
import dev.roughcast.numerics.kernel.WithoutNugget;
import dev.roughcast.numerics.kriging.Kriging;
import dev.roughcast.numerics.linear.CholeskyFactor;
import dev.roughcast.numerics.linear.PivotedCholesky;
import dev.roughcast.numerics.linear.SymmetricMatrix;
import dev.roughcast.schemes.fft.TunedFourier;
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
import java.util.function.Consumer;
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
  /** A higher rung is tried only if the covariance of the simulated data takes at most this. */
  private static final double MOST_EVALUATIONS = 1e9;

  private final Covariance continuous;
  private final LagEvaluator signal;
  private final LagEvaluator whole;
  private final double nugget;
  private final NodeRegressions nodes;
  private final Places data;
  private final Grid grid;
  private final double[] errors;
  private final boolean ordinary;
  private final ConditioningBudget effort;
  private final Context context;

  private record Approximation(
      NodeRegressions.Fit[] fits, CholeskyFactor residuals, Kriging kriging, ErrorFigure error) {}

  GridConditioning(
      Covariance covariance,
      NodeRegressions nodes,
      double[] errors,
      boolean ordinary,
      ConditioningBudget effort,
      Context context) {
    this.effort = effort;
    this.nodes = nodes;
    this.errors = errors;
    this.ordinary = ordinary;
    this.context = context;
    data = nodes.data();
    grid = nodes.grid();
    continuous = new WithoutNugget(covariance);
    signal = new LagEvaluator(continuous, grid.dimension());
    whole = new LagEvaluator(covariance, grid.dimension());
    nugget = covariance.nugget();
  }

  /** Plans the deviation, given the field without its nugget and the true kriging. */
  Plan plan(FreeDraw draw, Kriging exact, Tolerance tolerance) {
    Plan free = draw.plan();
    List<Integer> ladder = effort.ladder();
    Approximation best = approximate(ladder.get(0), exact);
    for (int rung = 1;
        rung < ladder.size()
            && best.error.value()
                > Math.min(tolerance.value(), GaussianReport.DEFAULT_TOLERANCE) / 10
            && Math.pow((double) nodes.between().length * ladder.get(rung), 2) / 2
                <= MOST_EVALUATIONS;
        rung++) {
      Approximation next = approximate(ladder.get(rung), exact);
      best = next.error.value() < best.error.value() ? next : best;
    }
    Approximation chosen = best;
    LatticeProduct product =
        new LatticeProduct(
            SampledCovariance.of(continuous, grid, SampledCovariance.NEGLIGIBLE),
            new TunedFourier());
    Memory memory =
        free.memory()
            .plus(product.memory())
            .plus(
                new Memory(
                    exact.bytes() + chosen.kriging.bytes() + chosen.residuals.bytes(),
                    16 * grid.size()));
    return new BasicPlan(
        free.scheme(),
        accuracy(draw, chosen, exact, tolerance),
        memory,
        sampling ->
            sampler(chosen, free.sampler(sampling), product.inPlace(sampling.workers()), sampling));
  }

  private Accuracy accuracy(
      FreeDraw draw, Approximation chosen, Kriging exact, Tolerance tolerance) {
    double variance = whole.at(0, 0, 0);
    Accuracy free = draw.plan().accuracy().with(Accuracy.MODEL_VARIANCE, variance);
    if (free.figures().get(Accuracy.SIMULATED_VARIANCE) instanceof Double simulated) {
      free = free.with(Accuracy.SIMULATED_VARIANCE, simulated + nugget);
    }
    Accuracy accuracy =
        draw.conditioned(
            free,
            grid,
            new FromNodes(chosen.fits, chosen.kriging, exact),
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
    NodeRegressions.Fit[] fits = new NodeRegressions.Fit[data.size()];
    Arrays.setAll(fits, i -> nodes.fit(i, signal, most));
    int[] between = nodes.between();
    if (between.length == 0) {
      return new Approximation(
          fits, CholeskyFactor.of((a, b) -> 0, 0, context), exact, ErrorFigure.NONE);
    }
    context.requireMemory(
        24.0 * data.size() * data.size(), "the covariance of " + data.size() + " data");
    double[][] predicted = new double[data.size()][];
    Arrays.setAll(
        predicted,
        a -> IntStream.rangeClosed(0, a).mapToDouble(b -> covariance(fits[a], fits[b])).toArray());
    SymmetricMatrix sums = (a, b) -> predicted[Math.max(a, b)][Math.min(a, b)];
    // A datum's own nugget goes with its residual, unless it shares a node's.
    SymmetricMatrix residual =
        (a, b) ->
            nodes.onNode(a) || nodes.onNode(b)
                ? 0
                : data.between(whole, a, b)
                    - fits[a].covariance(signal, data, b)
                    - fits[b].covariance(signal, data, a)
                    + sums.at(a, b);
    double[][] left = new double[data.size()][];
    Arrays.setAll(
        left, a -> IntStream.rangeClosed(0, a).mapToDouble(b -> residual.at(a, b)).toArray());
    SymmetricMatrix stored = (a, b) -> left[Math.max(a, b)][Math.min(a, b)];
    double largest = Arrays.stream(between).mapToDouble(a -> stored.at(a, a)).max().orElse(0);
    CholeskyFactor residuals =
        PivotedCholesky.factor(
            (a, b) -> stored.at(between[a], between[b]),
            between.length,
            CholeskyFactor.NEGLIGIBLE * whole.at(0, 0, 0) / Math.max(largest, Double.MIN_NORMAL),
            between.length);
    Kriging kriging =
        new Kriging(
            (a, b) ->
                sums.at(a, b)
                    + stored.at(a, b)
                    + shared(a, nodes.onNode(b) ? nodes.nearestNode(b) : -1),
            errors,
            ordinary,
            context);
    ConditionalError error =
        new ConditionalError(grid, new FromNodes(fits, kriging, exact), Optional.empty());
    return new Approximation(fits, residuals, kriging, error.over(whole.at(0, 0, 0)));
  }

  private double covariance(NodeRegressions.Fit a, NodeRegressions.Fit b) {
    double sum = 0;
    for (int j = 0; j < b.nodes().length; j++) {
      sum += b.weights()[j] * a.covariance(signal, b.places(), j);
    }
    return sum;
  }

  /** The nugget that a datum shares with a node. */
  private double shared(int datum, int node) {
    return nodes.nearestNode(datum) == node && nodes.onNode(datum) ? nugget : 0;
  }

  /** Conditioning with each datum simulated from nodes. */
  private final class FromNodes implements ConditionalError.Method {
    private final NodeRegressions.Fit[] fits;
    private final Kriging used;
    private final Kriging exact;

    FromNodes(NodeRegressions.Fit[] fits, Kriging used, Kriging exact) {
      this.fits = fits;
      this.used = used;
      this.exact = exact;
    }

    @Override
    public List<WeightedSum> data() {
      return Arrays.stream(fits).map(fit -> new WeightedSum(fit.nodes(), fit.weights())).toList();
    }

    @Override
    public Kriging.Predictor used(int node) {
      Places place = Places.of(grid, new int[] {node});
      return used.predictor(i -> fits[i].covariance(signal, place, 0) + shared(i, node));
    }

    @Override
    public Optional<Kriging.Predictor> truth(int node) {
      Places both = Places.of(grid, new int[] {node}).followedBy(data);
      return Optional.of(exact.predictor(i -> both.between(whole, 0, 1 + i)));
    }

    @Override
    public int visits() {
      return effort.visits();
    }

    /**
     * To first order, the gap of two nodes is a datum's weight at one times its leak at the other.
     * So the data that leak most come first, each with its nearest node and the node that it leaks
     * to.
     */
    @Override
    public IntStream suspects() {
      return IntStream.range(0, data.size())
          .boxed()
          .sorted(Comparator.comparingDouble(i -> -fits[i].leak().size()))
          .mapToInt(i -> i)
          .flatMap(
              i ->
                  IntStream.of(nodes.nearestNode(i), nodes.largestLeak(i, fits[i], signal).node()));
    }
  }

  private Sampler sampler(
      Approximation model, Sampler free, Consumer<double[]> product, Sampling sampling) {
    RandomStream random = sampling.stream("nugget and error");
    Sampler residuals = model.residuals.sampler(sampling.stream("residuals"));
    double[] values = new double[(int) grid.size()];
    double[] kriged = new double[values.length];
    return index -> {
      double[] drawn = free.draw(index).field();
      double[] simulated = new double[data.size()];
      random.seek(index, 0, 0, 0);
      random.gaussians(simulated, simulated.length);
      random.gaussians(values, nugget > 0 ? values.length : 0);
      double deviation = Math.sqrt(nugget);
      Arrays.setAll(values, i -> drawn[i] + (nugget > 0 ? deviation * values[i] : 0));
      for (int i = 0; i < simulated.length; i++) {
        NodeRegressions.Fit fit = model.fits[i];
        double[] source = nodes.onNode(i) ? values : drawn;
        simulated[i] *= Math.sqrt(errors[i]);
        for (int j = 0; j < fit.nodes().length; j++) {
          simulated[i] += fit.weights()[j] * source[fit.nodes()[j]];
        }
      }
      double[] residual = residuals.draw(index).field();
      for (int b = 0; b < residual.length; b++) {
        simulated[nodes.between()[b]] += residual[b];
      }

      Kriging.Surface surface = model.kriging.fit(simulated);
      Arrays.fill(kriged, 0);
      for (int i = 0; i < simulated.length; i++) {
        NodeRegressions.Fit fit = model.fits[i];
        for (int j = 0; j < fit.nodes().length; j++) {
          kriged[fit.nodes()[j]] += fit.weights()[j] * surface.weights()[i];
        }
        values[nodes.nearestNode(i)] -= shared(i, nodes.nearestNode(i)) * surface.weights()[i];
      }
      product.accept(kriged);
      Arrays.setAll(values, i -> values[i] - kriged[i] - surface.level());
      return layer -> values;
    };
  }
}
