package dev.roughcast.numerics.geometry;

import dev.roughcast.api.domain.Metric;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * Orders places from coarse to fine: each is about the furthest from all those before it (Guinness,
 * Technometrics 60, 2018).
 *
 * <p>The places are taken in sweeps. A sweep takes every place that is still at least {@link
 * #SLACK} times as far as the furthest was at its start. Within a sweep, places that follow each
 * other are near each other, so work that goes through the order finds its neighbours in the
 * processor's cache.
 */
public final class MaximinOrder {
  /** At 1 the order would be exactly maximin, with a sweep for every place. */
  static final double SLACK = 0.9;

  private MaximinOrder() {}

  /**
   * Returns the positions of the places in their new order, which starts near their centre.
   * Repeated places come last.
   */
  public static int[] of(Places places, Metric metric) {
    if (places.multivariate()) {
      return interleaved(places, own -> of(own.plain(), metric));
    }
    Places mapped = places.mapped(metric);
    KdTree tree = new KdTree(mapped, mapped.size());
    double[] centre = new double[mapped.width()];
    Arrays.setAll(centre, axis -> Arrays.stream(mapped.axis(axis)).average().orElse(0));
    double[] gaps = new double[mapped.size()];
    for (int first : tree.nearest(centre, 1)) {
      int[] slots = tree.order();
      Arrays.setAll(
          gaps, slot -> slots[slot] == first ? Double.POSITIVE_INFINITY : Double.MAX_VALUE);
    }
    return sweep(mapped, tree, gaps);
  }

  /**
   * Returns the order of some places that continue a list of others, so that the first lie in its
   * widest gaps.
   */
  public static int[] after(Places earlier, Places places, Metric metric) {
    if (places.multivariate()) {
      return interleaved(
          places,
          own -> {
            int[] same =
                IntStream.range(0, earlier.size())
                    .filter(i -> earlier.variable(i) == own.variable(0))
                    .toArray();
            return same.length == 0
                ? of(own.plain(), metric)
                : after(earlier.select(same).plain(), own.plain(), metric);
          });
    }
    Places both = places.followedBy(earlier).mapped(metric);
    Places others = both.select(IntStream.range(places.size(), both.size()).toArray());
    KdTree fixed = new KdTree(others, others.size());
    KdTree tree = new KdTree(both, places.size());
    double[] gaps = new double[places.size()];
    for (int slot = 0; slot < gaps.length; slot++) {
      double[] place = both.place(tree.order()[slot]);
      int nearest = fixed.nearest(place, 1)[0];
      gaps[slot] = both.squaredDistance(tree.order()[slot], places.size() + nearest);
    }
    return sweep(both, tree, gaps);
  }

  /**
   * Orders each variable's places by themselves, and takes one of each in turn, so that all the
   * variables are about equally fine at any point of the order.
   */
  private static int[] interleaved(Places places, Function<Places, int[]> ordering) {
    List<int[]> orders =
        places.byVariable(places.size()).stream()
            .map(
                own -> Arrays.stream(ordering.apply(places.select(own))).map(i -> own[i]).toArray())
            .toList();
    int[] order = new int[places.size()];
    for (int rank = 0, taken = 0; taken < order.length; rank++) {
      for (int[] own : orders) {
        if (rank < own.length) {
          order[taken++] = own[rank];
        }
      }
    }
    return order;
  }

  /**
   * Takes all the places, given the squared distance from each slot of the tree to what comes
   * before.
   */
  private static int[] sweep(Places places, KdTree tree, double[] gaps) {
    int[] order = new int[gaps.length];
    int[] waiting = IntStream.range(0, gaps.length).toArray();
    KdTree.Visitor closer = (slot, squared) -> gaps[slot] = Math.min(gaps[slot], squared);
    int taken = 0;
    while (taken < order.length) {
      int count = order.length - taken;
      double widest =
          Arrays.stream(waiting, 0, count).mapToDouble(slot -> gaps[slot]).max().orElseThrow();
      int kept = 0;
      for (int i = 0; i < count; i++) {
        int slot = waiting[i];
        if (gaps[slot] < SLACK * SLACK * widest) {
          waiting[kept++] = slot;
        } else {
          order[taken++] = tree.order()[slot];
          tree.within(places.place(tree.order()[slot]), widest, closer);
        }
      }
    }
    return order;
  }
}
