package dev.roughcast.inference.likelihood;

import dev.roughcast.api.domain.Metric;
import dev.roughcast.api.plan.Workers;
import dev.roughcast.inference.data.ObservedPlaces;
import dev.roughcast.numerics.geometry.MaximinOrder;
import dev.roughcast.numerics.geometry.Places;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Vecchia's approximation of the likelihood: the product of each datum's density given its nearest
 * among those before it, in maximin order (Guinness, Technometrics 60, 2018).
 *
 * <p>A search may use a sample of the terms. In this order the early terms are few and speak of
 * long distances, and the late ones are many and speak of short ones. So the sample takes equally
 * many from each doubling of the position, and weights them to stand for the rest.
 */
final class VecchiaLikelihood {

  /** Asks for every term. */
  static final int ALL = Integer.MAX_VALUE;

  /** A task has this many terms. The sums are added in the tasks' order, whatever the threads. */
  private static final int TASK = 64;

  /** Evenly spread terms, each of which stands for {@code stride} of them. */
  private record Run(int first, int count, double stride) {}

  private final ObservedPlaces unordered;
  private final int[] order;
  private final Places places;
  private final BlockCovariance.BlockPlaces blockPlaces;
  private final double[][] columns;
  private final Metric metric;
  private final int count;
  private final Workers workers;
  private final ConditioningSets neighbours;

  /** Each datum's neighbours and then itself, found when first needed. */
  private final int[] @Nullable [] members;

  /** Orders the data, with distances in a metric in which the field is about isotropic. */
  VecchiaLikelihood(
      ObservedPlaces unordered, double[][] columns, Metric metric, int count, Workers workers) {
    this.count = count;
    this.unordered = unordered;
    order =
        byStation(unordered)
            ? stationOrder(unordered)
            : MaximinOrder.of(unordered.places(), metric);
    places = unordered.places().select(order);
    this.columns =
        Arrays.stream(columns)
            .map(column -> Arrays.stream(order).mapToDouble(i -> column[i]).toArray())
            .toArray(double[][]::new);
    this.metric = metric;
    this.workers = workers;
    ObservedPlaces observed = new ObservedPlaces(places, unordered.axes());
    blockPlaces = BlockCovariance.BlockPlaces.of(observed);
    neighbours = new ConditioningSets(observed, metric, count);
    members = new int[places.size()][];
  }

  private static boolean byStation(ObservedPlaces places) {
    return places.axes().timed() && places.revisited();
  }

  /**
   * Puts the stations in maximin order, each with its whole series. A datum then sees its
   * neighbours before, at and after its own time, which is what screens it from the rest.
   */
  private static int[] stationOrder(ObservedPlaces places) {
    Places.Distinct stations = places.positions().distinct();
    int[] maximin = MaximinOrder.of(stations.places(), Metric.EUCLIDEAN);
    int[] ranks = new int[maximin.length];
    IntStream.range(0, maximin.length).forEach(rank -> ranks[maximin[rank]] = rank);
    double[] times = places.times();
    return IntStream.range(0, times.length)
        .boxed()
        .sorted(
            Comparator.<Integer>comparingInt(i -> ranks[stations.index()[i]])
                .thenComparingDouble(i -> times[i]))
        .mapToInt(i -> i)
        .toArray();
  }

  Metric metric() {
    return metric;
  }

  /** Returns the data in maximin order. Do not change it. */
  int[] order() {
    return byStation(unordered) ? MaximinOrder.of(unordered.places(), metric) : order;
  }

  /**
   * Returns the sums, or nothing if the covariance is all but singular at these places.
   *
   * @param sample the most terms to take from each doubling of the position
   */
  Optional<LikelihoodSums> sums(
      BlockCovariance covariance, List<CovarianceSpace.Move> moves, int sample) {
    VecchiaTerm[] terms = new VecchiaTerm[workers.count()];
    Arrays.setAll(
        terms,
        worker ->
            new VecchiaTerm(
                new BlockCovariance.Block(blockPlaces, count + 1),
                covariance.filler(places, count + 1),
                moves.stream()
                    .map(
                        move ->
                            new VecchiaTerm.Slope(
                                move.covariance().map(own -> own.filler(places, count + 1)),
                                move.step()))
                    .toList(),
                columns,
                count + 1));
    List<Run> runs = runs(sample);
    LikelihoodSums[] parts = new LikelihoodSums[runs.size()];
    Arrays.setAll(parts, task -> new LikelihoodSums(columns.length, moves.size()));
    AtomicBoolean singular = new AtomicBoolean();
    workers.run(
        runs.size(),
        (worker, task) -> {
          Run run = runs.get(task);
          for (int i = 0; i < run.count && !singular.get(); i++) {
            int[] own = members(run.first + (int) (i * run.stride));
            if (!terms[worker].addTo(parts[task], own, run.stride)) {
              singular.set(true);
            }
          }
        });
    LikelihoodSums total = new LikelihoodSums(columns.length, moves.size());
    Arrays.stream(parts).forEach(total::add);
    return singular.get() ? Optional.empty() : Optional.of(total);
  }

  private List<Run> runs(int sample) {
    List<Run> runs = new ArrayList<>();
    for (int from = 0, to = TASK; from < places.size(); from = to, to *= 2) {
      int size = Math.min(to, places.size()) - from;
      int taken = Math.min(size, sample);
      double stride = (double) size / taken;
      for (int done = 0; done < taken; done += TASK) {
        runs.add(new Run(from + (int) (done * stride), Math.min(TASK, taken - done), stride));
      }
    }
    return runs;
  }

  private int[] members(int datum) {
    int[] known = members[datum];
    if (known == null) {
      int[] nearest = neighbours.of(datum);
      known = Arrays.copyOf(nearest, nearest.length + 1);
      known[nearest.length] = datum;
      members[datum] = known;
    }
    return known;
  }
}
