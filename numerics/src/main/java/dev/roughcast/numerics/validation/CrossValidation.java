package dev.roughcast.numerics.validation;

import dev.roughcast.api.plan.Workers;
import java.util.Arrays;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Each datum as it is kriged without itself, or without its group. The covariance is held fixed.
 *
 * @param errors each observed value less its prediction; NaN if the other data cannot predict it,
 *     as when it alone determines a term of the drift
 * @param variances the variance that the model gives each error, with the datum's own measurement
 *     error
 */
public record CrossValidation(double[] errors, double[] variances) {
  /** Leaves out one datum at a time. */
  public static CrossValidation leaveOneOut(KrigingProblem problem, Workers workers) {
    return leaveGroupsOut(problem, IntStream.range(0, problem.size()).toArray(), workers);
  }

  /** Leaves out one group at a time, given the number of each datum's group. */
  public static CrossValidation leaveGroupsOut(
      KrigingProblem problem, int[] groups, Workers workers) {
    return new ClosedFormValidation(problem, workers).leaveOut(members(groups), workers);
  }

  /** Returns the data of each group. */
  static int[][] members(int[] groups) {
    return IntStream.range(0, groups.length)
        .boxed()
        .collect(Collectors.groupingBy(i -> groups[i], TreeMap::new, Collectors.toList()))
        .values()
        .stream()
        .map(group -> group.stream().mapToInt(i -> i).toArray())
        .toArray(int[][]::new);
  }

  /** Returns the data that have a prediction. */
  public int[] predicted() {
    return IntStream.range(0, errors.length).filter(i -> !Double.isNaN(errors[i])).toArray();
  }

  /** Returns the scores of the data that have a prediction. */
  public PredictionScores scores() {
    int[] predicted = predicted();
    return PredictionScores.of(
        Arrays.stream(predicted).mapToDouble(i -> errors[i]).toArray(),
        Arrays.stream(predicted).mapToDouble(i -> variances[i]).toArray());
  }
}
