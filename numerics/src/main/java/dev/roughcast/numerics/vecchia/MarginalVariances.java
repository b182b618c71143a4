package dev.roughcast.numerics.vecchia;

import dev.roughcast.api.plan.Workers;
import dev.roughcast.numerics.linear.Vectors;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The variances of a {@link VecchiaFactor}'s places, where its correlations die out quickly, as
 * those given data do. Not thread-safe.
 *
 * <p>A place is a sum of the independent rests of its ancestors. These are followed back for some
 * neighbouring places at a time, and an ancestor that carries next to nothing of any of them is
 * dropped.
 */
public final class MarginalVariances {
  /**
   * The places that are followed together: enough for vector instructions, and few enough to share
   * most ancestors.
   */
  private static final int BATCH = 32;

  private static final int BATCHES_PER_TASK = 64;

  /**
   * An ancestor is dropped if it carries less than this share of each place's standard deviation.
   * The errors mostly cancel.
   */
  private static final double NEGLIGIBLE = 1e-3;

  /**
   * That needs each standard deviation within a factor of two or so, which this many draws give.
   */
  private static final int ROUGH_DRAWS = 8;

  private final VecchiaFactor factor;
  private final double[] rough;
  private final BitSet waiting;

  /**
   * For a waiting place, its weight in each place of the batch, over that one's rough deviation.
   */
  private final double[] @Nullable [] rows;

  private final ArrayDeque<double[]> spare = new ArrayDeque<>();

  private MarginalVariances(VecchiaFactor factor, double[] rough) {
    this.factor = factor;
    this.rough = rough;
    waiting = new BitSet(factor.size() + 1);
    // A last bit that stays set spares the set a search for its highest one at every clearing.
    waiting.set(factor.size());
    rows = new double[factor.size()][];
  }

  /** Returns the variance of each wanted place, and 0 for the others. */
  public static double[] of(VecchiaFactor factor, BitSet wanted, Workers workers) {
    double[] rough = roughDeviations(factor);
    int[] places = wanted.stream().filter(place -> rough[place] > 0).toArray();
    double[] variances = new double[factor.size()];
    List<MarginalVariances> own =
        Stream.generate(() -> new MarginalVariances(factor, rough)).limit(workers.count()).toList();
    int perTask = BATCH * BATCHES_PER_TASK;
    workers.run(
        (places.length + perTask - 1) / perTask,
        (worker, task) -> {
          int end = Math.min(places.length, (task + 1) * perTask);
          for (int from = task * perTask; from < end; from += BATCH) {
            own.get(worker)
                .follow(Arrays.copyOfRange(places, from, Math.min(end, from + BATCH)), variances);
          }
        });
    return variances;
  }

  private static double[] roughDeviations(VecchiaFactor factor) {
    SplittableRandom random = new SplittableRandom(1);
    double[] squares = new double[factor.size()];
    double[] draw = new double[factor.size()];
    for (int count = 0; count < ROUGH_DRAWS; count++) {
      Arrays.setAll(draw, place -> random.nextBoolean() ? 1 : -1);
      factor.correlate(draw);
      Arrays.setAll(squares, place -> squares[place] + draw[place] * draw[place] / ROUGH_DRAWS);
    }
    Arrays.setAll(squares, place -> Math.max(factor.deviation(place), Math.sqrt(squares[place])));
    return squares;
  }

  private void follow(int[] places, double[] variances) {
    for (int column = 0; column < places.length; column++) {
      row(places[column])[column] = 1 / rough[places[column]];
    }
    double[] sums = new double[BATCH];
    for (int place = places[places.length - 1]; place >= 0; place = waiting.previousSetBit(place)) {
      double[] row = row(place);
      if (matters(row, NEGLIGIBLE / rough[place])) {
        double rest = factor.deviation(place) * factor.deviation(place);
        for (int column = 0; column < BATCH; column++) {
          sums[column] += rest * row[column] * row[column];
        }
        int[] parents = factor.parents(place);
        double[] weights = factor.weights(place);
        for (int j = 0; j < parents.length; j++) {
          if (rough[parents[j]] > 0) {
            Vectors.addScaled(row(parents[j]), row, weights[j], BATCH);
          }
        }
      }
      Arrays.fill(row, 0);
      spare.push(row);
      rows[place] = null;
      waiting.clear(place);
    }
    for (int column = 0; column < places.length; column++) {
      variances[places[column]] = sums[column] * rough[places[column]] * rough[places[column]];
    }
  }

  private static boolean matters(double[] row, double least) {
    for (double weight : row) {
      if (Math.abs(weight) > least) {
        return true;
      }
    }
    return false;
  }

  private double[] row(int place) {
    double[] row = rows[place];
    if (row == null) {
      row = spare.isEmpty() ? new double[BATCH] : spare.pop();
      rows[place] = row;
      waiting.set(place);
    }
    return row;
  }
}
