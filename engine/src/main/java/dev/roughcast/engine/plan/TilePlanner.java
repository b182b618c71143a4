package dev.roughcast.engine.plan;

import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.error.InputException;
import dev.roughcast.api.model.Model;
import dev.roughcast.api.plan.Memory;
import dev.roughcast.api.plan.Plan;
import dev.roughcast.engine.read.MemoryLimit;
import dev.roughcast.engine.read.ScenarioReader;
import dev.roughcast.engine.read.Values;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Picks the quickest tiles that fit, by a fixed cost model that ignores the threads, the samples
 * and the outputs.
 */
final class TilePlanner {
  /** A tile's sides are multiples of this, by dimension, so that formats can cut it evenly. */
  private static final int[] UNITS = {4096, 64, 16};

  /**
   * Beyond this many cells a transform leaves the cache, and each doubling costs a tenth more per
   * cell.
   */
  private static final double CACHED_CELLS = 1 << 20;

  private static final double COST_PER_DOUBLING = 0.1;

  /**
   * Starting a tile and writing its chunks counts as this many cells, which keeps tiles from being
   * tiny.
   */
  private static final double CELLS_PER_START = 1e4;

  /** With the padding of its transform, a larger tile would be more than an array can hold. */
  private static final double MOST_CELLS = 1e9;

  /** Each side that is tried is this much longer than the last; the cost is flat near its least. */
  private static final double SIDE_GROWTH = 1.04;

  /** Twice the longest axis that a grid can have, so that a whole axis is among the sides tried. */
  private static final double LONGEST_SIDE = 4e9;

  /** A tile that turns out too large gives way to one with fewer than this share of its cells. */
  private static final double RETREAT = 0.95;

  /**
   * If so many samplers do not fit, threads are taken to share one tile. The count is fixed, so
   * that the tiles do not depend on the machine.
   */
  private static final int USUAL_SAMPLERS = 3;

  /** Threads that share one tile also wait for each other's writing. */
  private static final double SHARING_COST = 1.2;

  /** A reach of a whole number of cells must not become one more by rounding. */
  private static final double ROUNDING = 1e-6;

  /** Tiles with the plan of their first window. */
  record Choice(Tiles tiles, Plan plan) {
    double bytes(int samplers) {
      Memory memory = tiles.memory(plan.memory());
      return (double) memory.shared() + (double) samplers * (double) memory.perSampler();
    }
  }

  private final Grid grid;
  private final Model model;
  private final PlanLog log;
  private final MemoryLimit limit;

  TilePlanner(Grid grid, Model model, PlanLog log, MemoryLimit limit) {
    this.grid = grid;
    this.model = model;
    this.log = log;
    this.limit = limit;
  }

  /** Plans the tiles that a scenario states. */
  Choice stated(double[] sides) {
    if ((sides.length != 1 && sides.length != grid.dimension())
        || Arrays.stream(sides).anyMatch(side -> side % 1 != 0)) {
      throw Values.mismatch(
          ScenarioReader.TILE.name(), "one whole number, or one per axis", Values.plain(sides));
    }
    return fitting(
        plan(
            IntStream.range(0, 3)
                .map(
                    axis ->
                        (int) Math.min(grid.points(axis), sides[Math.min(axis, sides.length - 1)]))
                .toArray()));
  }

  /**
   * Plans the smallest tiles to learn the halo and the memory per cell, and then the best that
   * promise to fit.
   */
  Choice best() {
    Choice least = fitting(plan(shape(unit())));
    Choice last = least;
    double most = MOST_CELLS;
    while (true) {
      Tiles tiles = cheapest(least.tiles, last, most);
      boolean smallest = tiles.cells() <= least.tiles.cells();
      most = RETREAT * tiles.cells();
      try {
        last = plan(tiles.points());
        if (smallest || last.bytes(1) <= limit.bytes()) {
          return last;
        }
      } catch (InputException e) {
        if (smallest || e.reason() != InputException.Reason.MEMORY) {
          throw e;
        }
        most /= 2;
      }
    }
  }

  /** Returns the cheapest tiles of fewer cells than so many that fit, to judge by a known plan. */
  private Tiles cheapest(Tiles least, Choice known, double below) {
    return DoubleStream.iterate(unit(), side -> side < LONGEST_SIDE, side -> SIDE_GROWTH * side)
        .mapToObj(side -> new Tiles(grid, shape(side), least.halo()))
        .filter(tiles -> tiles.cells() < below && fits(tiles, known, 1))
        .min(Comparator.comparingDouble(tiles -> cost(tiles, known)))
        .orElse(least);
  }

  private boolean fits(Tiles tiles, Choice known, int samplers) {
    return known.bytes(samplers) * tiles.cells() / known.tiles.cells() <= limit.bytes();
  }

  private double cost(Tiles tiles, Choice known) {
    double doublings = Math.log(tiles.cells() / CACHED_CELLS) / Math.log(2);
    return (double) tiles.count()
        * (tiles.cells() + CELLS_PER_START)
        * (1 + Math.max(0, COST_PER_DOUBLING * doublings))
        * (fits(tiles, known, USUAL_SAMPLERS) ? 1 : SHARING_COST);
  }

  private int unit() {
    return UNITS[grid.dimension() - 1];
  }

  /** Tiles of at most about this side that cover each axis with little to spare. */
  private int[] shape(double side) {
    int[] points = new int[3];
    for (int axis = 0; axis < 3; axis++) {
      double evenSide = grid.points(axis) / Math.ceil(grid.points(axis) / side);
      points[axis] = (int) Math.min(grid.points(axis), unit() * Math.ceil(evenSide / unit()));
    }
    return points;
  }

  private Choice plan(int[] points) {
    Tiles bare = new Tiles(grid, points, new int[3]);
    limit.require(
        bare.cells() > MOST_CELLS ? Double.POSITIVE_INFINITY : Double.BYTES * bare.cells(),
        "a tile of " + bare.window());
    Plan plan = model.plan(bare.window());
    return new Choice(
        new Tiles(
            grid,
            points,
            IntStream.range(0, 3)
                .map(axis -> (int) Math.ceil(log.reach(axis) / grid.spacing(axis) - ROUNDING))
                .toArray()),
        plan);
  }

  private Choice fitting(Choice choice) {
    limit.require(
        choice.bytes(1),
        "a tile of "
            + choice.tiles.window()
            + " with its halo of "
            + choice.tiles.written(choice.tiles.halo())
            + " cells");
    return choice;
  }
}
