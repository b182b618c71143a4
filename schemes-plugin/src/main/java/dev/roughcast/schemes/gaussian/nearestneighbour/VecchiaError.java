package dev.roughcast.schemes.gaussian.nearestneighbour;

import dev.roughcast.numerics.geometry.OrderStatistics;
import dev.roughcast.numerics.linear.SymmetricMatrix;
import dev.roughcast.schemes.gaussian.CovarianceGap;
import dev.roughcast.schemes.gaussian.WeightedSum;
import dev.roughcast.support.plan.ErrorFigure;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** The gap between a sequence's covariance and its model's. Not thread-safe. */
final class VecchiaError {
  /** Up to this many places every pair is computed, which takes about a second. */
  private static final int EVERY_PAIR = 6000;

  /** A hunt starts from this many places for each of its three reasons to suspect a place. */
  private static final int SUSPECTS = 96;

  /** It then follows the worst that it has seen this many times, and this many places each time. */
  private static final int ROUNDS = 6;

  private static final int FOLLOWED = 32;

  private final SimulationSequence sequence;
  private final SymmetricMatrix model;

  /** The largest gap seen so far at each place. */
  private final double[] worst;

  private final boolean[] probed;

  /** Prepares to compare a sequence with the covariance, without its nugget, among its places. */
  VecchiaError(SimulationSequence sequence, SymmetricMatrix model) {
    this.sequence = sequence;
    this.model = model;
    worst = new double[sequence.size()];
    probed = new boolean[sequence.size()];
  }

  /** Returns the largest gap, as a share of a variance. */
  ErrorFigure over(double variance) {
    return sequence.size() <= EVERY_PAIR
        ? ErrorFigure.exact(everyPair() / variance)
        : ErrorFigure.probed(hunt() / variance);
  }

  /** Returns the largest gap among all pairs of places. */
  double everyPair() {
    for (int from = 0; from < sequence.size(); from += sequence.batch()) {
      int to = Math.min(sequence.size(), from + sequence.batch());
      compare(to, IntStream.range(from, to).toArray());
    }
    return Arrays.stream(worst).max().orElseThrow();
  }

  /**
   * Returns the largest gap that a hunt finds. Each probe compares one place with all the others.
   * The first are the places whose regressions overlook most, those that their neighbours predict
   * worst, and some from all along the sequence. The later ones are where the earlier found most.
   */
  double hunt() {
    probe(leading(SUSPECTS, sequence::overlooked));
    probe(leading(SUSPECTS, sequence::deviation));
    probe(
        IntStream.range(0, SUSPECTS)
            .map(i -> (int) ((long) i * sequence.size() / SUSPECTS))
            .distinct()
            .toArray());
    for (int round = 0; round < ROUNDS; round++) {
      probe(leading(FOLLOWED, place -> worst[place]));
    }
    return Arrays.stream(worst).max().orElseThrow();
  }

  /** Returns the places that score highest among those not yet probed. */
  private int[] leading(int count, IntToDoubleFunction score) {
    return OrderStatistics.highest(
        IntStream.range(0, probed.length).filter(place -> !probed[place]).toArray(), score, count);
  }

  private void probe(int[] places) {
    for (int from = 0; from < places.length; from += sequence.batch()) {
      compare(
          sequence.size(),
          Arrays.copyOfRange(places, from, Math.min(places.length, from + sequence.batch())));
    }
  }

  private void compare(int first, int[] places) {
    double[][] drawn =
        sequence.covariance(first, Arrays.stream(places).mapToObj(WeightedSum::of).toList());
    for (int i = 0; i < first; i++) {
      for (int column = 0; column < places.length; column++) {
        double gap = Math.abs(drawn[i][column] - model.at(i, places[column]));
        if (!(gap <= worst[i])) {
          worst[i] = Double.isNaN(gap) ? Double.POSITIVE_INFINITY : gap;
        }
      }
    }
    for (int place : places) {
      probed[place] = true;
    }
  }

  /** As {@link CovarianceGap#between}, for sums of the sequence's places. */
  double[][] between(List<WeightedSum> rows, List<WeightedSum> columns) {
    double[][] gaps = CovarianceGap.of((a, b) -> -model.at(a, b)).between(rows, columns);
    for (int from = 0; from < columns.size(); from += sequence.batch()) {
      int to = Math.min(columns.size(), from + sequence.batch());
      double[][] drawn = sequence.covariance(sequence.size(), columns.subList(from, to));
      for (int column = from; column < to; column++) {
        int within = column - from;
        for (int row = 0; row < rows.size(); row++) {
          gaps[row][column] += rows.get(row).over(place -> drawn[place][within]);
        }
      }
    }
    return gaps;
  }
}
