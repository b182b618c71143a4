package dev.roughcast.points.inhibition;

import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.plan.RandomStream;
import dev.roughcast.points.pattern.NeighbourGrid;
import dev.roughcast.points.window.BoxWindow;
import java.util.Arrays;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Points in a box, each of which was taken because it is beyond the radius of all before it. Not
 * thread-safe.
 */
final class Packing {
  /** After this many halvings a cell is lost in the rounding of its coordinates. */
  private static final int MOST_HALVINGS = 40;

  /**
   * Places tried for each open cell before the cells are halved; with fewer, their number would
   * grow.
   */
  private static final int TRIES_PER_CELL = 2;

  private final BoxWindow box;
  private final double radius;
  private final NeighbourGrid grid;
  private int count;

  Packing(BoxWindow box, double radius, double points) {
    this.box = box;
    this.radius = radius;
    grid = new NeighbourGrid(box, radius, points);
  }

  void clear() {
    grid.clear();
    count = 0;
  }

  /** Takes a place if there is room for it, and returns whether there was. */
  boolean offer(double[] place) {
    if (grid.hasNeighbour(place, -1)) {
      return false;
    }
    grid.place(count, place);
    grid.insert(count++, false);
    return true;
  }

  /**
   * Goes on with uniform places until there is no room, or until {@code wantsMore} says no to the
   * point that it is given. Only cells that no one point covers are tried. They are all of one
   * size, so the law is that of trying the whole box.
   */
  void fill(RandomStream random, Predicate<double[]> wantsMore) {
    int dimension = box.dimension();
    // A point covers its own cell.
    Grid start =
        box.pixels(
            IntStream.range(0, dimension)
                .map(axis -> (int) Math.ceil(box.side(axis) * Math.sqrt(dimension) / radius))
                .toArray());
    double[] halves = new double[3];
    Arrays.setAll(halves, axis -> axis < dimension ? start.spacing(axis) / 2 : 0);
    double[] place = new double[3];
    DoubleStream.Builder first = DoubleStream.builder();
    for (long cell = 0; cell < start.size(); cell++) {
      start.locate(cell, place);
      addIfOpen(place, halves, first);
    }
    double[] centres = first.build().toArray();
    for (int halvings = 0; halvings < MOST_HALVINGS && centres.length > 0; halvings++) {
      int cells = centres.length / 3;
      for (long tries = (long) TRIES_PER_CELL * cells; tries > 0; tries--) {
        int cell = (int) (random.nextDouble() * cells);
        for (int axis = 0; axis < dimension; axis++) {
          place[axis] = centres[3 * cell + axis] + (2 * random.nextDouble() - 1) * halves[axis];
        }
        if (offer(place) && !wantsMore.test(place)) {
          return;
        }
      }
      centres = halved(centres, halves);
    }
  }

  /** Halves the sides, and returns the centres of the cells' parts that are still open. */
  private double[] halved(double[] centres, double[] halves) {
    Arrays.setAll(halves, axis -> halves[axis] / 2);
    DoubleStream.Builder open = DoubleStream.builder();
    double[] centre = new double[3];
    for (int at = 0; at < centres.length; at += 3) {
      for (int part = 0; part < 1 << box.dimension(); part++) {
        for (int axis = 0; axis < 3; axis++) {
          centre[axis] = centres[at + axis] + (2 * (part >> axis & 1) - 1) * halves[axis];
        }
        addIfOpen(centre, halves, open);
      }
    }
    return open.build().toArray();
  }

  private void addIfOpen(double[] centre, double[] halves, DoubleStream.Builder open) {
    if (!grid.covers(centre, halves, -1)) {
      open.add(centre[0]).add(centre[1]).add(centre[2]);
    }
  }
}
