package dev.roughcast.numerics.vecchia;

import dev.roughcast.api.domain.Metric;
import dev.roughcast.api.plan.Workers;
import dev.roughcast.numerics.geometry.EarlierNeighbours;
import dev.roughcast.numerics.geometry.Places;
import dev.roughcast.numerics.kriging.GreedyKriging;
import dev.roughcast.numerics.linear.SymmetricMatrix;
import dev.roughcast.support.text.NumberText;
import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * Data and then targets, each in maximin order, with the neighbours that each is regressed on
 * (Katzfuss, Guinness, Gong and Zilber, JABES 25, 2020). Immutable.
 *
 * <p>Most places take their nearest earlier ones. But the nearest data of a target in a gap, or
 * between boreholes, are a crowd on one side that all say the same. Such a target chooses its
 * neighbours for what they tell, from the nearest of ever sparser subsets of the data.
 */
public final class KrigingSequence {
  /**
   * A place has more neighbours the earlier it comes, by this power of the count of places over its
   * position, since later places inherit its error.
   */
  private static final double RISE = 0.2;

  /** It has at most this many times the stated number. */
  private static final double MOST_EXTRA = 5;

  /**
   * Neighbours are a crowd if the furthest is within this many times the distance of the nearest,
   * for 30 of them in the plane. Among even places it is about 4.
   */
  private static final double CROWD = 3;

  private static final double CROWD_COUNT = 30;

  /**
   * Each subset has this many times fewer data than the last, and the sparsest reaches this many
   * times as far as the nearest place.
   */
  private static final int THINNING = 3;

  private static final double REACH = 4;

  /**
   * This share of its variance is added to each place. A very smooth field's regressions would be
   * all rounding without it.
   */
  private static final double JITTER = 1e-10;

  /** Rounding in a regression stays far below this share of a variance. */
  private static final double NEGATIVE = 1e-3;

  /** A place with no variance at all keeps this much, so that nothing is divided by 0. */
  private static final double TINY = 1e-250;

  private final Places places;
  private final Places mapped;
  private final int data;
  private final EarlierNeighbours amongData;

  /** For several variables it has the data too, since a neighbour's companions may be either. */
  private final EarlierNeighbours amongTargets;

  /** Thrown where a regression leaves a variance well below 0, which no covariance can. */
  public static final class NegativeVariance extends RuntimeException {
    private static final long serialVersionUID = 1L;

    NegativeVariance(String place) {
      super(place);
    }
  }

  /** Takes distinct places that are in order already, of which the first are the data. */
  public KrigingSequence(Places places, int data, Metric metric) {
    this.places = places;
    this.data = data;
    mapped = places.mapped(metric);
    amongData = new EarlierNeighbours(places, data, metric);
    amongTargets =
        places.multivariate()
            ? new EarlierNeighbours(places, metric)
            : new EarlierNeighbours(
                places.select(IntStream.range(data, places.size()).toArray()), metric);
  }

  /** Returns about the bytes that a factor and its {@link NoisyData} take. */
  public static double bytes(double data, double targets, int neighbours) {
    double mean = neighbours / (1 - RISE);
    return data * (20 * mean + 300) + targets * (12 * mean + 250);
  }

  /**
   * Regresses every place.
   *
   * @param covariance gives the covariance among the places, once for each worker
   * @param further the neighbours that a target needs beyond the usual number, as a cell does that
   *     holds many data
   * @throws NegativeVariance if the covariance is none
   */
  public VecchiaFactor factor(
      Supplier<SymmetricMatrix> covariance,
      int neighbours,
      IntUnaryOperator further,
      Workers workers) {
    return VecchiaFactor.of(
        places.size(),
        () -> {
          SymmetricMatrix plain = covariance.get();
          SymmetricMatrix matrix =
              (a, b) -> a == b ? plain.at(a, a) * (1 + JITTER) : plain.at(a, b);
          NeighbourKriging kriging = new NeighbourKriging(matrix);
          return place -> {
            int most =
                (int)
                    (neighbours
                        * Math.min(
                            MOST_EXTRA, Math.pow(length(place) / (position(place) + 1.0), RISE)));
            Regression own =
                place < data
                    ? kriging.regress(place, amongData.before(place, most))
                    : target(place, most + further.applyAsInt(place), matrix, kriging);
            double variance = plain.at(place, place);
            if (own.variance() < -NEGATIVE * variance) {
              throw new NegativeVariance(NumberText.place(places.place(place), places.dimension()));
            }
            return new Regression(
                own.parents(), own.weights(), Math.max(own.variance(), JITTER * variance + TINY));
          };
        },
        workers);
  }

  private int length(int place) {
    return place < data ? data : places.size() - data;
  }

  private int position(int place) {
    return place < data ? place : place - data;
  }

  private Regression target(int place, int most, SymmetricMatrix matrix, NeighbourKriging kriging) {
    if (places.multivariate()) {
      return kriging.regress(place, amongTargets.before(place, most));
    }
    int[] targets = amongTargets.before(place - data, most);
    Arrays.setAll(targets, i -> targets[i] + data);
    int[] dense = nearestData(place, most);
    int[] nearest = merged(place, dense, targets, most);
    double gap = squared(place, nearest[0]);
    double crowd = CROWD * Math.pow(most / CROWD_COUNT, 1.0 / places.dimension());
    if (dense.length == data || squared(place, dense[dense.length - 1]) > crowd * crowd * gap) {
      return kriging.regress(place, nearest);
    }
    IntStream candidates = IntStream.concat(Arrays.stream(targets), Arrays.stream(dense));
    int[] subset = dense;
    for (int count = data / THINNING;
        subset.length == most && squared(place, subset[most - 1]) < REACH * REACH * gap;
        count /= THINNING) {
      subset = amongData.amongFirst(count, place, most);
      candidates = IntStream.concat(candidates, Arrays.stream(subset));
    }
    int[] all = candidates.distinct().toArray();
    GreedyKriging chosen = GreedyKriging.of(matrix, place, all, most);
    return new Regression(
        Arrays.stream(chosen.chosen()).map(c -> all[c]).toArray(),
        chosen.weights(),
        chosen.variance());
  }

  /** Returns up to {@code most} data, nearest to a place first. */
  int[] nearestData(int place, int most) {
    return amongData.amongFirst(data, place, most);
  }

  /** Returns the nearest of two lists, each of which has its nearest first. */
  private int[] merged(int place, int[] first, int[] second, int most) {
    int[] nearest = new int[Math.min(most, first.length + second.length)];
    int a = 0;
    int b = 0;
    for (int i = 0; i < nearest.length; i++) {
      boolean takeFirst =
          b == second.length
              || (a < first.length && squared(place, first[a]) <= squared(place, second[b]));
      nearest[i] = takeFirst ? first[a++] : second[b++];
    }
    return nearest;
  }

  private double squared(int a, int b) {
    return mapped.squaredDistance(a, b);
  }
}
