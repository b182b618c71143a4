package dev.roughcast.schemes.movingaverage.modulation;

import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.domain.NestedGrids;
import dev.roughcast.api.model.VolatilityField;
import dev.roughcast.api.model.VolatilityPlan;
import dev.roughcast.api.plan.Memory;
import dev.roughcast.support.plan.Lazy;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Function;

/** The noise and the volatility of a block of cells, ready to draw. */
public record CellNoise(CellMeasure measure, VolatilityPlan volatility) {
  /**
   * Plans both on the cells about a grid's nodes.
   *
   * @param aim the relative error wanted in E sigma^2
   */
  public static CellNoise on(VolatilityField field, HeldFactors held, Grid cells, double aim) {
    CellMeasure measure = CellMeasure.on(held, new CellTable(cells));
    VolatilityPlan volatility = volatility(field, cells, aim);
    return new CellNoise(
        measure,
        held.averagesSigma()
            ? averaged(volatility, List.of(new CellTable(cells)), table -> held)
            : volatility);
  }

  /**
   * Plans a volatility. Its field's own tolerance usually leaves E sigma^2 far closer than it need
   * be, so that is tried first.
   */
  public static VolatilityPlan volatility(VolatilityField field, Grid cells, double aim) {
    VolatilityPlan usual = field.plan(cells);
    return usual.meanSquareError() <= aim ? usual : field.plan(cells, aim);
  }

  /** Does the same on nested grids. */
  public static VolatilityPlan volatility(
      VolatilityField.NestedPlanner planner, NestedGrids cells, double aim) {
    VolatilityPlan usual = planner.plan(cells, OptionalDouble.empty());
    return usual.meanSquareError() <= aim ? usual : planner.plan(cells, OptionalDouble.of(aim));
  }

  /**
   * Returns a fixed sigma's means on one block of cells after another. They are computed when a
   * sample first needs them.
   */
  public static VolatilityPlan averaged(
      VolatilityPlan own, List<CellTable> blocks, Function<CellTable, HeldFactors> held) {
    int size = Math.toIntExact(blocks.stream().mapToLong(block -> block.cells().size()).sum());
    Lazy<double[]> means = new Lazy<>();
    return new ResampledVolatility(
        own,
        sampling -> {
          double[] sigma =
              means.get(
                  () -> {
                    double[] values = new double[size];
                    int start = 0;
                    for (CellTable block : blocks) {
                      block.fill(held.apply(block)::sigma, values, start, sampling.workers());
                      start += (int) block.cells().size();
                    }
                    return values;
                  });
          return index -> layer -> sigma;
        },
        new Memory(8L * size, 0));
  }
}
