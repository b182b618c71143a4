package dev.roughcast.engine.resolve;

import dev.roughcast.api.Formula;
import dev.roughcast.api.domain.Grid;
import dev.roughcast.api.error.InputException;
import dev.roughcast.api.kernel.Covariance;
import dev.roughcast.api.model.VolatilityField;
import dev.roughcast.api.model.VolatilityPlan;
import java.util.Optional;
import java.util.OptionalDouble;

/** A volatility whose refusals name its place in the scenario. */
record LocatedVolatility(VolatilityField field, String path) implements VolatilityField {
  @Override
  public VolatilityPlan plan(Grid cells) {
    return LocatedException.placing(path, () -> field.plan(cells));
  }

  @Override
  public VolatilityPlan plan(Grid cells, double aim) {
    return LocatedException.placing(path, () -> field.plan(cells, aim));
  }

  /** A fixed sigma refuses a bad value wherever a scheme first takes it. */
  @Override
  public Optional<Formula> fixed() {
    return field.fixed().map(sigma -> new LocatedFormula(sigma, path));
  }

  @Override
  public Optional<Formula> meanSquare() {
    return field.meanSquare();
  }

  @Override
  public Optional<Covariance> squareCovariance() {
    return field.squareCovariance();
  }

  @Override
  public OptionalDouble constant() {
    return field.constant();
  }

  @Override
  public Optional<String> whyNotAddressable() {
    return field.whyNotAddressable();
  }

  record LocatedFormula(Formula formula, String path) implements Formula {
    @Override
    public double value(double... variables) {
      try {
        return formula.value(variables);
      } catch (InputException e) {
        throw new LocatedException(e.under(path));
      }
    }

    @Override
    public boolean uses(int variable) {
      return formula.uses(variable);
    }

    @Override
    public double[] limits(double[] lows, double[] highs) {
      return formula.limits(lows, highs);
    }
  }
}
