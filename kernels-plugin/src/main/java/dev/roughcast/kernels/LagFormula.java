package dev.roughcast.kernels;

import dev.roughcast.api.Formula;
import dev.roughcast.api.domain.Metric;
import dev.roughcast.api.kernel.LagFunction;
import dev.roughcast.api.kernel.Radial;
import java.util.Optional;

/** A user's formula of the lag (x, y, z) and of its length r. */
public record LagFormula(Formula formula) implements LagFunction {

  @Override
  public double value(double[] lag) {
    double y = lag.length > 1 ? lag[1] : 0;
    double z = lag.length > 2 ? lag[2] : 0;
    return formula.value(Math.sqrt(lag[0] * lag[0] + y * y + z * z), lag[0], y, z);
  }

  @Override
  public Optional<Radial> radial() {
    return formula.uses(1) || formula.uses(2) || formula.uses(3)
        ? Optional.empty()
        : Optional.of(new Radial(r -> formula.value(r, 0, 0, 0), Metric.EUCLIDEAN));
  }
}
