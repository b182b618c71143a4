package dev.roughcast.numerics.quadrature;

import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;

/**
 * A Gauss-Legendre rule on [0, 1]. The arrays are shared: do not change them.
 *
 * @param nodes increasing
 * @param weights adding up to 1
 */
public record GaussRule(double[] nodes, double[] weights) {
  private static final GaussIntegratorFactory FACTORY = new GaussIntegratorFactory();
  private static final Map<Integer, GaussRule> RULES = new ConcurrentHashMap<>();

  /** Returns the rule with this many nodes. */
  public static GaussRule of(int order) {
    return RULES.computeIfAbsent(order, GaussRule::compute);
  }

  private static GaussRule compute(int order) {
    GaussIntegrator rule = FACTORY.legendre(order, 0, 1);
    double[] nodes = new double[order];
    double[] weights = new double[order];
    Arrays.setAll(nodes, rule::getPoint);
    Arrays.setAll(weights, rule::getWeight);
    return new GaussRule(nodes, weights);
  }

  /** Returns the rule's value for the integral from {@code from} to {@code to}. */
  public double integrate(DoubleUnaryOperator f, double from, double to) {
    double sum = 0;
    for (int i = 0; i < nodes.length; i++) {
      sum += weights[i] * f.applyAsDouble(from + nodes[i] * (to - from));
    }
    return sum * (to - from);
  }
}
