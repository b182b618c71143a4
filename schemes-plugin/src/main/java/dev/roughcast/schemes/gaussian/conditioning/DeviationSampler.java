package dev.roughcast.schemes.gaussian.conditioning;

import dev.roughcast.api.plan.RandomStream;
import dev.roughcast.api.plan.Sample;
import dev.roughcast.api.plan.Sampler;
import dev.roughcast.api.plan.Sampling;
import dev.roughcast.numerics.kriging.Kriging;
import java.util.Arrays;
import java.util.function.Consumer;

/**
 * Draws what {@link GridConditioning} plans: an unconditional field less the kriging of its own
 * data.
 */
final class DeviationSampler implements Sampler {
  private final KrigingTargets targets;
  private final NodeRegressions nodes;
  private final SimulatedData model;
  private final double[] errors;
  private final double nugget;
  private final Sampler continuous;
  private final Consumer<double[]> timesCovariance;
  private final RandomStream random;
  private final Sampler residuals;
  private final double[] values;
  private final double[] kriged;

  /**
   * Prepares one thread's workspace.
   *
   * @param errors the variances of the measurements' errors
   * @param continuous draws the unconditional field without its nugget
   * @param timesCovariance multiplies values on the grid by that field's covariance matrix, in
   *     place
   */
  DeviationSampler(
      KrigingTargets targets,
      NodeRegressions nodes,
      SimulatedData model,
      double[] errors,
      double nugget,
      Sampler continuous,
      Consumer<double[]> timesCovariance,
      Sampling sampling) {
    this.targets = targets;
    this.nodes = nodes;
    this.model = model;
    this.errors = errors;
    this.nugget = nugget;
    this.continuous = continuous;
    this.timesCovariance = timesCovariance;
    random = sampling.stream("nugget and error");
    residuals = model.residuals().sampler(sampling.stream("residuals"));
    values = new double[(int) nodes.grid().size()];
    kriged = new double[values.length];
  }

  @Override
  public Sample draw(long index) {
    draw(index, new double[errors.length]);
    return layer -> values;
  }

  /**
   * Draws the deviation, plus the terms that the data on nodes have in a kriged surface.
   *
   * @param added the surface's weight for each datum
   */
  double[] draw(long index, double[] added) {
    double[] drawn = continuous.draw(index).field();
    double[] normals = new double[errors.length];
    random.seek(index, 0, 0, 0);
    random.gaussians(normals, normals.length);
    random.gaussians(values, nugget > 0 ? values.length : 0);
    double deviation = Math.sqrt(nugget);
    Arrays.setAll(values, i -> drawn[i] + (nugget > 0 ? deviation * values[i] : 0));
    Kriging.Surface surface =
        model.kriging().surface(measure(drawn, normals, residuals.draw(index).field()));
    for (int i = 0; i < added.length; i++) {
      surface.weights()[i] -= nodes.onNode(i) ? added[i] : 0;
    }
    subtract(surface);
    return values;
  }

  /**
   * Returns what the measurements would have been on this draw, given a normal number for each
   * one's error.
   */
  private double[] measure(double[] drawn, double[] normals, double[] residual) {
    double[] simulated = new double[normals.length];
    for (int i = 0; i < simulated.length; i++) {
      NodeRegressions.Regression regression = model.regressions()[i];
      double[] source = nodes.onNode(i) ? values : drawn;
      simulated[i] = normals[i] * Math.sqrt(errors[i]);
      for (int j = 0; j < regression.nodes().length; j++) {
        simulated[i] += regression.weights()[j] * source[regression.nodes()[j]];
      }
    }
    for (int b = 0; b < residual.length; b++) {
      simulated[nodes.between()[b]] += residual[b];
    }
    return simulated;
  }

  /**
   * Takes a kriged surface off the values. Its weights are spread onto the nodes, so one product
   * gives it everywhere.
   */
  private void subtract(Kriging.Surface surface) {
    Arrays.fill(kriged, 0);
    for (int i = 0; i < errors.length; i++) {
      NodeRegressions.Regression regression = model.regressions()[i];
      for (int j = 0; j < regression.nodes().length; j++) {
        kriged[regression.nodes()[j]] += regression.weights()[j] * surface.weights()[i];
      }
      values[nodes.nearestNode(i)] -= (nodes.onNode(i) ? nugget : 0) * surface.weights()[i];
    }
    timesCovariance.accept(kriged);
    Arrays.setAll(values, i -> values[i] - kriged[i]);
    targets.addTrend(surface, -1, values);
  }
}
