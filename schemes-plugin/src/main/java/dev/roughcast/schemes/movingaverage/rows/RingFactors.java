package dev.roughcast.schemes.movingaverage.rows;

import dev.roughcast.api.domain.Grid;
import dev.roughcast.numerics.quadrature.Kronecker;
import dev.roughcast.schemes.movingaverage.error.ErrorBudget;
import dev.roughcast.schemes.movingaverage.levels.Level;
import dev.roughcast.schemes.movingaverage.levels.Levels;
import dev.roughcast.schemes.movingaverage.modulation.HeldFactors;
import dev.roughcast.schemes.movingaverage.modulation.NoiseCell;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;

/**
 * How the cells of all levels hold the noise's fixed factors. The coarse rings share one allowance
 * of work.
 */
public final class RingFactors {
  private final Levels levels;
  private final HeldFactors finest;
  private final HeldFactors coarse;

  /** Prepares the factors on some levels, of which the first is level 0. */
  public RingFactors(Levels levels, ErrorBudget budget) {
    this.levels = levels;
    finest = budget.held(levels.regionGrid(levels.finest()));
    List<Level> rings = levels.all().subList(1, levels.all().size());
    coarse =
        rings.isEmpty()
            ? finest
            : new HeldFactors(
                budget.modulation(),
                false,
                (long) rings.stream().mapToDouble(Level::ringSize).sum(),
                n -> {
                  Level level = rings.get((int) (n % rings.size()));
                  Grid grid = levels.regionGrid(level);
                  return NoiseCell.of(
                      grid,
                      (long) (Kronecker.fraction(n) * (double) grid.size()),
                      levels.lattices().edges(level.number()));
                });
  }

  /** Returns the levels. */
  public Levels levels() {
    return levels;
  }

  /** Returns the factors of the level at a position. */
  public HeldFactors on(int position) {
    return position == 0 ? finest : coarse;
  }

  /** Returns what computes a value of each cell once. It is not thread-safe. */
  <T> Function<Levels.RingCell, T> remembering(BiFunction<HeldFactors, NoiseCell, T> value) {
    Map<List<Integer>, T> known = new HashMap<>();
    return cell ->
        known.computeIfAbsent(
            List.of(cell.position(), cell.index()[0], cell.index()[1], cell.index()[2]),
            any -> value.apply(on(cell.position()), levels.extent(cell)));
  }
}
