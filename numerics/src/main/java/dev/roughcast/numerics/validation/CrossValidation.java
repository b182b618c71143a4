package dev.roughcast.numerics.validation;

import dev.roughcast.api.plan.Workers;
import java.util.Arrays;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.DoubleConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Each datum as it is kriged without itself, or without its group. The covariance is held fixed.
 *
 * @param errors each observed value less its prediction; NaN if the other data cannot predict it,
 *     as when it alone determines a term of the drift, or if it was not among those picked from
 *     many
 * @param variances the variance that the model gives each error, with the datum's own measurement
 *     error
 * @param neighbourhood what each datum was kriged from, unless that was all the others
 */
public record CrossValidation(
    double[] errors, double[] variances, Optional<Neighbourhood> neighbourhood) {
  /** The closed form takes a few seconds for this many data, and its work grows with their cube. */
  public static final int MOST_EXACT = 3000;

  /**
   * This many predictions give the rmse to about 0.5%, which is enough for a fit to check itself.
   */
  private static final int USUAL_PREDICTIONS = 20_000;

  /**
   * The data from which each one is kriged.
   *
   * @param error the root mean square of the gap to a far larger neighbourhood's predictions at
   *     some probes, in kriging standard deviations
   */
  public record Neighbourhood(int size, double error) {}

  /** Leaves out one datum at a time; of very many data, only enough to give the scores. */
  public static CrossValidation leaveOneOut(KrigingProblem problem, Workers workers) {
    return leaveGroupsOut(problem, IntStream.range(0, problem.size()).toArray(), workers);
  }

  /** The same for one group at a time, given the number of each datum's group. */
  public static CrossValidation leaveGroupsOut(
      KrigingProblem problem, int[] groups, Workers workers) {
    return leaveGroupsOut(problem, groups, USUAL_PREDICTIONS, workers, share -> {});
  }

  /**
   * The same, with a stated effort.
   *
   * @param most the number of data to predict, if they are too many for the closed form; it is
   *     lowered where each needs a large neighbourhood
   * @param progress is told the share that is done, by any thread
   */
  public static CrossValidation leaveGroupsOut(
      KrigingProblem problem, int[] groups, int most, Workers workers, DoubleConsumer progress) {
    return problem.size() <= MOST_EXACT
        ? new ClosedFormValidation(problem, workers).leaveOut(members(groups), workers)
        : new LocalValidation(problem, groups, workers).leaveOut(most, progress);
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

  /** Returns a datum's error in its own standard deviations. */
  public double z(int datum) {
    return errors[datum] / Math.sqrt(variances[datum]);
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

  /** Returns the part of a cokriging's result that belongs to some data, times their unit. */
  public CrossValidation select(int[] data, double unit) {
    return new CrossValidation(
        Arrays.stream(data).mapToDouble(i -> unit * errors[i]).toArray(),
        Arrays.stream(data).mapToDouble(i -> unit * unit * variances[i]).toArray(),
        neighbourhood);
  }
}
