package dev.roughcast.numerics.kernel;

import dev.roughcast.api.kernel.Covariance;
import dev.roughcast.api.kernel.Radial;
import java.util.Optional;

/** The continuous part of a covariance. */
public record WithoutNugget(Covariance whole) implements Covariance {
  @Override
  public double value(double[] lag) {
    for (double coordinate : lag) {
      if (coordinate != 0) {
        return whole.value(lag);
      }
    }
    return whole.value(lag) - whole.nugget();
  }

  @Override
  public Optional<Radial> radial() {
    return whole
        .radial()
        .map(
            own ->
                new Radial(
                    r -> own.profile().applyAsDouble(r) - (r == 0 ? whole.nugget() : 0),
                    own.metric()));
  }

  @Override
  public double support() {
    return whole.support();
  }
}
