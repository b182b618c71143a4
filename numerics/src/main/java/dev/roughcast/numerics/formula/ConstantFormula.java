package dev.roughcast.numerics.formula;

import dev.roughcast.api.Formula;

/** The same value everywhere. */
public record ConstantFormula(double constant) implements Formula {
  /** Returns whether a formula of x, y and z may differ from place to place. */
  public static boolean varies(Formula formula) {
    return formula.uses(0) || formula.uses(1) || formula.uses(2);
  }

  @Override
  public double value(double... variables) {
    return constant;
  }

  @Override
  public boolean uses(int variable) {
    return false;
  }

  @Override
  public double[] limits(double[] lows, double[] highs) {
    return new double[] {constant, constant};
  }
}
