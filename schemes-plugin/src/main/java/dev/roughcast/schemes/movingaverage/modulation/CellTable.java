package dev.roughcast.schemes.movingaverage.modulation;

import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.plan.Workers;
import dev.roughcast.numerics.geometry.Pixels;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleFunction;

/**
 * The cells about a grid's nodes, for which factors are tabulated.
 *
 * @param used tells by its index whether a cell draws noise; the others get 0
 */
public record CellTable(Grid cells, IntPredicate used) {
  /** Enough that handing out a task costs little beside doing it. */
  private static final int CELLS_PER_TASK = 1 << 12;

  /** Takes all of a grid's cells. */
  public CellTable(Grid cells) {
    this(cells, index -> true);
  }

  /** Returns each cell's value. */
  Pixels of(ToDoubleFunction<NoiseCell> value) {
    double[] values = new double[Math.toIntExact(cells.size())];
    fill(value, values, 0, Workers.SERIAL);
    return new Pixels(cells, values);
  }

  /** Writes each cell's value into an array, from an index on. */
  void fill(ToDoubleFunction<NoiseCell> value, double[] values, int start, Workers workers) {
    double[][] edges = NoiseCell.edges(cells);
    int size = (int) cells.size();
    workers.run(
        (size - 1) / CELLS_PER_TASK + 1,
        (worker, task) -> {
          for (int index = task * CELLS_PER_TASK;
              index < Math.min(size, (task + 1L) * CELLS_PER_TASK);
              index++) {
            values[start + index] =
                used.test(index) ? value.applyAsDouble(NoiseCell.of(cells, index, edges)) : 0;
          }
        });
  }
}
