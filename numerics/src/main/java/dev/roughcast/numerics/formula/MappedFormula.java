package dev.roughcast.numerics.formula;

import dev.roughcast.api.Formula;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;

/** An increasing function of another formula's value. */
public record MappedFormula(Formula inner, DoubleUnaryOperator increasing) implements Formula {
  @Override
  public double value(double... variables) {
    return increasing.applyAsDouble(inner.value(variables));
  }

  @Override
  public boolean uses(int variable) {
    return inner.uses(variable);
  }

  @Override
  public double[] limits(double[] lows, double[] highs) {
    return Arrays.stream(inner.limits(lows, highs)).map(increasing).toArray();
  }
}
