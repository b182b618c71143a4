package dev.roughcast.schemes.gaussian.conditioning;

import static java.util.Objects.requireNonNull;

import dev.roughcast.api.error.InputException;
import dev.roughcast.numerics.geometry.Places;
import dev.roughcast.numerics.geometry.StackedDomain;
import dev.roughcast.numerics.kernel.JointCovariance;
import dev.roughcast.numerics.kriging.GeneralisedLeastSquares;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;

/**
 * Joins the measurements of several variables into those of one field, whose places each have a
 * variable. Each measured variable has a constant and the drift's formulas as terms of its own,
 * which are 0 for the others.
 */
public final class JointMeasurements {
  private JointMeasurements() {}

  /**
   * Joins some measurements, each less its known mean and over its standard deviation.
   *
   * @param parts by variable, in order
   */
  public static Measurements of(SortedMap<Integer, Measurements> parts, JointCovariance joint) {
    int size = parts.values().stream().mapToInt(Measurements::size).sum();
    KrigingMethod.requireWithinLimit(size);
    int[] variables = new int[size];
    double[] values = new double[size];
    double[] errors = new double[size];
    List<double[]> terms = new ArrayList<>();
    Set<String> warnings = new LinkedHashSet<>();
    int from = 0;
    for (int variable : parts.keySet()) {
      Measurements own = requireNonNull(parts.get(variable));
      requireEstimable(own, joint.names().get(variable));
      double deviation = joint.deviation(variable);
      for (int i = 0; i < own.size(); i++) {
        variables[from + i] = variable;
        values[from + i] = own.values()[i] / deviation;
        errors[from + i] = own.errors()[i] / deviation / deviation;
      }
      terms.addAll(padded(own.terms(), from, own.size(), size));
      own.warnings()
          .forEach(warning -> warnings.add("for " + joint.names().get(variable) + ", " + warning));
      from += own.size();
    }
    return new Measurements(
        parts.values().stream()
            .map(Measurements::places)
            .reduce(Places::followedBy)
            .orElseThrow()
            .ofVariables(variables),
        values,
        errors,
        List.copyOf(warnings),
        parts.values().iterator().next().drift(),
        terms.toArray(double[][]::new));
  }

  /** A refusal from the joint system could not say whose term is at fault. */
  private static void requireEstimable(Measurements own, String name) {
    try {
      var unused = new GeneralisedLeastSquares(own.unknownMean(true), own.size(), double[]::clone);
    } catch (InputException refusal) {
      throw refusal.withProblem("for " + name + ", " + refusal.problem());
    }
  }

  /** Returns the constant and some terms, each within a longer array of zeros. */
  private static List<double[]> padded(double[][] terms, int from, int count, int size) {
    double[][] all = new double[1 + terms.length][size];
    Arrays.fill(all[0], from, from + count, 1);
    for (int term = 0; term < terms.length; term++) {
      System.arraycopy(terms[term], 0, all[1 + term], from, count);
    }
    return Arrays.asList(all);
  }

  /** Returns the variables that joint measurements have, in order. */
  static int[] measured(Measurements joint) {
    return Arrays.stream(joint.places().variables()).distinct().toArray();
  }

  /** Returns every variable at every place as the targets of cokriging. */
  public static KrigingTargets targets(StackedDomain domain, Measurements joint, boolean ordinary) {
    List<double[]> terms = new ArrayList<>();
    if (ordinary) {
      double[][] drift = joint.drift().on(domain.places());
      int count = (int) domain.places().size();
      for (int variable : measured(joint)) {
        terms.addAll(padded(drift, variable * count, count, (int) domain.size()));
      }
    }
    return new KrigingTargets(domain, Optional.empty(), terms.toArray(double[][]::new));
  }
}
