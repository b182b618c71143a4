package dev.roughcast.numerics.geometry;

import dev.roughcast.api.domain.Metric;
import dev.roughcast.api.plan.Workers;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;

/** Finds a place's nearest among those before it in a list. Threads may share it. */
public final class EarlierNeighbours {
  /** Enough places to make the handing out of tasks cost nothing. */
  private static final int PLACES_PER_TASK = 1024;

  /**
   * Each tree holds this many times fewer places than the last, so that a search meets few later
   * ones.
   */
  private static final int THINNING = 3;

  private final Places mapped;

  /** Trees of ever shorter starts of the list. */
  private final List<KdTree> trees = new ArrayList<>();

  /** Prepares for places in their given order, with distances measured in a metric. */
  public EarlierNeighbours(Places places, Metric metric) {
    this(places, places.size(), metric);
  }

  /** The same, where only the first so many places are ever to be found. */
  public EarlierNeighbours(Places places, int findable, Metric metric) {
    mapped = places.mapped(metric);
    for (int count = findable; count > 0; count /= THINNING) {
      trees.add(new KdTree(mapped, count));
    }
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
    int level = 0;
    while (level + 1 < trees.size() && trees.get(level + 1).order().length >= count) {
      level++;
    }
    return trees.get(level).nearest(mapped.place(place), most, count, allowed);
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
