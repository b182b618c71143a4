package dev.roughcast.kernels;

import dev.roughcast.api.Formula;
import dev.roughcast.api.domain.Axes;
import dev.roughcast.api.domain.Metric;
import dev.roughcast.api.kernel.LagFunction;
import dev.roughcast.api.kernel.Radial;
import java.util.Optional;

/**
 * A user's formula of the lag (x, y, z) and of its length r. Through time the lag ends with t, and
 * r is its length in space alone.
 */
public record LagFormula(Formula formula, Axes axes) implements LagFunction {
  @Override
  public double value(double[] lag) {
    double y = lag.length > 1 ? lag[1] : 0;
    double z = lag.length > 2 ? lag[2] : 0;
    return formula.value(FormulaVariables.distance(lag, axes), lag[0], y, z);
  }

  @Override
  public Optional<Radial> radial() {
    return axes.timed() || formula.uses(1) || formula.uses(2) || formula.uses(3)
        ? Optional.empty()
        : Optional.of(new Radial(r -> formula.value(r, 0, 0, 0), Metric.EUCLIDEAN));
  }

  @Override
  public boolean timed() {
    return axes.timed();
  }
}
