package dev.roughcast.schemes.movingaverage.modulation;

import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.model.VolatilityField;
import dev.roughcast.api.model.VolatilityPlan;
import dev.roughcast.api.plan.Accuracy;
import dev.roughcast.api.plan.Memory;
import dev.roughcast.api.plan.Moment;
import dev.roughcast.api.plan.Sampler;
import dev.roughcast.api.plan.Sampling;
import dev.roughcast.api.plan.SteppedAverage;
import java.util.Optional;

/** The noise and the volatility of a block of cells, ready to draw. */
public record CellNoise(CellMeasure measure, VolatilityPlan volatility) {
  /**
   * Plans both on the cells about a grid's nodes.
   *
   * @param aim the relative error wanted in E sigma^2
   */
  public static CellNoise on(VolatilityField field, HeldFactors held, Grid cells, double aim) {
    CellMeasure measure = CellMeasure.on(held, cells);
    VolatilityPlan volatility = volatility(field, cells, aim);
    return new CellNoise(
        measure,
        held.averagesSigma()
            ? new Averaged(volatility, CellMeasure.table(cells, held::sigma).values())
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

  /**
   * A fixed sigma's means, with the report of its own plan, which has checked it at the centres.
   */
  private record Averaged(VolatilityPlan own, double[] sigma) implements VolatilityPlan {
    @Override
    public Sampler sampler(Sampling sampling) {
      return index -> layer -> sigma;
    }

    @Override
    public Memory memory() {
      return own.memory().plus(new Memory(8L * sigma.length, 0));
    }

    @Override
    public Optional<Moment> meanSquare() {
      return own.meanSquare();
    }

    @Override
    public double meanSquareError() {
      return own.meanSquareError();
    }

    @Override
    public Optional<SteppedAverage> squareAsAverage() {
      return own.squareAsAverage();
    }

    @Override
    public Accuracy report(Accuracy accuracy) {
      return own.report(accuracy);
    }
  }
}
