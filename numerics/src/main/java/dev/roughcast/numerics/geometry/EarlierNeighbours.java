package dev.roughcast.numerics.geometry;

import dev.roughcast.api.domain.Metric;
import dev.roughcast.api.plan.Workers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;

/**
 * Finds a place's nearest among those before it in a list. Threads may share it.
 *
 * <p>Among several variables, the place's own has half of the neighbours and the others share the
 * rest. A variable that is measured densely would otherwise hide all the others (Fahmy and
 * Guinness, Journal of Data Science 20, 2022).
 */
public final class EarlierNeighbours {
  /** Enough places to make the handing out of tasks cost nothing. */
  private static final int PLACES_PER_TASK = 1024;

  /**
   * Each tree holds this many times fewer places than the last, so that a search meets few later
   * ones.
   */
  private static final int THINNING = 3;

  private final Places mapped;
  private final List<OfVariable> variables;

  /**
   * The places of one variable.
   *
   * @param members their positions in the list
   * @param trees of ever shorter starts of them
   */
  private record OfVariable(int[] members, List<KdTree> trees) {
    static OfVariable of(Places all, int[] members) {
      Places own = all.multivariate() ? all.select(members) : all;
      List<KdTree> trees = new ArrayList<>();
      for (int count = members.length; count > 0; count /= THINNING) {
        trees.add(new KdTree(own, count));
      }
      return new OfVariable(members, trees);
    }

    /** Returns how many of them are among the first so many of the list. */
    int below(int count) {
      int found = Arrays.binarySearch(members, count);
      return found < 0 ? -found - 1 : found;
    }

    int[] nearest(double[] point, int most, int limit, IntPredicate allowed) {
      int level = 0;
      while (level + 1 < trees.size() && trees.get(level + 1).order().length >= limit) {
        level++;
      }
      return trees.get(level).nearest(point, most, limit, allowed);
    }
  }

  /** Prepares for places in their given order, with distances measured in a metric. */
  public EarlierNeighbours(Places places, Metric metric) {
    this(places, places.size(), metric);
  }

  /** The same, where only the first so many places are ever to be found. */
  public EarlierNeighbours(Places places, int findable, Metric metric) {
    mapped = places.mapped(metric);
    variables =
        mapped.byVariable(findable).stream().map(own -> OfVariable.of(mapped, own)).toList();
  }

  /** Returns up to {@code most} places before this one, nearest first. */
  public int[] before(int place, int most) {
    return amongFirst(place, place, most);
  }

  /** Returns up to {@code most} of the first {@code count} places, nearest to a place first. */
  public int[] amongFirst(int count, int place, int most) {
    return amongFirst(count, place, most, any -> true);
  }

  /** The same, among those of them that pass a test. */
  public int[] amongFirst(int count, int place, int most, IntPredicate allowed) {
    double[] point = mapped.place(place);
    if (!mapped.multivariate()) {
      return variables.get(0).nearest(point, most, count, allowed);
    }
    int[] available = variables.stream().mapToInt(own -> own.below(count)).toArray();
    int[] shares = shares(available, mapped.variable(place), most);
    int[] found = new int[most];
    int size = 0;
    for (int v = 0; v < shares.length; v++) {
      int[] members = variables.get(v).members;
      for (int near :
          variables.get(v).nearest(point, shares[v], available[v], i -> allowed.test(members[i]))) {
        int at = size++;
        double squared = mapped.squaredDistance(place, members[near]);
        for (; at > 0 && mapped.squaredDistance(place, found[at - 1]) > squared; at--) {
          found[at] = found[at - 1];
        }
        found[at] = members[near];
      }
    }
    return Arrays.copyOf(found, size);
  }

  /** Deals out the neighbours in rounds, in which the own variable takes as many as all others. */
  private int[] shares(int[] available, int own, int most) {
    int[] shares = new int[available.length];
    for (int left = Math.min(most, Arrays.stream(available).sum()); left > 0; ) {
      for (int v = 0; v < shares.length; v++) {
        int turn =
            mapped.variable(variables.get(v).members[0]) == own
                ? Math.max(1, shares.length - 1)
                : 1;
        int taken = Math.min(turn, Math.min(left, available[v] - shares[v]));
        shares[v] += taken;
        left -= taken;
      }
    }
    return shares;
  }

  /** Returns {@link #before} for every place. */
  public int[][] all(int most, Workers workers) {
    int[][] all = new int[mapped.size()][];
    workers.run(
        (all.length + PLACES_PER_TASK - 1) / PLACES_PER_TASK,
        (worker, task) -> {
          int to = Math.min(all.length, (task + 1) * PLACES_PER_TASK);
          for (int place = task * PLACES_PER_TASK; place < to; place++) {
            all[place] = before(place, most);
          }
        });
    return all;
  }
}
