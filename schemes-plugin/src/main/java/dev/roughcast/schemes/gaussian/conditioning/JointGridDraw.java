package dev.roughcast.schemes.gaussian.conditioning;

import dev.roughcast.api.Context;
import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.plan.Accuracy;
import dev.roughcast.api.plan.Memory;
import dev.roughcast.api.plan.Plan;
import dev.roughcast.api.plan.RandomStream;
import dev.roughcast.api.plan.Sampler;
import dev.roughcast.api.plan.Sampling;
import dev.roughcast.api.plan.Workers;
import dev.roughcast.api.scheme.Proposal;
import dev.roughcast.numerics.geometry.Places;
import dev.roughcast.numerics.kernel.JointCovariance;
import dev.roughcast.numerics.linear.CholeskyFactor;
import dev.roughcast.numerics.linear.CovarianceMatrix;
import dev.roughcast.numerics.linear.SymmetricMatrix;
import dev.roughcast.schemes.gaussian.CovarianceGap;
import dev.roughcast.schemes.gaussian.GaussianOffer;
import dev.roughcast.schemes.gaussian.WeightedSum;
import dev.roughcast.support.plan.BasicPlan;
import dev.roughcast.support.plan.ErrorFigure;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The unconditional draw of several variables at a large grid's nodes and then at the data, for
 * {@link JointConditioning}.
 *
 * <p>A scheme draws the grid without its nugget. As in {@link GridConditioning}, a datum between
 * nodes is its regression on a few nodes of its own variable, plus a residual that is taken as
 * independent of the grid. {@link #gap} is what that leaves out. The nugget is added last.
 */
final class JointGridDraw implements GaussianOffer {
  private final Proposal onGrid;
  private final Plan gridPlan;
  private final Places data;
  private final NodeRegressions nodes;
  private final int size;
  private final NodeCovariance[][] covariances;
  private final NodeRegressions.Regression[] regressions;
  private final CholeskyFactor residuals;
  private final SymmetricMatrix amongData;

  /**
   * Prepares the data's regressions on at most so many nodes.
   *
   * @param unconditional the variables on the grid, without their nugget
   */
  JointGridDraw(
      JointCovariance joint,
      UnconditionalField unconditional,
      Grid grid,
      Places data,
      int most,
      Context context) {
    this.data = data;
    onGrid = unconditional.offer();
    gridPlan = unconditional.plan();
    size = (int) grid.size();
    nodes = new NodeRegressions(grid, data.plain(), false);
    int count = joint.names().size();
    covariances = new NodeCovariance[count][count];
    for (int a = 0; a < count; a++) {
      for (int b = 0; b <= a; b++) {
        covariances[a][b] = NodeCovariance.of(joint.between(a, b), grid, Optional.empty());
        covariances[b][a] = covariances[a][b];
      }
    }
    context.requireMemory(
        24.0 * data.size() * data.size(), "the covariance of " + data.size() + " data");
    Workers workers = Workers.of(context);
    regressions = new NodeRegressions.Regression[data.size()];
    workers.run(
        data.size(),
        (worker, i) ->
            regressions[i] =
                nodes.regress(i, between(i, i), between(i, i).table().at(0, 0, 0), most));
    SymmetricMatrix predictions =
        SymmetricMatrix.stored(
            (a, b) -> regressions[a].covariance(between(a, b).table(), regressions[b]),
            data.size(),
            workers);
    SymmetricMatrix residual =
        SymmetricMatrix.stored(
            (a, b) ->
                nodes.onNode(a) || nodes.onNode(b)
                    ? 0
                    : model(a, b)
                        - predictedWith(a, b)
                        - predictedWith(b, a)
                        + predictions.at(a, b),
            data.size(),
            workers);
    int[] between = nodes.between();
    residuals = CholeskyFactor.of((a, b) -> residual.at(between[a], between[b]), between.length);
    amongData = (a, b) -> predictions.at(a, b) + residual.at(a, b) - model(a, b);
  }

  private NodeCovariance between(int a, int b) {
    return covariances[data.variable(a)][data.variable(b)];
  }

  private double model(int a, int b) {
    return data.between(between(a, b).withPoint(), a, b);
  }

  private double predictedWith(int a, int b) {
    return regressions[a].covariance(between(a, b).withPoint(), data, b);
  }

  @Override
  public Optional<CovarianceGap> gap() {
    int first = size * covariances.length;
    SymmetricMatrix entries =
        (a, b) -> {
          if (Math.max(a, b) < first) {
            return 0;
          }
          return Math.min(a, b) < first
              ? leak(Math.max(a, b) - first, Math.min(a, b))
              : amongData.at(a - first, b - first);
        };
    return gridPlan.accuracy().exact() ? Optional.of(CovarianceGap.of(entries)) : Optional.empty();
  }

  /** Returns the gap in the covariance of a datum with one variable at one node. */
  private double leak(int datum, int target) {
    NodeCovariance own = covariances[data.variable(datum)][target / size];
    double[] node = new double[3];
    nodes.grid().locate(target % size, node);
    return regressions[datum].covariance(own.table(), own.table().key(target % size))
        - own.withPoint()
            .at(data.x()[datum] - node[0], data.y()[datum] - node[1], data.z()[datum] - node[2]);
  }

  /** Where the gap is not known pair by pair, the figure must cover the data's part of it too. */
  private ErrorFigure statedError() {
    ErrorFigure grid =
        ErrorFigure.of(gridPlan.accuracy()).orElseGet(() -> ErrorFigure.probed(onGrid.error()));
    if (gridPlan.accuracy().exact()) {
      return grid;
    }
    double worst = 0;
    for (int a = 0; a < data.size(); a++) {
      for (int variable = 0; variable < covariances.length; variable++) {
        worst = Math.max(worst, Math.abs(leak(a, variable * size + nodes.nearestNode(a))));
      }
      worst = Math.max(worst, nodes.largestLeak(a, regressions[a], between(a, a)).size());
      for (int b = 0; b <= a; b++) {
        worst = Math.max(worst, Math.abs(amongData.at(a, b)));
      }
    }
    return grid.plus(ErrorFigure.probed(worst));
  }

  @Override
  public double cost() {
    return onGrid.cost();
  }

  @Override
  public double error() {
    return statedError().value();
  }

  @Override
  public boolean mayReach(double limit) {
    return true;
  }

  @Override
  public Plan plan() {
    Accuracy report =
        statedError()
            .addTo(
                Accuracy.of(gridPlan.accuracy().exact() && nodes.between().length == 0),
                Accuracy.MAX_COVARIANCE_ERROR);
    long values = (long) size * covariances.length + data.size();
    return new BasicPlan(
        gridPlan.scheme(),
        report,
        gridPlan
            .memory()
            .plus(
                new Memory(
                    residuals.bytes() + 8L * data.size() * data.size(), 8 * (values + size))),
        this::sampler);
  }

  private Sampler sampler(Sampling sampling) {
    Sampler grid = gridPlan.sampler(sampling);
    Sampler residual = residuals.sampler(sampling.stream("residuals"));
    RandomStream random = sampling.stream("shared nugget");
    int first = size * covariances.length;
    double[] values = new double[first + data.size()];
    List<double[]> nuggets = nuggetFactors();
    int[] source = nuggetSources();
    double[] normals = new double[nuggets.isEmpty() ? 0 : size + data.size()];
    return index -> {
      double[] drawn = grid.draw(index).field();
      System.arraycopy(drawn, 0, values, 0, first);
      for (int i = 0; i < data.size(); i++) {
        int from = data.variable(i) * size;
        values[first + i] =
            new WeightedSum(regressions[i].nodes(), regressions[i].weights())
                .over(node -> drawn[from + node]);
      }
      double[] rest = residual.draw(index).field();
      for (int b = 0; b < rest.length; b++) {
        values[first + nodes.between()[b]] += rest[b];
      }
      random.seek(index, 0, 0, 0);
      for (double[] weights : nuggets) {
        random.gaussians(normals, normals.length);
        addNugget(weights, normals, source, values);
      }
      return layer -> values;
    };
  }

  private void addNugget(double[] weights, double[] normals, int[] source, double[] values) {
    for (int variable = 0; variable < weights.length; variable++) {
      for (int node = 0; node < size; node++) {
        values[variable * size + node] += weights[variable] * normals[node];
      }
    }
    for (int i = 0; i < source.length; i++) {
      values[weights.length * size + i] += weights[data.variable(i)] * normals[source[i]];
    }
  }

  private List<double[]> nuggetFactors() {
    double[][] matrix = new double[covariances.length][];
    Arrays.setAll(
        matrix, a -> Arrays.stream(covariances[a]).mapToDouble(NodeCovariance::nugget).toArray());
    return new CovarianceMatrix(matrix).factors();
  }

  /** Data at one place share their normal numbers for the nugget, with any node that is there. */
  private int[] nuggetSources() {
    int[] place = data.plain().distinct().index();
    return IntStream.range(0, data.size())
        .map(i -> nodes.onNode(i) ? nodes.nearestNode(i) : size + place[i])
        .toArray();
  }
}
