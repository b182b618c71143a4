package dev.roughcast.kernels.covariance;

import dev.roughcast.api.Arguments;
import dev.roughcast.api.Formula;
import dev.roughcast.api.Parameter;
import dev.roughcast.api.Provider;
import dev.roughcast.api.domain.Axes;
import dev.roughcast.api.error.InputException;
import dev.roughcast.api.kernel.Covariance;
import dev.roughcast.api.kernel.Radial;
import dev.roughcast.kernels.FormulaVariables;
import dev.roughcast.kernels.LagFormula;
import java.util.Optional;

/** A covariance that the user writes out. The model that takes it checks that it is one. */
public record FormulaCovariance(LagFormula formula) implements Covariance {
  private static final Parameter<Formula> FORMULA =
      FormulaVariables.parameter(
          "the covariance of the places t = (tx, ty, tz) and s = (sx, sy, sz), whose lag t - s ="
              + " (x, y, z) has the length r");

  @Override
  public double value(double[] lag) {
    return formula.value(lag);
  }

  @Override
  public Optional<Radial> radial() {
    return formula.radial();
  }

  @Override
  public boolean timed() {
    return formula.timed();
  }

  /** Provides {@code formula}. */
  public static final class Factory extends Provider<Covariance> {
    /** Declares the provider. */
    public Factory() {
      super(
          KIND,
          "formula",
          "any positive definite formula of the lag, or of both places for a field that is not"
              + " stationary",
          FORMULA);
    }

    @Override
    public String details() {
      return
"""
      Example: {type: formula, formula: "(1 + r) * exp(-r)"}. A formula of r alone is faster,
      and embeds better. Like a GSTools CovModel subclass or RandomFields' RMuser.
      With both places, "(1 + tx) * (1 + sx) * exp(-r)" has a standard deviation of 1 + x. Such a
      formula must stay the same when t and s are swapped. Source: Kroese and Botev, Algorithm 2.1.
Through time, t is the lag in time and r the distance in space: "exp(-r - abs(t))".\
""";
    }

    @Override
    public Covariance create(Arguments arguments) {
      Formula formula = arguments.get(FORMULA);
      Axes axes = arguments.context().axes();
      FormulaVariables.requireTime(formula, axes, "multiply it by a factor such as exp(-abs(t))");
      if (axes.sphere().isPresent()
          && axes.timed()
          && (formula.uses(FormulaVariables.LAG) || formula.uses(FormulaVariables.LAG + 1))) {
        throw InputException.at(
            FORMULA.name(),
            "cannot use x or y on a sphere, where a lag has no direction; use r and t");
      }
      return FormulaVariables.usesPlaces(formula)
          ? new LocalFormula(formula, axes)
          : new FormulaCovariance(new LagFormula(formula, axes));
    }
  }
}
