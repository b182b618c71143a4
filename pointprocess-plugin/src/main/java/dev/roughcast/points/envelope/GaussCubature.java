package dev.roughcast.points.envelope;

import dev.roughcast.api.model.PointProcess;
import dev.roughcast.api.plan.Accuracy;
import dev.roughcast.numerics.quadrature.GaussRule;
import dev.roughcast.support.plan.ErrorFigure;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/**
 * An integral by Gauss rules on boxes.
 *
 * @param gap the sum over the boxes of the distance to the rule of one order less
 */
public record GaussCubature(double value, double gap) {
  /** The figure for the relative error of an expected count that comes from quadrature. */
  public static final String COUNT_ERROR = "expectedCountError";

  /** With this many boxes an edge crosses so many that their gaps cannot all be small by luck. */
  private static final int LEAST_CELLS = 2048;

  /** More nodes are spent on ripples and edges until the gap is this share of the integral. */
  private static final double SETTLED = 0.01;

  /** These take a few tenths of a second. */
  private static final double MOST_NODES = 4e6;

  private static final int HIGHEST_ORDER = 25;

  /** Integrates a function of three coordinates over an envelope's boxes. */
  public static GaussCubature of(ToDoubleFunction<double[]> f, RejectionEnvelope envelope) {
    List<AxisBox> cells = envelope.cells(LEAST_CELLS);
    GaussCubature integral = of(f, cells.stream(), 4);
    int dimension = cells.isEmpty() ? 1 : cells.get(0).dimension();
    for (int order = 7;
        integral.gap > SETTLED * Math.abs(integral.value)
            && order <= HIGHEST_ORDER
            && cells.size() * Math.pow(order, dimension) <= MOST_NODES;
        order = 2 * order - 1) {
      integral = of(f, cells.stream(), order);
    }
    return integral;
  }

  /** Integrates it over some boxes, with this many nodes along each side, at least 2. */
  public static GaussCubature of(ToDoubleFunction<double[]> f, Stream<AxisBox> cells, int order) {
    GaussRule fine = GaussRule.of(order);
    GaussRule coarse = GaussRule.of(order - 1);
    double[] sums = new double[2];
    cells.forEachOrdered(
        cell -> {
          double value = gauss(f, cell, fine);
          sums[0] += value;
          sums[1] += Math.abs(value - gauss(f, cell, coarse));
        });
    return new GaussCubature(sums[0], sums[1]);
  }

  private static double gauss(ToDoubleFunction<double[]> f, AxisBox cell, GaussRule rule) {
    int order = rule.nodes().length;
    double[] place = new double[3];
    double sum = 0;
    for (int node = (int) Math.pow(order, cell.dimension()) - 1; node >= 0; node--) {
      double weight = 1;
      for (int axis = 0, rest = node; axis < cell.dimension(); axis++, rest /= order) {
        place[axis] = cell.at(axis, rule.nodes()[rest % order]);
        weight *= rule.weights()[rest % order];
      }
      sum += weight * f.applyAsDouble(place);
    }
    return sum * cell.volume();
  }

  /** Returns the integral of a multiple of the function. */
  public GaussCubature times(double factor) {
    return new GaussCubature(factor * value, factor * gap);
  }

  /** Returns a report with this as the expected count, and its relative error. */
  public Accuracy asCount(Accuracy accuracy) {
    return ErrorFigure.probed(gap == 0 ? 0 : gap / Math.max(value, gap))
        .addTo(accuracy.with(PointProcess.EXPECTED_COUNT, value), COUNT_ERROR);
  }
}
