package dev.roughcast.points.cluster;

import dev.roughcast.api.error.InputException;
import dev.roughcast.api.model.Window;
import dev.roughcast.api.plan.RandomStream;
import dev.roughcast.numerics.random.Variates;
import dev.roughcast.points.displacement.Displacement;
import dev.roughcast.points.pattern.PointBuffer;
import java.util.Arrays;
import java.util.function.DoubleSupplier;

/** One cluster of a Hawkes process, grown breadth first. Not thread-safe. */
final class HawkesCluster {
  /** A cluster of this many points takes 670 MB. */
  private static final int MOST_POINTS = 1 << 24;

  /** Each point has three coordinates, its generation, and its parent's position or -1. */
  private static final int WIDTH = 5;

  private final Window window;
  private final Displacement displacement;
  private final double mean;
  private final RandomStream random;
  private final DoubleSupplier litters;
  private final double[] from = new double[3];
  private final double[] to = new double[3];
  private double[] members = new double[64 * WIDTH];
  private int size;
  private int inside;

  HawkesCluster(Window window, Displacement displacement, double mean, RandomStream random) {
    this.window = window;
    this.displacement = displacement;
    this.mean = mean;
    this.random = random;
    litters = Variates.poisson(random, mean);
  }

  /**
   * Returns a bound on how many of this many points are expected in clusters too large to hold. By
   * Stirling's formula, Borel's chance of the size n is below exp(-n rate) / (mean sqrt(2 pi n^3)).
   */
  static double overflows(double mean, double points) {
    double rate = mean - 1 - Math.log(mean);
    double beyond = Math.exp(-MOST_POINTS * rate) / rate / Math.sqrt(2 * Math.PI * MOST_POINTS);
    return mean == 0 ? 0 : points * (1 - mean) / mean * beyond;
  }

  /** Starts with one point, of the first generation. */
  void startAtCentre(double[] place) {
    size = 0;
    inside = 0;
    add(place, 0, -1);
  }

  /**
   * Starts with a typical point and its line of ancestors, whose length is geometric. It stops and
   * returns false once more than {@code most} points are in the window.
   */
  boolean trace(double[] place, double most) {
    int generation = (int) Math.min(MOST_POINTS, random.nextExponential() / -Math.log(mean));
    size = 0;
    inside = 0;
    add(place, generation, generation > 0 ? 1 : -1);
    while (generation > 0 && inside <= most) {
      System.arraycopy(members, WIDTH * (size - 1), from, 0, 3);
      displacement.step(random, from, -1, to);
      generation--;
      add(to, generation, generation > 0 ? size + 1 : -1);
    }
    return inside <= most;
  }

  /** Gives every point, the last one too, its children; returns false as {@link #trace} does. */
  boolean grow(double most) {
    for (int parent = 0; parent < size && inside <= most; parent++) {
      System.arraycopy(members, WIDTH * parent, from, 0, 3);
      for (int left = (int) litters.getAsDouble(); left > 0; left--) {
        displacement.step(random, from, 1, to);
        add(to, members[WIDTH * parent + 3] + 1, parent);
      }
    }
    return inside <= most;
  }

  private void add(double[] place, double generation, int parent) {
    if (size == MOST_POINTS) {
      throw InputException.at(
          "model.mean-children",
          "is so near 1 that a cluster has passed " + MOST_POINTS + " points; lower it");
    }
    members = WIDTH * size == members.length ? Arrays.copyOf(members, 2 * members.length) : members;
    System.arraycopy(place, 0, members, WIDTH * size, 3);
    members[WIDTH * size + 3] = generation;
    members[WIDTH * size + 4] = parent;
    size++;
    inside += window.contains(place[0], place[1], place[2]) ? 1 : 0;
  }

  /** Writes the points in the window, or all of them; a centre is its own parent. */
  void write(PointBuffer points, boolean all, boolean lineage, int cluster) {
    for (int member = 0; member < size; member++) {
      System.arraycopy(members, WIDTH * member, to, 0, 3);
      if (all || window.contains(to[0], to[1], to[2])) {
        points.add(to);
        if (lineage) {
          int parent = members[WIDTH * member + 4] < 0 ? member : (int) members[WIDTH * member + 4];
          points.mark(points.count() - 1, 0, cluster);
          for (int axis = 0; axis < window.dimension(); axis++) {
            points.mark(points.count() - 1, 1 + axis, members[WIDTH * parent + axis]);
          }
          points.mark(points.count() - 1, 1 + window.dimension(), members[WIDTH * member + 3]);
        }
      }
    }
  }
}
