package dev.roughcast.engine.resolve;

import dev.roughcast.api.Parameter;
import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.error.InputException;
import dev.roughcast.api.model.Model;
import dev.roughcast.api.plan.Memory;
import dev.roughcast.api.plan.Plan;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Picks the quickest tiles that fit, by a fixed cost model that ignores the threads, the samples
 * and the outputs.
 */
final class TilePlanner {
  static final Parameter<double[]> KEY =
      Parameter.numbers(
              "tile",
              "the nodes of a tile, one number or one per axis; left out, tiles are used when"
                  + " memory needs them")
          .atLeast(1)
          .optional();

  /** A tile's sides are multiples of this, by dimension, so that formats can cut it evenly. */
  private static final int[] UNITS = {4096, 64, 16};

  /**
   * Beyond this many cells a transform leaves the cache, and each doubling costs a tenth more per
   * cell.
   */
  private static final double CACHED_CELLS = 1 << 20;

  private static final double CELLS_PER_START = 1e4;
  private static final double MOST_CELLS = 1e9;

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
      throw Values.mismatch(KEY.name(), "one whole number, or one per axis", Values.plain(sides));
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
    int unit = UNITS[grid.dimension() - 1];
    Choice least = fitting(plan(shape(unit)));
    Choice last = least;
    double most = MOST_CELLS;
    while (true) {
      Choice known = last;
      double below = most;
      Tiles tiles =
          DoubleStream.iterate(unit, side -> side < 4e9, side -> 1.04 * side)
              .mapToObj(side -> new Tiles(grid, shape(side), least.tiles.halo()))
              .filter(
                  any ->
                      any.cells() < below
                          && known.bytes(1) * any.cells() / known.tiles.cells() <= limit.bytes())
              .min(Comparator.comparingDouble(any -> cost(any, known)))
              .orElse(least.tiles);
      boolean smallest = tiles.cells() <= least.tiles.cells();
      most = 0.95 * tiles.cells();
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

  /** Threads that must share one tile also wait for each other's writing. */
  private double cost(Tiles tiles, Choice known) {
    boolean shared = known.bytes(3) * tiles.cells() / known.tiles.cells() > limit.bytes();
    return (double) tiles.count()
        * (tiles.cells() + CELLS_PER_START)
        * (1 + 0.1 * Math.max(0, Math.log(tiles.cells() / CACHED_CELLS) / Math.log(2)))
        * (shared ? 1.2 : 1);
  }

  /** Tiles of at most about this side that cover each axis with little to spare. */
  private int[] shape(double side) {
    int unit = UNITS[grid.dimension() - 1];
    return IntStream.range(0, 3)
        .map(
            axis ->
                (int)
                    Math.min(
                        grid.points(axis),
                        unit
                            * Math.ceil(
                                grid.points(axis) / Math.ceil(grid.points(axis) / side) / unit)))
        .toArray();
  }

  private Choice plan(int[] points) {
    Tiles bare = new Tiles(grid, points, new int[3]);
    limit.require(
        bare.cells() > MOST_CELLS ? Double.POSITIVE_INFINITY : 8 * bare.cells(),
        "a tile of " + bare.window());
    Plan plan = model.plan(bare.window());
    return new Choice(
        new Tiles(
            grid,
            points,
            IntStream.range(0, 3)
                .map(axis -> (int) Math.ceil(log.reach(axis) / grid.spacing(axis) - 1e-6))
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
