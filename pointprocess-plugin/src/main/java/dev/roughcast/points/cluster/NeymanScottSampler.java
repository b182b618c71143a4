package dev.roughcast.points.cluster;

import dev.roughcast.api.Parameter;
import dev.roughcast.api.model.Window;
import dev.roughcast.api.plan.RandomStream;
import dev.roughcast.numerics.random.Variates;
import dev.roughcast.points.displacement.Displacement;
import dev.roughcast.points.pattern.PointBuffer;
import dev.roughcast.points.window.BoxWindow;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.function.Predicate;

/**
 * Draws the children of Poisson parents. Each family's children arrive in time, up to its mean
 * size. A Poisson point of the box is a child at a uniform time, and its family is kept if no
 * earlier child is in the box. That keeps each family with a child there exactly once. Not
 * thread-safe.
 */
public final class NeymanScottSampler {
  /** The key that asks for each point's family as marks. */
  public static final Parameter<Boolean> LINEAGE =
      Parameter.flag(
              "lineage",
              "whether to write each point's cluster number, its parent's coordinates and any"
                  + " generation as marks")
          .orElse(false);

  /** Receives the parents that have a child in the box, with their families' mean sizes. */
  @FunctionalInterface
  public interface Parents {
    /** Receives one parent; the array is reused. */
    void accept(double[] place, double mean);
  }

  private final Window window;
  private final BoxWindow box;
  private final Displacement displacement;
  private final Predicate<double[]> seen;
  private final boolean lineage;
  private final RandomStream random;
  private final double[] parent = new double[3];
  private final double[] child = new double[3];
  private final double[] other = new double[3];

  /**
   * Prepares to draw in a window; with {@code lineage}, each point is marked with its family.
   *
   * @param seen tells whether a child is in the window and is kept
   */
  public NeymanScottSampler(
      Window window,
      Displacement displacement,
      Predicate<double[]> seen,
      boolean lineage,
      RandomStream random) {
    this.seen = seen;
    this.window = window;
    box = BoxWindow.around(window);
    this.displacement = displacement;
    this.lineage = lineage;
    this.random = random;
  }

  /** Returns the names of the marks that give a family. */
  public static List<String> marks(boolean lineage, int dimension) {
    return lineage
        ? List.of("cluster", "parent-x", "parent-y", "parent-z").subList(0, dimension + 1)
        : List.of();
  }

  /**
   * Adds a pattern.
   *
   * @param intensity that of the children
   * @param sizes draws the mean size of the family that a typical child belongs to
   */
  public void add(double intensity, DoubleSupplier sizes, PointBuffer points, Parents parents) {
    int clusters = 0;
    for (long left = (long) Variates.poisson(random, intensity * box.volume()).getAsDouble();
        left > 0;
        left--) {
      double mean = sizes.getAsDouble();
      double time = mean * random.nextDouble();
      box.draw(random, child);
      displacement.step(random, child, -1, parent);
      if (childless(parent, time)) {
        int first = points.count();
        keep(child, points);
        for (double t = time + random.nextExponential(); t < mean; t += random.nextExponential()) {
          displacement.step(random, parent, 1, child);
          keep(child, points);
        }
        if (lineage) {
          label(points, first, clusters, parent, window.dimension());
        }
        clusters += points.count() > first ? 1 : 0;
        parents.accept(parent, mean);
      }
    }
  }

  /** Marks the points from {@code first} on with their cluster and their parent. */
  static void label(PointBuffer points, int first, int cluster, double[] parent, int dimension) {
    for (int point = first; point < points.count(); point++) {
      points.mark(point, 0, cluster);
      for (int axis = 0; axis < dimension; axis++) {
        points.mark(point, 1 + axis, parent[axis]);
      }
    }
  }

  /** Draws a parent's children up to a time, and returns whether none is in the box. */
  public boolean childless(double[] place, double time) {
    for (double t = random.nextExponential(); t < time; t += random.nextExponential()) {
      displacement.step(random, place, 1, other);
      if (box.contains(other[0], other[1], other[2])) {
        return false;
      }
    }
    return true;
  }

  private void keep(double[] place, PointBuffer points) {
    if (seen.test(place)) {
      points.add(place);
    }
  }
}
