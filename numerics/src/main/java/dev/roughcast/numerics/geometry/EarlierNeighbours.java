package dev.roughcast.numerics.geometry;

import dev.roughcast.api.domain.Metric;
import dev.roughcast.api.plan.Workers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;

/**
 * Finds a place's nearest among those before it in a list. Threads may share it.
 *
 * <p>Among several variables, one that is measured densely would hide the others. So each neighbour
 * of the place's own variable comes with the nearest place of every other, which tells what of its
 * value is its own. The rest of the neighbours are shared evenly among the variables.
 */
public final class EarlierNeighbours {
  /** Enough places to make the handing out of tasks cost nothing. */
  private static final int PLACES_PER_TASK = 1024;

  /**
   * Each tree holds this many times fewer places than the last, so that a search meets few later
   * ones.
   */
  private static final int THINNING = 3;

  /** Among several variables, this share of the neighbours comes in such groups. */
  private static final double PAIRED = 0.7;

  private final Places mapped;
  private final List<OfVariable> variables;

  /**
   * The places of one variable.
   *
   * @param members their positions in the list
   * @param trees of ever shorter starts of them
   */
  private record OfVariable(int variable, int[] members, List<KdTree> trees) {
    static OfVariable of(Places all, int[] members) {
      Places own = all.multivariate() ? all.select(members) : all;
      List<KdTree> trees = new ArrayList<>();
      for (int count = members.length; count > 0; count /= THINNING) {
        trees.add(new KdTree(own, count));
      }
      return new OfVariable(members.length == 0 ? 0 : all.variable(members[0]), members, trees);
    }

    /** Returns how many of them are among the first so many of the list. */
    int below(int count) {
      int found = Arrays.binarySearch(members, count);
      return found < 0 ? -found - 1 : found;
    }

    /** Returns the positions of the nearest that are among the first so many of the list. */
    int[] among(int count, double[] point, int most, IntPredicate allowed) {
      int[] found = nearest(point, most, below(count), own -> allowed.test(members[own]));
      Arrays.setAll(found, i -> members[found[i]]);
      return found;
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
    List<OfVariable> others =
        variables.stream()
            .filter(one -> one.variable != mapped.variable(place) && one.below(count) > 0)
            .toList();
    Set<Integer> chosen = new LinkedHashSet<>();
    for (OfVariable own :
        variables.stream().filter(one -> one.variable == mapped.variable(place)).toList()) {
      for (int near :
          own.among(
              count, point, Math.max(1, (int) (PAIRED * most) / (1 + others.size())), allowed)) {
        chosen.add(near);
        others.forEach(
            other ->
                Arrays.stream(other.among(count, mapped.place(near), 1, allowed))
                    .forEach(chosen::add));
      }
    }
    List<int[]> nearest =
        variables.stream().map(one -> one.among(count, point, most, allowed)).toList();
    for (int rank = 0; rank < most; rank++) {
      for (int[] list : nearest) {
        if (rank < list.length && chosen.size() < most) {
          chosen.add(list[rank]);
        }
      }
    }
    return chosen.stream()
        .limit(most)
        .sorted(Comparator.comparingDouble(other -> mapped.squaredDistance(place, other)))
        .mapToInt(other -> other)
        .toArray();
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
