package dev.roughcast.kernels.covariance;

import dev.roughcast.api.Arguments;
import dev.roughcast.api.Formula;
import dev.roughcast.api.Parameter;
import dev.roughcast.api.Provider;
import dev.roughcast.api.kernel.Covariance;
import dev.roughcast.api.kernel.Radial;
import dev.roughcast.kernels.LagFormula;
import java.util.Optional;

/** A covariance that the user writes out. The model that takes it checks that it is one. */
public record FormulaCovariance(LagFormula formula) implements Covariance {
  private static final Parameter<Formula> FORMULA =
      LagFormula.parameter("the covariance at the lag (x, y, z), whose length is r");

  @Override
  public double value(double[] lag) {
    return formula.value(lag);
  }

  @Override
  public Optional<Radial> radial() {
    return formula.radial();
  }

  /** Provides {@code formula}. */
  public static final class Factory extends Provider<Covariance> {
    /** Declares the provider. */
    public Factory() {
      super(KIND, "formula", "any even, positive definite formula of the lag", FORMULA);
    }

    @Override
    public String details() {
      return """
      Example: {type: formula, formula: "(1 + r) * exp(-r)"}. A formula of r alone is faster,
      and embeds better. Like a GSTools CovModel subclass or RandomFields' RMuser.\
      """;
    }

    @Override
    public Covariance create(Arguments arguments) {
      return new FormulaCovariance(new LagFormula(arguments.get(FORMULA)));
    }
  }
}
